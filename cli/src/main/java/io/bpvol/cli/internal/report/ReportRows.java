package io.bpvol.cli.internal.report;

import static org.apache.spark.sql.functions.concat_ws;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.query.Inversion;
import io.bpvol.files.internal.query.QuoteColumns;
import io.bpvol.files.internal.query.SmilePlace;
import io.bpvol.files.internal.query.Tally;
import io.bpvol.files.internal.query.VolColumn;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Each row as the solver gets it, with its vols and its {@link SmilePlace}. */
record ReportRows(Inversion inversion) {
  /** Running the query fills the tally, if there is one. */
  Dataset<Row> of(@Nullable Tally tally) {
    QuoteColumns quote = inversion.quote();
    SmilePlace place = new SmilePlace(inversion);
    Column[] keys =
        place.underlyings(SmilePlace.Listing.FAMILY).stream()
            .map(SmilePlace.Underlying::text)
            .toArray(Column[]::new);
    boolean hasVols = inversion.plan().has(Role.VOL);
    Column vol = inversion.result(VolColumn.NORMAL_VOL);
    return inversion
        .unordered()
        .select(
            place.snapshot().as("day"),
            concat_ws(" ", keys).as("contract"),
            place.expiryWithSymbol().as("expiry"),
            place.tenor().as("tenor"),
            quote.price().try_cast("double").as("price"),
            quote.fwd().try_cast("double").as("fwd"),
            quote.strike().try_cast("double").as("strike"),
            quote.t().try_cast("double").as("t"),
            quote.optionType().cast("string").as("type"),
            quote.discount().try_cast("double").as("discount"),
            quote.exercise().cast("string").as("exercise"),
            quote.spread().as("spread"),
            vol.as("vol"),
            inversion.result(VolColumn.NORMAL_VOL_BID).as("bid_vol"),
            inversion.result(VolColumn.NORMAL_VOL_ASK).as("ask_vol"),
            (hasVols ? lit(1.0) : inversion.uncertainty()).as("uncertainty"),
            (hasVols ? when(vol.gt(0), "good") : inversion.result(VolColumn.VOL_QUALITY))
                .as("quality"),
            inversion.status(tally).as("status"));
  }
}
