package io.bpvol.spark.internal.catalog;

import static io.bpvol.spark.internal.catalog.Parameter.ALPHA;
import static io.bpvol.spark.internal.catalog.Parameter.AS_OF;
import static io.bpvol.spark.internal.catalog.Parameter.BETA;
import static io.bpvol.spark.internal.catalog.Parameter.CAP_END;
import static io.bpvol.spark.internal.catalog.Parameter.CAP_START;
import static io.bpvol.spark.internal.catalog.Parameter.CONVENTION;
import static io.bpvol.spark.internal.catalog.Parameter.CUBE;
import static io.bpvol.spark.internal.catalog.Parameter.CUBE_TENOR;
import static io.bpvol.spark.internal.catalog.Parameter.CURVE;
import static io.bpvol.spark.internal.catalog.Parameter.DATE;
import static io.bpvol.spark.internal.catalog.Parameter.DAY_COUNT;
import static io.bpvol.spark.internal.catalog.Parameter.DELTA;
import static io.bpvol.spark.internal.catalog.Parameter.DENOMINATOR;
import static io.bpvol.spark.internal.catalog.Parameter.DISCOUNT;
import static io.bpvol.spark.internal.catalog.Parameter.EXERCISE;
import static io.bpvol.spark.internal.catalog.Parameter.EXPIRY;
import static io.bpvol.spark.internal.catalog.Parameter.FREQUENCY;
import static io.bpvol.spark.internal.catalog.Parameter.FWD;
import static io.bpvol.spark.internal.catalog.Parameter.NU;
import static io.bpvol.spark.internal.catalog.Parameter.OFFSET;
import static io.bpvol.spark.internal.catalog.Parameter.OPTION_TYPE;
import static io.bpvol.spark.internal.catalog.Parameter.PRICE;
import static io.bpvol.spark.internal.catalog.Parameter.PROJECTION;
import static io.bpvol.spark.internal.catalog.Parameter.RATE;
import static io.bpvol.spark.internal.catalog.Parameter.RHO;
import static io.bpvol.spark.internal.catalog.Parameter.SHIFT;
import static io.bpvol.spark.internal.catalog.Parameter.SOLVER;
import static io.bpvol.spark.internal.catalog.Parameter.START;
import static io.bpvol.spark.internal.catalog.Parameter.STRIKE;
import static io.bpvol.spark.internal.catalog.Parameter.SWAP_TENOR;
import static io.bpvol.spark.internal.catalog.Parameter.SYMBOL;
import static io.bpvol.spark.internal.catalog.Parameter.T;
import static io.bpvol.spark.internal.catalog.Parameter.TENOR;
import static io.bpvol.spark.internal.catalog.Parameter.TEXT;
import static io.bpvol.spark.internal.catalog.Parameter.TOLERANCE;
import static io.bpvol.spark.internal.catalog.Parameter.VOL;
import static io.bpvol.spark.internal.catalog.Parameter.WEIGHT;
import static java.util.stream.Collectors.joining;
import static org.apache.spark.sql.types.DataTypes.DateType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.createArrayType;

import io.bpvol.spark.internal.catalog.Parameter.Slot;
import io.bpvol.spark.internal.kernels.ContractKernels;
import io.bpvol.spark.internal.kernels.CubeKernels;
import io.bpvol.spark.internal.kernels.CubeStruct;
import io.bpvol.spark.internal.kernels.CurveAggregates;
import io.bpvol.spark.internal.kernels.CurveKernels;
import io.bpvol.spark.internal.kernels.CurveStruct;
import io.bpvol.spark.internal.kernels.GroupRows;
import io.bpvol.spark.internal.kernels.Kernels;
import io.bpvol.spark.internal.kernels.SmileKernels;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The list of SQL functions. Each is an entry here and a method of {@link Kernels}, {@link
 * CurveKernels}, {@link CurveAggregates}, {@link CubeKernels}, {@link SmileKernels} or {@link
 * ContractKernels}.
 */
@SuppressWarnings("ImmutableEnumChecker")
public enum SqlFunction {
  BP_VOL(
      quote(
          PRICE,
          OPTION_TYPE.or("call"),
          DISCOUNT.or(1.0),
          SOLVER.or("fast"),
          EXERCISE.or("european")),
      DoubleType,
      "The implied normal vol of a decimal rate, annualised, in basis points. It equals 10,000 times normal_vol.",
      "round(bp_vol(0.0021, 0.031, 0.035, 0.5), 10)",
      "133.5353930113"),
  NORMAL_VOL(
      quote(
          PRICE,
          OPTION_TYPE.or("call"),
          DISCOUNT.or(1.0),
          SOLVER.or("fast"),
          EXERCISE.or("european")),
      DoubleType,
      "The implied normal vol, annualised, in the forward's units. It is 0 at intrinsic value, and NULL where bp_vol_status gives a reason.",
      "normal_vol(2.5, -37.5, -40, 0.05, 'put', solver => 'precise')",
      "40.504103879923306"),
  BP_VOL_STATUS(
      quote(PRICE, OPTION_TYPE.or("call"), DISCOUNT.or(1.0), EXERCISE.or("european")),
      StringType,
      "The status of a quote, which is never NULL. It is ok, at_intrinsic, or the reason why there is no vol: below_intrinsic, expired, bad_discount, unknown_option_type, unknown_exercise, not_finite, missing.",
      "bp_vol_status(1400, 4100, 2600, 0.5)",
      "below_intrinsic"),
  BACHELIER_PRICE(
      quote(VOL, OPTION_TYPE.or("call"), DISCOUNT.or(1.0), EXERCISE.or("european")),
      DoubleType,
      "The price at a normal vol, in the forward's units.",
      "round(bachelier_price(20, 100, 90, 1), 10)",
      "13.955931148"),
  BACHELIER_GREEKS(
      quote(VOL, OPTION_TYPE.or("call"), DISCOUNT.or(1.0), EXERCISE.or("european")),
      doubles("delta", "gamma", "vega", "theta", "vanna", "volga"),
      "A struct of delta, gamma, vega, theta, vanna and volga at a normal vol. Vega is per unit of vol, and theta is per year.",
      "bachelier_greeks(0.01, 0.03, 0.03, 1, 'put').delta",
      "-0.5"),
  BLACK_TO_NORMAL_VOL(
      quote(VOL, SHIFT.or(0.0)),
      DoubleType,
      "The normal vol with the same price as a (shifted) Black vol, where 0.2 is 20%.",
      "round(black_to_normal_vol(0.2, 100, 100, 1), 6)",
      "19.966717"),
  NORMAL_TO_BLACK_VOL(
      quote(VOL, SHIFT.or(0.0)),
      DoubleType,
      "The (shifted) Black vol with the same price as a normal vol, where 0.2 is 20%. It is NULL if there is none.",
      "round(normal_to_black_vol(19.966717, 100, 100, 1), 6)",
      "0.2"),
  YEAR_FRACTION(
      List.of(AS_OF.required(), EXPIRY.required(), DAY_COUNT.or("ACT/365F")),
      DoubleType,
      "The years from as_of to expiry. A tenor is added by the calendar.",
      "year_fraction(DATE '2020-06-10', '2Y')",
      "2.0"),
  PARSE_TICKS(
      List.of(TEXT.required(), DENOMINATOR.required()),
      DoubleType,
      "An exchange's price in points and ticks, as a number; NULL for text that is no price.",
      "parse_ticks('1-23', 64)",
      "1.359375"),
  BLACK_VOL(
      quote(PRICE, OPTION_TYPE.or("call"), DISCOUNT.or(1.0), SHIFT.or(0.0)),
      DoubleType,
      "The implied (shifted) Black vol of a price, where 0.2 is 20%. It is NULL if there is none.",
      "round(black_vol(7.965567, 100, 100, 1), 6)",
      "0.2"),
  DISCOUNT_CURVE(
      List.of(DATE.required(), DISCOUNT.required()),
      CurveStruct.TYPE,
      "Aggregate: a curve from its dates and discount factors. Its status is ok, or says why it cannot be used.",
      "discount_curve(d, p).status FROM VALUES ('2025-01-15', 1), ('2026-01-15', 0.96) t(d, p)",
      "ok",
      CurveAggregates::discountCurve),
  PAR_CURVE(
      List.of(
          RATE.required(),
          AS_OF.required(),
          TENOR.required(),
          CONVENTION.required(),
          CURVE.or(null)),
      CurveStruct.TYPE,
      "Aggregate: the curve that reprices par swap quotes. If a curve is given, it discounts the swaps, and the result is their projection curve.",
      "round(par_curve(r, '2025-01-15', n, 'GBP-SONIA').discounts[2], 6) FROM VALUES (0.04, '1Y'), (0.04, '2Y') t(r, n)",
      "0.924556",
      CurveAggregates::parCurve),
  DISCOUNT_FACTOR(
      List.of(CURVE.required(), DATE.required()),
      DoubleType,
      "A curve's discount factor to a date; NULL before the curve's valuation date.",
      "round(discount_factor(" + Examples.CURVE + ", '2027-01-15'), 6)",
      "0.9216"),
  SWAP_FORWARD(
      List.of(
          CURVE.required(),
          EXPIRY.required(),
          SWAP_TENOR.required(),
          CONVENTION.required(),
          PROJECTION.or(null),
          START.or(null)),
      doubles("fwd", "annuity", "t")
          .add("expiry", DateType)
          .add("start", DateType)
          .add("end", DateType),
      "A struct of a swaption's forward rate as a decimal, its annuity per unit notional, its years to expiry, and its swap's dates.",
      "round(swap_forward(" + Examples.CURVE + ", '1Y', '1Y', 'GBP-SONIA').fwd, 6)",
      "0.041667"),
  CAP_VOL(
      cap(PRICE),
      DoubleType,
      "The flat normal vol of a cap or floor, from its price per unit notional. It is a decimal, and 0 at intrinsic value.",
      "cap_vol(0, " + Examples.CURVE + ", '5Y', 0.05, 'USD-SOFR')",
      "0.0"),
  CAP_PRICE(
      cap(VOL),
      DoubleType,
      "The price of a cap or floor per unit notional, at a flat normal vol.",
      "round(cap_price(0, " + Examples.CURVE + ", '1Y', 0, 'GBP-SONIA'), 6)",
      "0.04"),
  CAPLET_VOLS(
      List.of(
          VOL.required(),
          CURVE.required(),
          TENOR.required(),
          STRIKE.required(),
          CONVENTION.required(),
          PROJECTION.or(null)),
      createArrayType(doubles("tenor", "vol")),
      "Aggregate: the vol of the caplets that each tenor adds, from one strike's flat cap vols.",
      "caplet_vols(0.01, c, n, 0.04, 'USD-SOFR')[1] FROM VALUES (1), (2) t(n), "
          + Examples.CURVE
          + " u(c)",
      "[2.0,0.01]",
      CurveAggregates::capletVols),
  CASH_ANNUITY(
      List.of(FWD.required(), TENOR.required(), FREQUENCY.or(1.0)),
      DoubleType,
      "The par-yield annuity of a cash-settled swaption.",
      "round(cash_annuity(0.04, '10Y'), 6)",
      "8.110896"),
  PARITY_FORWARD(
      List.of(
          PRICE.required(),
          STRIKE.required(),
          OPTION_TYPE.required(),
          DISCOUNT.or(null),
          EXERCISE.or("european")),
      doubles("fwd", "discount").add("pairs", IntegerType),
      "Aggregate: the forward, and the discount unless it is given, from calls and puts at the same strikes.",
      "parity_forward(p, k, o) FROM VALUES (3, 10, 'c'), (1, 10, 'p'), (1, 16, 'c'), (2, 16, 'p') t(p, k, o)",
      "[14.0,0.5,2]",
      SmileKernels::parityForward),
  SMILE_ARBITRAGE(
      List.of(
          PRICE.required(),
          FWD.required(),
          STRIKE.required(),
          OPTION_TYPE.or("call"),
          DISCOUNT.or(1.0),
          TOLERANCE.or(0.0),
          EXERCISE.or("european")),
      createArrayType(
          new StructType()
              .add("kind", StringType)
              .add("strike", DoubleType)
              .add("size", DoubleType)),
      "Aggregate: the arbitrages in one expiry's prices: below_intrinsic, call_spread, put_spread, butterfly, parity.",
      "smile_arbitrage(p, 100, k)[0] FROM VALUES (8, 100), (7, 110), (2, 120) t(p, k)",
      "[butterfly,110.0,2.0]",
      SmileKernels::smileArbitrage),
  SABR_FIT(
      quote(VOL, BETA.or(0.0), SHIFT.or(0.0), WEIGHT.or(1.0)),
      doubles("alpha", "beta", "rho", "nu", "shift", "rmse").add("points", IntegerType),
      "Aggregate: the SABR parameters that fit a smile's normal vols, at a fixed beta.",
      "round(sabr_fit(sabr_normal_vol(0, id / 100, 2, 0.01, 0, -0.3, 0.4), 0, id / 100, 2).rho, 6) FROM range(-2, 3)",
      "-0.3",
      SmileKernels::sabrFit),
  SABR_NORMAL_VOL(
      List.of(
          FWD.required(),
          STRIKE.required(),
          T.required(),
          ALPHA.required(),
          BETA.required(),
          RHO.required(),
          NU.required(),
          SHIFT.or(0.0)),
      DoubleType,
      "Hagan's normal vol in the (shifted) SABR model.",
      "round(sabr_normal_vol(0.0209, 0.02, 2, 0.041, 0.5, -0.2, 0.33), 4)",
      "0.0059"),
  VOL_CUBE(
      quote(VOL, CUBE_TENOR.or(null), WEIGHT.or(1.0)),
      CubeStruct.TYPE,
      "Aggregate: a surface of normal vols without butterfly arbitrage, or with tenor a cube.",
      "vol_cube(v, 0.03, k, 1).moved FROM VALUES (0.011, 0.02), (0.01, 0.03), (0.012, 0.04) t(v, k)",
      "0.0",
      CubeKernels::volCube),
  CUBE_VOL(
      List.of(CUBE.required(), OFFSET.required(), T.required(), CUBE_TENOR.or(null)),
      DoubleType,
      "A cube's normal vol at strike = fwd + offset.",
      "round(cube_vol(" + Examples.CUBE + ", 0, 2), 6)",
      "0.011533"),
  CUBE_OFFSET(
      List.of(CUBE.required(), DELTA.required(), T.required(), CUBE_TENOR.or(null)),
      DoubleType,
      "The offset in a cube whose Bachelier delta, at its own vol, is delta.",
      "round(cube_offset(" + Examples.CUBE + ", 0.25, 1), 6)",
      "0.006745"),
  CUBE_GREEKS(
      List.of(
          CUBE.required(),
          FWD.required(),
          STRIKE.required(),
          T.required(),
          OPTION_TYPE.or("call"),
          DISCOUNT.or(1.0),
          CUBE_TENOR.or(null)),
      doubles("vol", "price", "delta", "gamma", "vega"),
      "A struct of a European option's vol, price, delta, gamma and vega on a cube. The smile moves with the forward. Vega is per unit of the option's own vol.",
      "round(cube_greeks(" + Examples.CUBE + ", 0.03, 0.03, 1).price, 6)",
      "0.003989"),
  CUBE_WEIGHTS(
      List.of(CUBE.required(), T.required(), CUBE_TENOR.or(null)),
      createArrayType(doubles("t", "tenor", "weight")),
      "The derivatives of a cube's vol at the money by those of the quoted smiles around it. Times a vega, they are the bucketed vega.",
      "round(cube_weights(" + Examples.CUBE + ", 2)[1].weight, 6)",
      "0.780399"),
  CUBE_PROBABILITY(
      List.of(CUBE.required(), OFFSET.required(), T.required(), CUBE_TENOR.or(null)),
      DoubleType,
      "The probability, as a cube implies it, that the underlying ends below fwd + offset.",
      "round(cube_probability(" + Examples.CUBE + ", -0.01, 1), 6)",
      "0.158655"),
  MODEL_FREE_VOL(
      List.of(CUBE.required(), T.required(), CUBE_TENOR.or(null)),
      doubles("vol", "down", "up"),
      "A struct of the annualised standard deviation that a cube's whole smile implies, and of those that count only its puts or its calls, twice.",
      "round(model_free_vol(" + Examples.CUBE + ", 1).vol, 6)",
      "0.01"),
  CALENDAR_ARBITRAGE(
      List.of(CUBE.required()),
      createArrayType(doubles("t1", "t2", "offset", "size")),
      "For options on one underlying: the neighbouring expiries whose later option is the cheaper, with the offset and the size of the largest gap in price.",
      "round(calendar_arbitrage(vol_cube(v, 70, 70, t))[0].size, 4) FROM VALUES (30, 1), (10, 4) t(v, t)",
      "3.9894"),
  CAPLETS(
      List.of(
          CURVE.required(),
          CAP_START.required(),
          CAP_END.required(),
          CONVENTION.required(),
          PROJECTION.or(null)),
      createArrayType(
          new StructType()
              .add("fixing", DateType)
              .add("start", DateType)
              .add("end", DateType)
              .add("fwd", DoubleType)
              .add("t", DoubleType)
              .add("annuity", DoubleType)),
      "The periods of a forward or a seasoned cap that have not begun to fix, each with its forward rate, its years of variance and its annuity per unit notional.",
      "size(caplets(" + Examples.CURVE + ", '2024-06-17', '2Y', 'GBP-SONIA'))",
      "5"),
  OPTION_CONTRACT(
      List.of(SYMBOL.required(), AS_OF.or(null)),
      ContractKernels.TYPE,
      "A struct of a listed option's product, family, expiry, future, exercise style, tick and multiplier; NULL for an unknown symbol.",
      "option_contract('OZNF26').expiry",
      "2025-12-26");

  public final DataType result;
  public final String summary;
  public final String example;
  public final String exampleResult;
  public final GroupRows.@Nullable Kernel aggregate;
  private final List<Slot> parameters;

  SqlFunction(
      List<Slot> parameters,
      DataType result,
      String summary,
      String example,
      String exampleResult) {
    this(parameters, result, summary, example, exampleResult, null);
  }

  SqlFunction(
      List<Slot> parameters,
      DataType result,
      String summary,
      String example,
      String exampleResult,
      GroupRows.@Nullable Kernel aggregate) {
    this.aggregate = aggregate;
    this.parameters = parameters;
    this.result = result;
    this.summary = summary;
    this.example = example;
    this.exampleResult = exampleResult;
  }

  public String sqlName() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Such as {@code f(a, b = 1.0) -> DOUBLE}. */
  public String signature() {
    return parameters.stream()
        .map(Slot::declaration)
        .collect(joining(", ", sqlName() + "(", ") -> " + result.sql()));
  }

  public List<Slot> parameters() {
    return parameters;
  }

  /** The class whose methods of this name evaluate a scalar function. */
  public Class<?> kernels() {
    if (this == OPTION_CONTRACT) {
      return ContractKernels.class;
    }
    if (kind(0) == Kind.CUBE) {
      return CubeKernels.class;
    }
    return takesCurves() || this == CASH_ANNUITY ? CurveKernels.class : Kernels.class;
  }

  public boolean takesCurves() {
    return parameters.stream().anyMatch(slot -> slot.parameter() == CURVE);
  }

  public Kind kind(int position) {
    return parameters.get(position).parameter().kind;
  }

  private static List<Slot> quote(Parameter first, Slot... optional) {
    return Stream.concat(
            Stream.of(first, FWD, STRIKE, T).map(Parameter::required), Stream.of(optional))
        .toList();
  }

  private static List<Slot> cap(Parameter first) {
    return List.of(
        first.required(),
        CURVE.required(),
        TENOR.required(),
        STRIKE.required(),
        CONVENTION.required(),
        OPTION_TYPE.or("call"),
        PROJECTION.or(null));
  }

  private static StructType doubles(String... fields) {
    StructType struct = new StructType();
    for (String field : fields) {
      struct = struct.add(field, DoubleType);
    }
    return struct;
  }

  private static final class Examples {
    static final String CUBE =
        "(SELECT vol_cube(v, 0.03, 0.03, t) FROM VALUES (0.01, 1), (0.012, 3) t(v, t))";
    static final String CURVE =
        "(SELECT discount_curve(d, p) FROM VALUES ('2025-01-15', 1), ('2026-01-15', 0.96) t(d, p))";
  }
}
