package io.bpvol.cli.internal.output;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Both ways to publish a folder, cut off after each of their changes in turn. */
class PublishTest {
  private static final Set<String> OLD = Set.of("day=1/", "day=1/old", "day=2/", "day=2/old");
  private static final Set<String> NEW = Set.of("day=2/", "day=2/new", "day=3/", "day=3/new:1");

  @TempDir File root;

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theMarkerStandsOnlyBesideAWholeOutputAndTheMessageIsTrue(boolean isPartByPart)
      throws IOException {
    Set<String> outcomes = new HashSet<>();
    for (int changes = 0; !outcomes.contains("new"); changes++) {
      Failing files = new Failing();
      Folder output = folder(files, changes + "/out", OLD);
      Manifest.write(output, "_BPVOL", OLD);
      Folder draft = folder(files, changes + "/draft", NEW);
      OutputState state = new OutputState();

      files.changesLeft.set(changes);
      Throwable failure = catchThrowable(() -> publish(isPartByPart, draft, output, state));
      files.changesLeft.set(Integer.MAX_VALUE);

      if (!files.exists(output.child("_SUCCESS"))) {
        assertThat(state.describe())
            .containsAnyOf("has no _SUCCESS", "The earlier output is whole in");
        assertThat(files.exists(output.path()) ? Manifest.firstUnlisted(output) : null).isNull();
        publish(isPartByPart, folder(files, changes + "/again", NEW), output, new OutputState());
        assertThat(parts(output)).isEqualTo(NEW);
        outcomes.add("no marker");
      } else if (state.isUntouched()) {
        assertThat(parts(output)).isEqualTo(OLD);
        outcomes.add("old");
      } else {
        assertThat(failure).isNull();
        assertThat(state.describe()).endsWith("was written whole.");
        assertThat(parts(output)).isEqualTo(NEW);
        assertThat(Manifest.firstUnlisted(output)).isNull();
        outcomes.add("new");
      }
    }
    assertThat(outcomes).containsExactlyInAnyOrder("old", "no marker", "new");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void nothingIsPublishedAfterASignal(boolean isPartByPart) throws IOException {
    Failing files = new Failing();
    Folder output = folder(files, "out", OLD);
    OutputState state = new OutputState();
    assertThat(state.stop()).isEqualTo("Nothing was written.");
    assertThatThrownBy(() -> publish(isPartByPart, folder(files, "draft", NEW), output, state))
        .hasMessageContaining("stopped");
    assertThat(parts(output)).isEqualTo(OLD);
  }

  private static void publish(boolean isPartByPart, Folder parts, Folder output, OutputState state)
      throws IOException {
    Draft draft = new Draft(parts, Manifest.contents(parts));
    if (isPartByPart) {
      PartByPart.publish(draft, output, state);
    } else {
      FolderSwap.publish(draft, output, state);
    }
  }

  private Folder folder(FileSystem files, String name, Set<String> parts) throws IOException {
    Folder folder = new Folder(files, new Path("store:" + root + "/" + name));
    for (String part : parts) {
      if (!part.endsWith("/")) {
        files.create(folder.child(part)).close();
      }
    }
    files.create(folder.child("_SUCCESS")).close();
    return folder;
  }

  private static Set<String> parts(Folder folder) throws IOException {
    return Manifest.contents(folder).stream()
        .filter(name -> !name.startsWith("_"))
        .collect(toSet());
  }

  /** The local disk, which after so many changes takes no more, as if the process were dead. */
  private static final class Failing extends RawLocalFileSystem {
    final AtomicInteger changesLeft = new AtomicInteger(Integer.MAX_VALUE);

    Failing() throws IOException {
      initialize(getUri(), new Configuration());
    }

    @Override
    public URI getUri() {
      return URI.create("store:///");
    }

    @Override
    public FileStatus getFileStatus(Path path) throws IOException {
      FileStatus local = super.getFileStatus(path);
      return new FileStatus(local.getLen(), local.isDirectory(), 1, 1, 0, makeQualified(path));
    }

    @Override
    public FSDataOutputStream create(Path path) throws IOException {
      change();
      return super.create(path);
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
      change();
      return super.rename(from, to);
    }

    @Override
    public boolean delete(Path path, boolean recursive) throws IOException {
      change();
      return super.delete(path, recursive);
    }

    private void change() throws IOException {
      if (changesLeft.getAndDecrement() <= 0) {
        throw new IOException("The store is gone");
      }
    }
  }
}
