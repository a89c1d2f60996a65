package io.bpvol.files.internal.formats.json;

import com.fasterxml.jackson.core.JsonProcessingException;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.storage.FileError;

/** Words a JSON parser's failure for the user. */
public final class JsonErrors {
  private JsonErrors() {}

  public static FileError invalid(String fileName, JsonProcessingException cause) {
    return FileError.damaged(
        "%s is not valid JSON at line %s: %s. Fetch it again.",
        fileName,
        cause.getLocation() == null ? "?" : cause.getLocation().getLineNr(),
        Notes.quote(cause.getOriginalMessage()));
  }
}
