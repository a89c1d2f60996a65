package io.bpvol.files.internal.sample;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.plan.ColumnLookup;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlannedColumn;
import io.bpvol.files.internal.plan.PlannedColumn.Content;
import io.bpvol.files.internal.plan.PlannedColumn.Detail;
import io.bpvol.files.internal.settings.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What inference knows of an input: its columns, with a bounded number of rows from all over it.
 *
 * @param isWhole whether the sample holds every row
 * @param hasTypes whether the format has types of its own, as Parquet has and CSV has not
 * @param title the text above the header
 * @param layout each separator and encoding that some text file has
 * @param bytes the input's rough size
 */
public record TableSample(
    List<SampledColumn> columns,
    boolean isWhole,
    boolean hasTypes,
    String title,
    Map<Setting, Set<String>> layout,
    int files,
    long bytes) {

  public int rows() {
    return columns.isEmpty() ? 0 : columns.get(0).cells().size();
  }

  public ColumnLookup lookup() {
    return new ColumnLookup(columns.stream().map(SampledColumn::name).toList());
  }

  public SampledColumn named(String name) {
    return where(column -> column.name().equals(name)).get(0);
  }

  public List<SampledColumn> where(Predicate<SampledColumn> test) {
    return columns.stream().filter(test).toList();
  }

  /** Returns the column that plays a role in a plan, if one does. */
  public @Nullable SampledColumn column(Plan plan, Role role) {
    return plan.indexOf(role) < 0 ? null : columns.get(plan.indexOf(role));
  }

  /** Returns the columns that play no role in a plan. */
  public Stream<SampledColumn> unused(Plan plan) {
    Set<Integer> used = Stream.of(Role.values()).map(plan::indexOf).collect(toSet());
    return IntStream.range(0, columns.size()).filter(i -> !used.contains(i)).mapToObj(columns::get);
  }

  /** Returns the sample in a plan's columns. One that the input lacks is empty. */
  public TableSample inColumnsOf(Plan plan) {
    Map<String, SampledColumn> byName =
        columns.stream().collect(toMap(column -> Names.folded(column.name()), column -> column));
    Function<String, SampledColumn> source =
        name ->
            Objects.requireNonNullElseGet(
                byName.get(Names.folded(name)), () -> SampledColumn.empty(name, rows()));
    List<SampledColumn> planned = new ArrayList<>();
    for (PlannedColumn column : plan.columns()) {
      String name = column.name();
      SampledColumn call = source.apply(column.source(Detail.CALL));
      planned.add(
          !plan.isSideBySide()
              ? call.named(name)
              : column.content() == Content.SIDE
                  ? SampledColumn.naming(name, rows())
                  : SampledColumn.ofSides(
                      name, name, call, source.apply(column.source(Detail.PUT))));
    }
    return with(planned);
  }

  public boolean hasSeparator(String separator) {
    return layout.getOrDefault(Setting.SEPARATOR, Set.of()).contains(separator);
  }

  public TableSample with(List<SampledColumn> others) {
    return new TableSample(others, isWhole, hasTypes, title, layout, files, bytes);
  }
}
