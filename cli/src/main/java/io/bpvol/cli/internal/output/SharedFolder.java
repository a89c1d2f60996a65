package io.bpvol.cli.internal.output;

import io.bpvol.files.internal.messages.UserError;
import io.bpvol.spark.internal.columns.Calls;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataTypes;

/**
 * Stops a task that cannot see the driver's folder. It would write to a disk of its own, and the
 * job would succeed without its rows.
 */
public final class SharedFolder implements Serializable {
  private final String witness;
  private boolean wasSeen;

  private SharedFolder(String witness) {
    this.witness = witness;
  }

  /** The witness is a file, since a task makes the folders of its part before it takes a row. */
  static Column isSeen(Path folder) throws IOException {
    String witness = Files.createFile(folder.resolve("witness")).toString();
    return Calls.forEachRow(new SharedFolder(witness), "check", DataTypes.BooleanType);
  }

  /** Generated code calls this. */
  public boolean check() {
    if (!wasSeen
        && !(Files.exists(Path.of(witness))
            && Files.isWritable(Path.of(witness).resolveSibling("")))) {
      throw new UserError(
          "An executor cannot write beside the output. Give -o a folder that all machines share, or a URI such as hdfs://... or s3a://..., or write OUT.csv.");
    }
    wasSeen = true;
    return true;
  }
}
