package io.bpvol.files.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScratchTest {
  @TempDir Path parent;

  /** Makes a folder in the given one, prints it, and lives until it is killed. */
  public static void main(String[] args) throws IOException {
    System.out.println(Scratch.folderIn(Path.of(args[0])));
    System.exit(System.in.read());
  }

  @Test
  void anotherProcesssFolderGoesOnlyOnceThatProcessIsDead() throws Exception {
    Process owner =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName(),
                parent.toString())
            .start();
    Path theirs;
    try {
      theirs = Path.of(owner.inputReader().readLine());
      Scratch.delete(Scratch.folderIn(parent));
      assertThat(theirs).exists();
    } finally {
      owner.destroyForcibly().waitFor();
    }
    assertThat(theirs).exists();
    Scratch.delete(Scratch.folderIn(parent));
    assertThat(parent).isEmptyDirectory();
  }

  @Test
  void aFolderStaysIfNoLockCanSpeakForIt() throws IOException {
    Path own = Scratch.folderIn(parent);
    Path unclaimed = Files.createDirectory(parent.resolve(".bpvol-tmp-1-1"));
    Path elsewhere = Files.createDirectory(parent.resolve(".bpvol-tmp-2-2"));
    Files.writeString(elsewhere.resolve(".owner"), "another machine");
    Path ofAnEarlierRelease = Files.createDirectory(parent.resolve(".bpvol-0-4194305-1"));
    Scratch.delete(Scratch.folderIn(parent));
    assertThat(parent.toFile().listFiles())
        .extracting(java.io.File::toPath)
        .containsExactlyInAnyOrder(own, unclaimed, elsewhere, ofAnEarlierRelease);
    Scratch.delete(own);
  }
}
