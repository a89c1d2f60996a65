package io.bpvol.files.internal.storage;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import java.io.EOFException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A file that could not be read as it was listed. Spark has options to ignore some reasons. */
public final class FileError extends UserError {
  /** What happened to the file. */
  public enum Reason {
    MISSING,
    CHANGED,
    TRUNCATED,
    DAMAGED
  }

  private final Reason reason;

  private FileError(Reason reason, String message) {
    super("%s", message);
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }

  /** Returns the error for a file whose bytes are not what its format needs. */
  @SuppressWarnings("AnnotateFormatMethod")
  public static FileError damaged(String format, @Nullable Object... arguments) {
    return new FileError(Reason.DAMAGED, format.formatted(arguments));
  }

  public static FileError invalidJson(String fileName, JsonProcessingException cause) {
    return damaged(
        "%s is not valid JSON at line %s: %s. Fetch it again.",
        fileName,
        cause.getLocation() == null ? "?" : cause.getLocation().getLineNr(),
        Notes.quote(cause.getOriginalMessage()));
  }

  static FileError missing(String name) {
    return new FileError(
        Reason.MISSING,
        name
            + " is gone, or an executor cannot see it. Put it where every machine can see it, and read it again.");
  }

  static FileError changed(String name) {
    return new FileError(
        Reason.CHANGED,
        name + " has changed since it was opened. Read it again once it is complete.");
  }

  static FileError inGzip(String name, IOException cause) {
    return new FileError(
        cause instanceof EOFException ? Reason.TRUNCATED : Reason.DAMAGED,
        "%s is a damaged or truncated gzip file (%s). Fetch it again."
            .formatted(name, cause.getMessage()));
  }
}
