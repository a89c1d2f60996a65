package io.bpvol.cli.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.checks.Summary;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlanText;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The report as one HTML text. All that comes from the user is inside one block of JSON. */
public record Page(
    String input,
    Plan plan,
    Summary summary,
    List<String> notes,
    SurfaceTable surface,
    Selection selection) {
  private static final int MAX_NOTES = 200;
  private static final Pattern SLOT = Pattern.compile("\\{\\{([\\w.]+)}}");

  public String html() throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    for (String name :
        List.of("page.css", "page.js", "surface.js", "charts.js", "echarts.min.js")) {
      parts.put(name, resource(name));
    }
    // With no < in it, no cell can end the block.
    parts.put(
        "data",
        JsonMapper.builder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .build()
            .writeValueAsString(data())
            .replace("<", "\\u003c"));
    return SLOT.matcher(resource("page.html"))
        .replaceAll(slot -> Matcher.quoteReplacement(parts.get(slot.group(1))));
  }

  private Map<String, Object> data() {
    boolean areRates = plan.unit() != Unit.PRICE && !summary.doubtsTheUnit(plan);
    double scale = areRates ? plan.unit().inBasisPoints() : 1;
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("input", input);
    data.put("mapping", PlanText.roles(plan));
    data.put("decisions", PlanText.decisions(plan));
    data.put("surface", surface.data(scale));
    data.put("notes", notes.stream().limit(MAX_NOTES).toList());
    data.put("leftOut", selection.leftOut());
    data.put("statuses", summary.statuses());
    data.put("volName", areRates ? "normal vol, bp" : "normal vol");
    data.put("volsPerStrike", scale);
    data.put("hasForwards", !plan.lacksForward());
    data.put(
        "tolerance",
        plan.has(Role.VOL)
            ? "0.1% of their vol"
            : plan.has(Role.PRICE) ? "a tick" : "their bid and ask");
    data.put(
        "smiles",
        selection.smiles().parallelStream()
            .map(smile -> SmileData.of(smile, scale, plan.has(Role.VOL)))
            .toList());
    return data;
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
