package io.bpvol.files.internal.pipeline;

import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.plan.Overrides;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlanJson;
import io.bpvol.files.internal.query.Inversion;
import io.bpvol.files.internal.query.TypedCells;
import io.bpvol.files.internal.session.Engine;
import io.bpvol.files.internal.storage.Found;
import io.bpvol.files.internal.storage.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** Opens plans that were saved, and lays the user's options over them. */
public final class SavedPlans {
  private SavedPlans() {}

  /** Returns a plan's file, which may be on any file system that Spark knows. */
  public static Source find(String path, Engine engine) throws IOException {
    if (!(Found.at(path, engine, note -> {}) instanceof Found.DataFiles found)
        || found.files().size() != 1) {
      throw new UserError("--plan takes one file that inspect saved, and %s is a folder.", path);
    }
    return found.files().get(0);
  }

  /** Returns the plan in a file. */
  public static Plan open(Source file, Options given) throws IOException {
    try (InputStream in = file.open()) {
      return parse(textOf(in, file.name()), file.name(), given);
    }
  }

  public static String textOf(InputStream in, String name) throws IOException {
    byte[] bytes = in.readNBytes(PlanJson.MAX_BYTES + 1);
    if (bytes.length > PlanJson.MAX_BYTES) {
      throw new UserError(
          "%s is over %d MiB, the limit for a plan. Give a file that inspect saved.",
          name, PlanJson.MAX_BYTES >> 20);
    }
    return new String(bytes, StandardCharsets.UTF_8);
  }

  /** Returns the plan in a text. Messages call it by the name. */
  public static Plan parse(String json, String name, Options given) {
    Plan plan =
        Overrides.applied(PlanJson.read(json, name, type -> TypedCells.parse(type) != null), given);
    String missing = plan.missingField();
    if (missing != null) {
      throw new UserError(
          "In the plan %s, the field %s is missing. Add it, or make the plan again with inspect.",
          name, missing);
    }
    try {
      Inversion.requireReadable(plan);
    } catch (UserError e) {
      throw new UserError(
          "In the plan %s, the field decisions or an option beside it is not valid: %s",
          name, e.getMessage());
    }
    return plan;
  }
}
