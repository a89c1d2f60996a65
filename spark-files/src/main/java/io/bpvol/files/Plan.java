package io.bpvol.files;

import io.bpvol.files.internal.pipeline.SavedPlans;
import io.bpvol.files.internal.plan.PlanJson;
import io.bpvol.files.internal.plan.PlanText;
import io.bpvol.files.internal.query.TypedCells;
import io.bpvol.files.internal.source.Request;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Every decision on how an input is read, with its origin and evidence. A plan is immutable, and
 * prints as a table. {@link BpVolFiles#inspect} makes one.
 *
 * @since 0.3.0
 */
public final class Plan {
  private final String json;
  private final String name;
  private final String text;

  Plan(String json, String name) {
    this.json = json;
    this.name = name;
    text = PlanText.tables(PlanJson.read(json, name, type -> TypedCells.parse(type) != null));
  }

  /**
   * Opens a plan that was saved.
   *
   * @param file a JSON file on this machine
   * @return the plan
   * @throws IOException if the file cannot be read
   * @throws IllegalArgumentException if it holds no valid plan, or one of a later version
   */
  public static Plan load(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new Plan(SavedPlans.textOf(in, file.toString()), file.toString());
    }
  }

  /**
   * Saves the plan as JSON, and replaces any file of that name.
   *
   * @param file a file on this machine
   * @throws IOException if the file cannot be written
   */
  public void save(Path file) throws IOException {
    Files.writeString(file, json);
  }

  /** Returns the options with this plan among them. */
  Map<String, Object> addedTo(Map<String, ?> options) {
    Map<String, Object> all = new HashMap<>(options);
    all.put("plan", name);
    all.put(Request.PLAN_TEXT, json);
    return all;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Plan plan && json.equals(plan.json);
  }

  @Override
  public int hashCode() {
    return json.hashCode();
  }

  @Override
  public String toString() {
    return text;
  }
}
