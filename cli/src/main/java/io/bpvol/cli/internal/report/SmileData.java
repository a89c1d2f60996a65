package io.bpvol.cli.internal.report;

import io.bpvol.internal.conventions.Tenors;
import io.bpvol.internal.cube.Slice;
import io.bpvol.smile.SabrFit;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One smile as the page's script reads it. */
final class SmileData {
  private static final int CURVE_STEPS = 60;
  private static final int MAX_FLAGS = 100;
  private static final MathContext VOL_DIGITS = new MathContext(6);
  private static final MathContext STRIKE_DIGITS = new MathContext(9);

  private SmileData() {}

  /**
   * @param scale from a normal vol to the one shown
   */
  static Map<String, @Nullable Object> of(
      Selection.Smile smile, double scale, boolean areGivenVols) {
    SmileAnalysis analysis =
        SmileAnalysis.of(smile.quotes(), !smile.tenor().isEmpty(), areGivenVols);
    Map<String, @Nullable Object> data = new LinkedHashMap<>();
    data.put("day", smile.day());
    data.put("contract", smile.contract());
    data.put("expiry", smile.expiry());
    data.put("tenor", smile.tenor());
    data.put("years", vol(Tenors.years(smile.tenor())));
    data.put("t", vol(analysis.t()));
    data.put("fwd", exact(analysis.fwd()));
    data.put("atm", vol(scale * analysis.atTheMoney()));
    data.put("inside", vol(analysis.inside()));
    data.put("fitted", analysis.fitted().size());
    data.put("rows", smile.rows());
    data.put("forwardsDiffer", analysis.forwardsDiffer());
    data.put("quotes", smile.quotes().stream().map(quote -> cells(quote, scale)).toList());
    data.put("flagCount", analysis.arbitrages().size());
    data.put(
        "flags",
        analysis.arbitrages().stream()
            .sorted(Comparator.comparingDouble(found -> -found.size()))
            .limit(MAX_FLAGS)
            .map(found -> Arrays.asList(found.kind(), exact(found.strike()), vol(found.size())))
            .toList());
    addFits(analysis, scale, data);
    return data;
  }

  private static void addFits(
      SmileAnalysis smile, double scale, Map<String, @Nullable Object> data) {
    Slice curve = smile.curve();
    if (curve == null) {
      return;
    }
    double from = smile.fitted().get(0).strike();
    double to = smile.fitted().get(smile.fitted().size() - 1).strike();
    if (from == to) {
      return;
    }
    double[] strikes = strikes(from, to, smile.fwd(), curve.vol(0) * Math.sqrt(smile.t()));
    data.put("strikes", DoubleStream.of(strikes).mapToObj(SmileData::exact).toList());
    data.put("curve", line(strikes, k -> scale * curve.vol(k - smile.fwd())));
    SabrFit sabr = smile.sabr();
    if (sabr != null) {
      data.put("sabrCurve", line(strikes, k -> scale * sabr.normalVol(smile.fwd(), k, smile.t())));
      data.put(
          "sabr",
          DoubleStream.of(scale * sabr.alpha(), sabr.rho(), sabr.nu(), scale * sabr.rmse())
              .mapToObj(SmileData::vol)
              .toList());
    }
  }

  /** Closest together around the money. */
  private static double[] strikes(double from, double to, double fwd, double deviation) {
    double first = Math.atan((from - fwd) / (3 * deviation));
    double last = Math.atan((to - fwd) / (3 * deviation));
    return IntStream.rangeClosed(0, CURVE_STEPS)
        .mapToDouble(i -> fwd + 3 * deviation * Math.tan(first + (last - first) * i / CURVE_STEPS))
        .toArray();
  }

  private static List<@Nullable BigDecimal> line(double[] strikes, DoubleUnaryOperator vols) {
    return DoubleStream.of(strikes).map(vols).mapToObj(SmileData::vol).toList();
  }

  private static List<@Nullable Object> cells(ShownQuote quote, double scale) {
    return Arrays.asList(
        exact(quote.strike()),
        quote.type().name().toLowerCase(Locale.ROOT),
        exact(quote.price()),
        vol(scale * quote.vol()),
        vol(scale * quote.bidVol()),
        vol(scale * quote.askVol()),
        quote.status(),
        quote.quality());
  }

  static @Nullable BigDecimal vol(double value) {
    return rounded(value, VOL_DIGITS);
  }

  private static @Nullable BigDecimal exact(double value) {
    return rounded(value, STRIKE_DIGITS);
  }

  private static @Nullable BigDecimal rounded(double value, MathContext digits) {
    return Double.isFinite(value) ? new BigDecimal(value, digits).stripTrailingZeros() : null;
  }
}
