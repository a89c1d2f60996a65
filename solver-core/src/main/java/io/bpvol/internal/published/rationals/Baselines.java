// Written by tools/make_rationals.py from coefficients.properties. Do not edit.
package io.bpvol.internal.published.rationals;

/** The rational functions of the earlier methods. */
@SuppressWarnings("FloatingPointLiteralPrecision")
public final class Baselines {
  private Baselines() {}

  public static double lfk4Near(double x) {
    double p = 0.1515726686825187;
    p = p * x + 109.330638190985;
    p = p * x + 790.7079667603721;
    p = p * x + 1082.864564205999;
    p = p * x + 301.0827907126612;
    p = p * x + 10.83806891491789;
    p = p * x + 2.723711658728403;
    p = p * x + 0.06155371425063157;
    double q = 40.90187645954703;
    q = q * x + 313.4771127147156;
    q = q * x + 441.1914221318738;
    q = q * x + 118.6674859663193;
    q = q * x + 1.436062756519326;
    q = q * x + 1.0;
    return p / q;
  }

  public static double lfk4Tail1(double x) {
    double p = 2.012931197707014e+16;
    p = p * x + 3.434507977627372e+17;
    p = p * x + 2.053009222143781e+16;
    p = p * x + 420159669603232.9;
    p = p * x + 4679633190389.852;
    p = p * x + 32696572166.83277;
    p = p * x + 149904950.4316367;
    p = p * x + 445231.8217873989;
    p = p * x + 788.576935691581;
    p = p * x + 0.6409168551974357;
    double q = 247411313213747.3;
    q = q * x + 17013504968737.03;
    q = q * x + 411727826816.0715;
    q = q * x + 5311468782.258145;
    q = q * x + 42017301.42101825;
    q = q * x + 211503.4461395385;
    q = q * x + 644.3895239520735;
    q = q * x + 1.0;
    return p / q;
  }

  public static double lfk4Tail2(double x) {
    double p = 63146430757.94501;
    p = p * x + 107544991866857.5;
    p = p * x + 61502442378981.76;
    p = p * x + 9209341680288.47;
    p = p * x + 479057753706.175;
    p = p * x + 9248876215.120626;
    p = p * x + 69009535.38571493;
    p = p * x + 291531.4455893533;
    p = p * x + 654.5620600001645;
    p = p * x + 0.6421106629595358;
    double q = 76248508709.85632;
    q = q * x + 44654661587.93606;
    q = q * x + 7020390994.356452;
    q = q * x + 400973228.1961834;
    q = q * x + 9217405.224889684;
    q = q * x + 90735.89146171122;
    q = q * x + 437.9924136164148;
    q = q * x + 1.0;
    return p / q;
  }

  public static double lfk4Tail3(double x) {
    double p = 756.3653755877336;
    p = p * x + 123629089.1036043;
    p = p * x + 695066365.5403566;
    p = p * x + 1033254933.287134;
    p = p * x + 545792367.0681282;
    p = p * x + 110475347.0617102;
    p = p * x + 8192571.038267588;
    p = p * x + 177612.3643595535;
    p = p * x + 328.5399326371301;
    p = p * x + 0.936024443848096;
    double q = 87510.31231623856;
    q = q * x + 493626.035952601;
    q = q * x + 739196.7396982114;
    q = q * x + 396398.9698566103;
    q = q * x + 82796.56941455392;
    q = q * x + 6591.71234898389;
    q = q * x + 173.9755977685531;
    q = q * x + 1.0;
    return p / q;
  }

  public static double jaeckelCentral(double x) {
    double p = -9.6066952861e-05;
    p = p * x + 0.0026207332461;
    p = p * x - 0.016969777977;
    p = p * x + 0.032114372355;
    double q = -0.010472855461;
    q = q * x + 0.14528712196;
    q = q * x - 0.6635646938;
    q = q * x + 1.0;
    return p / q;
  }

  public static double jaeckelTail(double x) {
    double p = 2.1464093351;
    p = p * x + 0.58556997323;
    p = p * x - 9.6320903635;
    p = p * x + 9.4883409779;
    double q = -6.6437847132e-05;
    q = q * x - 1.5120247828;
    q = q * x - 0.65174820867;
    q = q * x + 1.0;
    return p / q;
  }

  public static double choi(double x) {
    double p = 12664.58051348246;
    p = p * x + 24934.15285349361;
    p = p * x + 6106.322407867059;
    p = p * x + 1848.489695437094;
    p = p * x + 598.8761102690991;
    p = p * x + 49.80340217855084;
    p = p * x + 21.00960795068497;
    p = p * x + 0.3994961687345134;
    double q = 11.74240599306013;
    q = q * x - 206.7719486400926;
    q = q * x + 3608.817108375034;
    q = q * x + 23920.08891720782;
    q = q * x + 15989.19697679745;
    q = q * x + 1323.614537899738;
    q = q * x + 1495.105008310999;
    q = q * x + 30.93573936743112;
    q = q * x + 49.90534153589422;
    q = q * x + 1.0;
    return p / q;
  }
}
