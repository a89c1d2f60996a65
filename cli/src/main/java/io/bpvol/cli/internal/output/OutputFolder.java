package io.bpvol.cli.internal.output;

import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.spark.internal.overwrite.Inputs;
import java.io.IOException;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Row;

/**
 * A folder of parts. It is written as a draft beside its place, so a job that fails costs nothing.
 */
record OutputFolder(Folder folder, Parts parts, Replacing replacing, OutputState state)
    implements Destination {
  static OutputFolder of(Folder folder, Parts parts, Replacing replacing, OutputState state)
      throws IOException {
    OutputFolder output = new OutputFolder(folder, parts, replacing, state);
    output.requireReplaceable();
    return output;
  }

  @Override
  public void protect(Inputs inputs) throws IOException {
    folder.protect(inputs);
  }

  @Override
  public boolean storesTypes() {
    return parts.format() == OutputFormat.PARQUET;
  }

  @Override
  public void write(Result result) throws IOException {

    Folder scratch = folder.newScratch();
    try {

      DataFrameWriter<Row> writer =
          parts.writer(parts.rows(result, folder.isLocal() ? LocalPaths.of(scratch.path()) : null));
      if (folder.scheme().equals("s3a")) {
        S3Commit.choose(result.rows().sparkSession(), writer);
      }
      Draft draft =
          Draft.written(
              writer,
              scratch.at(scratch.child("draft")),
              result.rows().sparkSession().sparkContext());
      if (requireReplaceable()) {
        replacing.requireRows(
            () -> StoredRows.inFolder(draft.folder(), draft.contents()),
            () -> StoredRows.inFolder(folder, Manifest.contents(folder)),
            folder);
      }
      if (folder.hasRealFolders()) {
        FolderSwap.publish(draft, folder, state);
      } else {
        PartByPart.publish(draft, folder, state);
      }
    } finally {
      scratch.discard();
    }
  }

  /** Returns whether there is an earlier output. */
  private boolean requireReplaceable() throws IOException {
    if (folder.isEmpty()) {
      return false;
    }
    String foreign = Manifest.firstUnlisted(folder);
    if (foreign != null) {
      throw new UserError(
          "%s exists and holds %s, which bpvol did not write, so even --overwrite leaves it. Give -o another name, or empty the folder yourself.",
          folder, Notes.quote(foreign));
    }
    if (replacing == Replacing.NOTHING) {
      throw new UserError(
          "%s exists. Pass --overwrite to replace it, or give -o another name.", folder);
    }
    return true;
  }
}
