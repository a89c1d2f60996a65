package io.bpvol.benchmarks.internal;

/**
 * The yardstick: LFK-2026C as Le Floc'h states it (arXiv:2605.18343), with plain Horner steps on
 * literal coefficients, for calls, with no input check.
 */
@SuppressWarnings("FloatingPointLiteralPrecision")
final class PaperLfk2026C {
  private static final double LOG_START = -Math.log(0.15);
  private static final double INVERSE_LOG_WIDTH = 1 / (300 * Math.log(10) - LOG_START);

  private PaperLfk2026C() {}

  static double normalVol(double price, double fwd, double strike, double t) {
    double x = fwd - strike;
    double m = Math.abs(x);
    double c = x > 0 ? price - x : price;
    if (c > 0.15 * m) {
      double u = m / c;
      return (m + c) / Math.sqrt(t) * (u < 0.2 ? nearLow(u) : nearHigh(u));
    }
    double eta = -(Math.log(c / m) + LOG_START) * INVERSE_LOG_WIDTH;
    return m / Math.sqrt(t) * (eta < 0.011 ? tail1(eta) : eta < 0.105 ? tail2(eta) : tail3(eta));
  }

  private static double nearLow(double x) {
    double p = 0.017707577569817202;
    p = p * x + 0.4351896954392667;
    p = p * x + 2.3650415327828727;
    p = p * x + 4.338034607703559;
    p = p * x + 2.5066282746310007;
    double q = 0.029654364440886198;
    q = q * x + 0.4356468051369935;
    q = q * x + 1.6384052433085592;
    q = q * x + 2.230625418857583;
    q = q * x + 1.0;
    return p / q;
  }

  private static double nearHigh(double x) {
    double p = -1.6505167275288557e-09;
    p = p * x + 3.3322445341028455e-06;
    p = p * x + 0.00041546012856296803;
    p = p * x + 0.013861974142592102;
    p = p * x + 0.18893246606700803;
    p = p * x + 1.2453489386179555;
    p = p * x + 4.28317532357895;
    p = p * x + 7.798387488421653;
    p = p * x + 7.07601239545195;
    p = p * x + 2.506628274628748;
    double q = 7.125776018915275e-06;
    q = q * x + 0.000651089901103861;
    q = q * x + 0.017094075750418627;
    q = q * x + 0.18774843376163733;
    q = q * x + 1.0106439309225175;
    q = q * x + 2.8684149845642644;
    q = q * x + 4.352144220486969;
    q = q * x + 3.3229205211671844;
    q = q * x + 1.0;
    return p / q;
  }

  private static double tail1(double x) {
    double p = -1.151880570592157e+16;
    p = p * x + 2.2360210209686564e+16;
    p = p * x + 1.3568344170976674e+16;
    p = p * x + 1323857517161789.8;
    p = p * x + 46147375411997.14;
    p = p * x + 814953597568.8513;
    p = p * x + 8819482429.460735;
    p = p * x + 62061626.11570587;
    p = p * x + 289118.7077754719;
    p = p * x + 830.0136846020451;
    p = p * x + 1.2491055944664111;
    double q = 9.010181679814779e+17;
    q = q * x + 1.784570952519513e+17;
    q = q * x + 9316129049212040.0;
    q = q * x + 208194332615256.94;
    q = q * x + 2661133311879.808;
    q = q * x + 21813981588.38581;
    q = q * x + 119319078.80215448;
    q = q * x + 430671.1171309892;
    q = q * x + 950.178311644247;
    q = q * x + 1.0;
    return p / q;
  }

  private static double tail2(double x) {
    double p = 453512764886.6595;
    p = p * x - 3546696403217.806;
    p = p * x - 10773658158236.71;
    p = p * x - 5466078838814.207;
    p = p * x - 898414557472.469;
    p = p * x - 57076175444.07458;
    p = p * x - 1438882657.6352696;
    p = p * x - 12804646.0022977;
    p = p * x - 17496.34995100446;
    p = p * x + 209.34450411644008;
    p = p * x + 1.2508796903327681;
    double q = -316204789033010.3;
    q = q * x - 332157260465782.75;
    q = q * x - 91082251773290.56;
    q = q * x - 8938319878338.613;
    q = q * x - 339232384615.88104;
    q = q * x - 4633596661.292319;
    q = q * x - 14865315.010789085;
    q = q * x + 41986.807470252184;
    q = q * x + 455.619235679538;
    q = q * x + 1.0;
    return p / q;
  }

  private static double tail3(double x) {
    double p = 4.62144628906322;
    p = p * x - 125.25795277440177;
    p = p * x + 5749.012753450154;
    p = p * x + 98224.39363250806;
    p = p * x + 338490.55672492343;
    p = p * x + 414000.23232285585;
    p = p * x + 211536.13807281092;
    p = p * x + 47345.29954259288;
    p = p * x + 4520.926183901896;
    p = p * x + 163.83936709725475;
    p = p * x + 1.6171387466757676;
    double q = 5544.428145999425;
    q = q * x + 1168104.9873367983;
    q = q * x + 7832920.537995743;
    q = q * x + 15529699.084498731;
    q = q * x + 12076636.349590793;
    q = q * x + 4039738.0276919673;
    q = q * x + 583977.8404435536;
    q = q * x + 33704.17202115914;
    q = q * x + 608.4320042570796;
    q = q * x + 1.0;
    return p / q;
  }
}
