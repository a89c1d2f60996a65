package io.bpvol.files.internal.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

class SourceTest {
  @Test
  void everyMemberOfAGzipFileIsReadFromAStoreThatPausesBetweenThem() throws IOException {
    Disk.Entry file = new Disk.Entry(URI.create("store:/q.gz"), "q.gz", false, 1, 0, null);
    try (InputStream in = new Source("q.gz", new Pausing(), file, Map.of()).open()) {
      assertThat(new String(in.readAllBytes(), UTF_8)).isEqualTo("first\nsecond\n");
    }
  }

  private record Pausing() implements Disk {
    @Override
    public InputStream open(Entry file, long offset) throws IOException {
      return new SequenceInputStream(member("first\n"), member("second\n"));
    }

    private static InputStream member(String text) throws IOException {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
        out.write(text.getBytes(UTF_8));
      }
      return new ByteArrayInputStream(bytes.toByteArray());
    }

    @Override
    public Entry find(URI uri) {
      return null;
    }

    @Override
    public List<Entry> list(URI folder) {
      return List.of();
    }

    @Override
    public URI real(URI uri) {
      return uri;
    }
  }
}
