package io.bpvol.files.internal.storage;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** Bytes that tasks cannot open by a path: standard input, a member of an archive, a sheet. */
sealed interface Content extends Serializable {
  long size();

  InputStream open(long offset) throws IOException;

  /** For tasks in this JVM. */
  @SuppressWarnings("ArrayRecordComponent")
  record InMemory(byte[] bytes) implements Content {
    @Override
    public long size() {
      return bytes.length;
    }

    @Override
    public InputStream open(long offset) {
      return new ByteArrayInputStream(bytes, (int) offset, bytes.length);
    }
  }

  /** For executors, each of which fetches only the blocks that its tasks read. */
  record Broadcasted(List<Broadcast<byte[]>> blocks, long size) implements Content {
    private static final int BLOCK_BYTES = 16 << 20;

    static Broadcasted of(InputStream in, JavaSparkContext context) throws IOException {
      List<Broadcast<byte[]>> blocks = new ArrayList<>();
      long size = 0;
      for (byte[] block = in.readNBytes(BLOCK_BYTES);
          block.length > 0;
          block = in.readNBytes(BLOCK_BYTES)) {
        blocks.add(context.broadcast(block));
        size += block.length;
      }
      return new Broadcasted(blocks, size);
    }

    @Override
    public InputStream open(long offset) throws IOException {
      Iterator<InputStream> rest =
          blocks.stream()
              .skip(offset / BLOCK_BYTES)
              .<InputStream>map(block -> new ByteArrayInputStream(block.value()))
              .iterator();
      InputStream in = new SequenceInputStream(IteratorUtils.asEnumeration(rest));
      in.skipNBytes(offset % BLOCK_BYTES);
      return in;
    }
  }
}
