package io.bpvol.files.internal.checks;

import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlannedColumn.Content;
import io.bpvol.internal.evidence.QuoteSample;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What inference must ask of the query, which alone knows how options and cells are read. */
public interface Probe {
  /** Returns the columns that a plan reads as numbers or as dates. */
  Map<String, Content> columnsRead(Plan plan);

  /** Returns some smiles of each family of listed options, by a pass unless the sample is whole. */
  QuoteSample eachFamily(Plan plan);

  /** Returns the sampled rows as quotes, with the values of the columns that may be discounts. */
  QuoteSample sampled(Plan plan, List<String> factors);

  /** Returns whole smiles, by a pass over the input for the first few expiries of a sample. */
  QuoteSample wholeSmiles(Plan plan, List<String> factors, QuoteSample first);

  /** Returns what becomes of the sampled rows under a plan. */
  Summary summary(Plan plan);

  /**
   * Returns whole smiles of the products that a sample does not show well, by passes over the
   * input; nothing if it shows all.
   */
  Optional<QuoteSample> eachProduct(Plan plan, Map<String, QuoteSample> known);
}
