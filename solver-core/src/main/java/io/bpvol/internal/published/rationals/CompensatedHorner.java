// Written by tools/make_rationals.py from coefficients.properties. Do not edit.
package io.bpvol.internal.published.rationals;

import io.bpvol.internal.arithmetic.Exact;
import io.bpvol.internal.arithmetic.Fma;

/** Horner steps that carry their errors along (Graillat, Langlois and Louvet, 2005). */
@SuppressWarnings("FloatingPointLiteralPrecision")
public final class CompensatedHorner implements Lfk2026Rationals {
  @Override
  public double lfk2026Near(double x) {
    double p = -3.394516383353499e-10;
    double pLow = 0;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 8.069599505345496e-07));
    p = p * x + 8.069599505345496e-07;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 0.00011742711804719658));
    p = p * x + 0.00011742711804719658;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 0.004677763385540951));
    p = p * x + 0.004677763385540951;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 0.07812570916854553));
    p = p * x + 0.07812570916854553;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 0.651812439800919));
    p = p * x + 0.651812439800919;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 2.9645725339114604));
    p = p * x + 2.9645725339114604;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 7.626959423999911));
    p = p * x + 7.626959423999911;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 11.008389564489121));
    p = p * x + 11.008389564489121;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 8.269149662374415));
    p = p * x + 8.269149662374415;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 2.5066282746310007));
    p = p * x + 2.5066282746310007;
    p += pLow;
    double q = 1.7607097071341428e-06;
    double qLow = 0;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 0.00019035888194008098));
    q = q * x + 0.00019035888194008098;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 0.006052627991219588));
    q = q * x + 0.006052627991219588;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 0.08272946231272292));
    q = q * x + 0.08272946231272292;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 0.5729052436895492));
    q = q * x + 0.5729052436895492;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 2.1858192525275895));
    q = q * x + 2.1858192525275895;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 4.761574700819862));
    q = q * x + 4.761574700819862;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 5.870746219594825));
    q = q * x + 5.870746219594825;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 3.798913423288385));
    q = q * x + 3.798913423288385;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 1.0));
    q = q * x + 1.0;
    q += qLow;
    return p / q;
  }

  @Override
  public double lfk2026Tail1(double x) {
    double p = -1.151880570592157e+16;
    double pLow = 0;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 2.2360210209686564e+16));
    p = p * x + 2.2360210209686564e+16;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 1.3568344170976674e+16));
    p = p * x + 1.3568344170976674e+16;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 1323857517161789.8));
    p = p * x + 1323857517161789.8;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 46147375411997.14));
    p = p * x + 46147375411997.14;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 814953597568.8513));
    p = p * x + 814953597568.8513;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 8819482429.460735));
    p = p * x + 8819482429.460735;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 62061626.11570587));
    p = p * x + 62061626.11570587;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 289118.7077754719));
    p = p * x + 289118.7077754719;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 830.0136846020451));
    p = p * x + 830.0136846020451;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 1.2491055944664111));
    p = p * x + 1.2491055944664111;
    p += pLow;
    double q = 9.010181679814779e+17;
    double qLow = 0;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 1.784570952519513e+17));
    q = q * x + 1.784570952519513e+17;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 9316129049212040.0));
    q = q * x + 9316129049212040.0;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 208194332615256.94));
    q = q * x + 208194332615256.94;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 2661133311879.808));
    q = q * x + 2661133311879.808;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 21813981588.38581));
    q = q * x + 21813981588.38581;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 119319078.80215448));
    q = q * x + 119319078.80215448;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 430671.1171309892));
    q = q * x + 430671.1171309892;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 950.178311644247));
    q = q * x + 950.178311644247;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 1.0));
    q = q * x + 1.0;
    q += qLow;
    return p / q;
  }

  @Override
  public double lfk2026Tail2(double x) {
    double p = 453512764886.6595;
    double pLow = 0;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, -3546696403217.806));
    p = p * x - 3546696403217.806;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, -10773658158236.71));
    p = p * x - 10773658158236.71;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, -5466078838814.207));
    p = p * x - 5466078838814.207;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, -898414557472.469));
    p = p * x - 898414557472.469;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, -57076175444.07458));
    p = p * x - 57076175444.07458;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, -1438882657.6352696));
    p = p * x - 1438882657.6352696;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, -12804646.0022977));
    p = p * x - 12804646.0022977;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, -17496.34995100446));
    p = p * x - 17496.34995100446;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 209.34450411644008));
    p = p * x + 209.34450411644008;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 1.2508796903327681));
    p = p * x + 1.2508796903327681;
    p += pLow;
    double q = -316204789033010.3;
    double qLow = 0;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, -332157260465782.75));
    q = q * x - 332157260465782.75;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, -91082251773290.56));
    q = q * x - 91082251773290.56;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, -8938319878338.613));
    q = q * x - 8938319878338.613;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, -339232384615.88104));
    q = q * x - 339232384615.88104;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, -4633596661.292319));
    q = q * x - 4633596661.292319;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, -14865315.010789085));
    q = q * x - 14865315.010789085;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 41986.807470252184));
    q = q * x + 41986.807470252184;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 455.619235679538));
    q = q * x + 455.619235679538;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 1.0));
    q = q * x + 1.0;
    q += qLow;
    return p / q;
  }

  @Override
  public double lfk2026Tail3(double x) {
    double p = 4.62144628906322;
    double pLow = 0;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, -125.25795277440177));
    p = p * x - 125.25795277440177;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 5749.012753450154));
    p = p * x + 5749.012753450154;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 98224.39363250806));
    p = p * x + 98224.39363250806;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 338490.55672492343));
    p = p * x + 338490.55672492343;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 414000.23232285585));
    p = p * x + 414000.23232285585;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 211536.13807281092));
    p = p * x + 211536.13807281092;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 47345.29954259288));
    p = p * x + 47345.29954259288;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 4520.926183901896));
    p = p * x + 4520.926183901896;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 163.83936709725475));
    p = p * x + 163.83936709725475;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 1.6171387466757676));
    p = p * x + 1.6171387466757676;
    p += pLow;
    double q = 5544.428145999425;
    double qLow = 0;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 1168104.9873367983));
    q = q * x + 1168104.9873367983;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 7832920.537995743));
    q = q * x + 7832920.537995743;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 15529699.084498731));
    q = q * x + 15529699.084498731;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 12076636.349590793));
    q = q * x + 12076636.349590793;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 4039738.0276919673));
    q = q * x + 4039738.0276919673;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 583977.8404435536));
    q = q * x + 583977.8404435536;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 33704.17202115914));
    q = q * x + 33704.17202115914;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 608.4320042570796));
    q = q * x + 608.4320042570796;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 1.0));
    q = q * x + 1.0;
    q += qLow;
    return p / q;
  }

  @Override
  public double lfk2026cNearLow(double x) {
    double p = 0.017707577569817202;
    double pLow = 0;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 0.4351896954392667));
    p = p * x + 0.4351896954392667;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 2.3650415327828727));
    p = p * x + 2.3650415327828727;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 4.338034607703559));
    p = p * x + 4.338034607703559;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 2.5066282746310007));
    p = p * x + 2.5066282746310007;
    p += pLow;
    double q = 0.029654364440886198;
    double qLow = 0;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 0.4356468051369935));
    q = q * x + 0.4356468051369935;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 1.6384052433085592));
    q = q * x + 1.6384052433085592;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 2.230625418857583));
    q = q * x + 2.230625418857583;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 1.0));
    q = q * x + 1.0;
    q += qLow;
    return p / q;
  }

  @Override
  public double lfk2026cNearHigh(double x) {
    double p = -1.6505167275288557e-09;
    double pLow = 0;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 3.3322445341028455e-06));
    p = p * x + 3.3322445341028455e-06;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 0.00041546012856296803));
    p = p * x + 0.00041546012856296803;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 0.013861974142592102));
    p = p * x + 0.013861974142592102;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 0.18893246606700803));
    p = p * x + 0.18893246606700803;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 1.2453489386179555));
    p = p * x + 1.2453489386179555;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 4.28317532357895));
    p = p * x + 4.28317532357895;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 7.798387488421653));
    p = p * x + 7.798387488421653;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 7.07601239545195));
    p = p * x + 7.07601239545195;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 2.506628274628748));
    p = p * x + 2.506628274628748;
    p += pLow;
    double q = 7.125776018915275e-06;
    double qLow = 0;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 0.000651089901103861));
    q = q * x + 0.000651089901103861;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 0.017094075750418627));
    q = q * x + 0.017094075750418627;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 0.18774843376163733));
    q = q * x + 0.18774843376163733;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 1.0106439309225175));
    q = q * x + 1.0106439309225175;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 2.8684149845642644));
    q = q * x + 2.8684149845642644;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 4.352144220486969));
    q = q * x + 4.352144220486969;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 3.3229205211671844));
    q = q * x + 3.3229205211671844;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 1.0));
    q = q * x + 1.0;
    q += qLow;
    return p / q;
  }

  @Override
  public double lfk2026dTail1(double x) {
    double p = -2.9629176096989268e+16;
    double pLow = 0;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 3.630935695881984e+16));
    p = p * x + 3.630935695881984e+16;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 1.7888073199566062e+16));
    p = p * x + 1.7888073199566062e+16;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 1571191797813908.5));
    p = p * x + 1571191797813908.5;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 51999827253333.09));
    p = p * x + 51999827253333.09;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 892378101657.7446));
    p = p * x + 892378101657.7446;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 9452451931.845354));
    p = p * x + 9452451931.845354;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 65392087.98983159));
    p = p * x + 65392087.98983159;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 299702.508527653));
    p = p * x + 299702.508527653;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 847.6197728640816));
    p = p * x + 847.6197728640816;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 1.2491055944664111));
    p = p * x + 1.2491055944664111;
    p += pLow;
    double q = 1.2940299118222595e+18;
    double qLow = 0;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 2.203578032668211e+17));
    q = q * x + 2.203578032668211e+17;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 1.0674601191300954e+16));
    q = q * x + 1.0674601191300954e+16;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 230100251568817.8));
    q = q * x + 230100251568817.8;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 2872605388330.322));
    q = q * x + 2872605388330.322;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 23123528589.833363));
    q = q * x + 23123528589.833363;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 124538153.13420095));
    q = q * x + 124538153.13420095;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 443171.03528380103));
    q = q * x + 443171.03528380103;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 964.2732675391148));
    q = q * x + 964.2732675391148;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 1.0));
    q = q * x + 1.0;
    q += qLow;
    return p / q;
  }

  @Override
  public double lfk2026dTail2(double x) {
    double p = 2838768894.4332757;
    double pLow = 0;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, -14709409299.196182));
    p = p * x - 14709409299.196182;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 6975127315.917602));
    p = p * x + 6975127315.917602;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 58901371153.63827));
    p = p * x + 58901371153.63827;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 28878313594.01163));
    p = p * x + 28878313594.01163;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 4551996423.059694));
    p = p * x + 4551996423.059694;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 288765027.90522164));
    p = p * x + 288765027.90522164;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 7863975.855581602));
    p = p * x + 7863975.855581602;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 92751.39751504816));
    p = p * x + 92751.39751504816;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 491.9317649826818));
    p = p * x + 491.9317649826818;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 1.2507093531680846));
    p = p * x + 1.2507093531680846;
    p += pLow;
    double q = -697033196207.6052;
    double qLow = 0;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 1607341433903.8057));
    q = q * x + 1607341433903.8057;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 1799683884460.1206));
    q = q * x + 1799683884460.1206;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 469178670074.9726));
    q = q * x + 469178670074.9726;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 44911382049.74793));
    q = q * x + 44911382049.74793;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 1765439131.3924));
    q = q * x + 1765439131.3924;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 28805413.76234625));
    q = q * x + 28805413.76234625;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 195271.99366095828));
    q = q * x + 195271.99366095828;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 681.4038251839435));
    q = q * x + 681.4038251839435;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 1.0));
    q = q * x + 1.0;
    q += qLow;
    return p / q;
  }

  @Override
  public double lfk2026dTail3(double x) {
    double p = -9.785711432312219;
    double pLow = 0;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 969.7266766355291));
    p = p * x + 969.7266766355291;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 38224.64405079549));
    p = p * x + 38224.64405079549;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 260718.0589857143));
    p = p * x + 260718.0589857143;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 606698.6673245091));
    p = p * x + 606698.6673245091;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 591063.9655204915));
    p = p * x + 591063.9655204915;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 261260.7451704761));
    p = p * x + 261260.7451704761;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 53181.71383552871));
    p = p * x + 53181.71383552871;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 4777.948282002446));
    p = p * x + 4777.948282002446;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 166.98913256074));
    p = p * x + 166.98913256074;
    pLow = Fma.of(pLow, x, Exact.hornerError(p, x, 1.6198202709443545));
    p = p * x + 1.6198202709443545;
    p += pLow;
    double q = 310428.8176522204;
    double qLow = 0;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 4328604.0406559445));
    q = q * x + 4328604.0406559445;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 16561181.509725899));
    q = q * x + 16561181.509725899;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 24479319.291598994));
    q = q * x + 24479319.291598994;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 15889163.171091316));
    q = q * x + 15889163.171091316;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 4725387.570085124));
    q = q * x + 4725387.570085124;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 632535.7428413422));
    q = q * x + 632535.7428413422;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 34788.41261308929));
    q = q * x + 34788.41261308929;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 611.5083021274488));
    q = q * x + 611.5083021274488;
    qLow = Fma.of(qLow, x, Exact.hornerError(q, x, 1.0));
    q = q * x + 1.0;
    q += qLow;
    return p / q;
  }
}
