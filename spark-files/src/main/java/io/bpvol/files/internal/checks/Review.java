package io.bpvol.files.internal.checks;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Trait;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.chains.ParityFit;
import io.bpvol.files.internal.chains.SmileKey;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.Shell;
import io.bpvol.files.internal.options.Invocation;
import io.bpvol.files.internal.roles.Arguments;
import io.bpvol.files.internal.roles.Mapping;
import io.bpvol.files.internal.roles.QuoteColumns;
import io.bpvol.files.internal.session.Engine;
import io.bpvol.files.internal.table.Table;
import io.bpvol.internal.conventions.Exercise;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;

/**
 * Holds a mapping against a sample of the prices: it takes what they settle, and reports what they
 * contradict.
 */
public final class Review {
  /** Past this size, only an open question is worth a pass for whole smiles. */
  private static final long SMALL_INPUT = 32 << 20;

  private final Mapping mapping;
  private final Arguments arguments;
  private final Invocation invocation;
  private final Notes notes;
  private final List<SmileKey> candidates;
  private final List<Integer> factors;
  private QuoteColumns quote;
  private Sample sample;
  private List<Integer> keys;

  /** It may add the discount to the mapping. */
  public Review(
      Mapping mapping, Arguments arguments, Invocation invocation, Engine engine, Notes notes)
      throws IOException {
    this.mapping = mapping;
    this.arguments = arguments;
    this.invocation = invocation;
    this.notes = notes;
    quote = arguments.quote();
    candidates = SmileKey.candidates(mapping, invocation.options().groupBy());
    factors =
        Annuities.candidates(mapping).stream()
            .filter(i -> mapping.profile(i).most(Trait.NUMBER))
            .toList();
    List<Column> peeks = new ArrayList<>();
    for (int column : factors) {
      peeks.add(arguments.peek(column));
    }
    Sample.Query query = new Sample.Query(quote, candidates, peeks);
    Table table = mapping.table();
    sample = query.read(arguments.over(table.sampleRows(engine.spark())));
    keys = sample.usefulKeys(candidates);
    if (!table.isSampleWhole()
        && lacksWholeSmiles()
        && (table.bytes() < SMALL_INPUT || hasOpenQuestion())) {
      sample = query.readLike(sample, arguments.over(table.rows()));
      keys = sample.usefulKeys(candidates);
    }
  }

  /** The quote with all that the prices settled. Stops if they contradict a guess. */
  public QuoteColumns run() throws IOException {
    settleTypeCodes();
    Unit unit = Objects.requireNonNullElse(invocation.options().unit(), Unit.DECIMAL);
    Optional<Finding> finding = new TypeCheck(sample.smiles(keys), mapping).run();
    if (finding.isEmpty()) {
      settleAnnuity();
      List<Smile> smiles = sample.smiles(keys);
      Sample complete = withParity(smiles);
      Stream.of(
              new ForwardCheck(smiles).run(),
              new ScaleCheck(sample, smiles, mapping, unit).run(),
              new TimeCheck(complete, mapping, unit).run())
          .flatMap(Optional::stream)
          .forEach(each -> each.report(invocation, notes));
    }
    finding.ifPresent(each -> each.report(invocation, notes));
    return quote;
  }

  /** What tells smiles apart, besides their expiry. */
  public List<SmileKey> keys() {
    return keys.stream().map(candidates::get).toList();
  }

  /** The names of those in which the sample's rows differ. */
  public List<String> varyingKeys() {
    return keys.stream()
        .filter(sample::varies)
        .map(i -> candidates.get(i).name())
        .distinct()
        .toList();
  }

  private boolean lacksWholeSmiles() {
    boolean hasTypes = mapping.columns().containsKey(Role.OPTION_TYPE);
    List<Smile> smiles = sample.smiles(keys);
    long inWhole =
        smiles.stream()
            .filter(
                smile ->
                    smile.quotes().size() >= 5
                        && (!hasTypes
                            || smile.quotes().stream().map(Quote::word).distinct().count() > 1))
            .mapToLong(smile -> smile.quotes().size())
            .sum();
    return 2 * inWhole < sample.quotes().size();
  }

  private boolean hasOpenQuestion() {
    return !factors.isEmpty() || TypeCodes.in(sample) != null;
  }

  private void settleTypeCodes() {
    TypeCodes codes = mapping.columns().containsKey(Role.OPTION_TYPE) ? TypeCodes.in(sample) : null;
    if (codes == null) {
      return;
    }
    String name = mapping.name(Role.OPTION_TYPE);
    TypeCodes byName = codes.byName(name);
    TypeCodes settled = byName != null ? byName : codes.byPrices(sample, keys);
    if (settled != null) {
      notes.add(
          "In '%s', %s is a call and %s a put, as %s."
              .formatted(
                  name,
                  Notes.quote(settled.call()),
                  Notes.quote(settled.put()),
                  byName != null ? "its name says" : "the prices show"));
      quote = quote.withOptionType(settled.applyTo(quote.optionType()));
      sample = sample.map(settled::applyTo);
    } else if (Stream.of(codes.call(), codes.put()).anyMatch("1"::equals)) {
      // Left alone, 1 would be taken for a call.
      throw invocation.refusal(
          "'%s' holds %s and %s, and the prices do not show which is the call. Say so with --option-type; if it is 1:"
              .formatted(name, Notes.quote(codes.call()), Notes.quote(codes.put())),
          "--option-type " + Shell.word("if(%s = 1, 'call', 'put')".formatted(Shell.column(name))));
    }
  }

  private void settleAnnuity() throws IOException {
    List<Smile> smiles = sample.smiles(keys);
    for (int i = 0; i < factors.size(); i++) {
      int factor = i;
      String name = mapping.table().names().get(factors.get(i));
      Boolean isIncluded = Annuities.areIncluded(sample, smiles, i);
      if (isIncluded == null) {
        notes.add(
            "Hint: '%s' was not used. If the prices include it, pass --discount %s."
                .formatted(name, Shell.quoted(name)));
      } else if (isIncluded) {
        notes.add(
            "The prices show that they include '%s', so it is the discount. If not, pass --discount 1."
                .formatted(name));
        mapping.columns().put(Role.DISCOUNT, factors.get(i));
        quote = quote.withDiscount(arguments.discount(quote.t()));
        sample = sample.map(each -> each.with(each.fwd(), each.factors().get(factor)));
        return;
      } else {
        notes.add(
            "The prices show that they do not include '%s', so it was not used. To use it, pass --discount %s."
                .formatted(name, Shell.quoted(name)));
      }
    }
  }

  private Sample withParity(List<Smile> smiles) {
    if (!mapping.usesParity()) {
      return sample;
    }
    List<Quote> quotes = new ArrayList<>();
    for (Smile smile : smiles) {
      ParityFit fit =
          ParityFit.of(
              smile.pairs(), smile.any().t(), smile.any().discount(), Exercise.EUROPEAN, false);
      smile
          .quotes()
          .forEach(each -> quotes.add(fit == null ? each : each.with(fit.fwd(), fit.discount())));
    }
    return new Sample(quotes);
  }
}
