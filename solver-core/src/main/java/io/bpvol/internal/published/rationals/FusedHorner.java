// Written by tools/make_rationals.py from coefficients.properties. Do not edit.
package io.bpvol.internal.published.rationals;

import io.bpvol.internal.arithmetic.Fma;

/** Horner steps that round once. */
@SuppressWarnings("FloatingPointLiteralPrecision")
public final class FusedHorner implements Lfk2026Rationals {
  @Override
  public double lfk2026Near(double x) {
    double p = -3.394516383353499e-10;
    p = Fma.of(p, x, 8.069599505345496e-07);
    p = Fma.of(p, x, 0.00011742711804719658);
    p = Fma.of(p, x, 0.004677763385540951);
    p = Fma.of(p, x, 0.07812570916854553);
    p = Fma.of(p, x, 0.651812439800919);
    p = Fma.of(p, x, 2.9645725339114604);
    p = Fma.of(p, x, 7.626959423999911);
    p = Fma.of(p, x, 11.008389564489121);
    p = Fma.of(p, x, 8.269149662374415);
    p = Fma.of(p, x, 2.5066282746310007);
    double q = 1.7607097071341428e-06;
    q = Fma.of(q, x, 0.00019035888194008098);
    q = Fma.of(q, x, 0.006052627991219588);
    q = Fma.of(q, x, 0.08272946231272292);
    q = Fma.of(q, x, 0.5729052436895492);
    q = Fma.of(q, x, 2.1858192525275895);
    q = Fma.of(q, x, 4.761574700819862);
    q = Fma.of(q, x, 5.870746219594825);
    q = Fma.of(q, x, 3.798913423288385);
    q = Fma.of(q, x, 1.0);
    return p / q;
  }

  @Override
  public double lfk2026Tail1(double x) {
    double p = -1.151880570592157e+16;
    p = Fma.of(p, x, 2.2360210209686564e+16);
    p = Fma.of(p, x, 1.3568344170976674e+16);
    p = Fma.of(p, x, 1323857517161789.8);
    p = Fma.of(p, x, 46147375411997.14);
    p = Fma.of(p, x, 814953597568.8513);
    p = Fma.of(p, x, 8819482429.460735);
    p = Fma.of(p, x, 62061626.11570587);
    p = Fma.of(p, x, 289118.7077754719);
    p = Fma.of(p, x, 830.0136846020451);
    p = Fma.of(p, x, 1.2491055944664111);
    double q = 9.010181679814779e+17;
    q = Fma.of(q, x, 1.784570952519513e+17);
    q = Fma.of(q, x, 9316129049212040.0);
    q = Fma.of(q, x, 208194332615256.94);
    q = Fma.of(q, x, 2661133311879.808);
    q = Fma.of(q, x, 21813981588.38581);
    q = Fma.of(q, x, 119319078.80215448);
    q = Fma.of(q, x, 430671.1171309892);
    q = Fma.of(q, x, 950.178311644247);
    q = Fma.of(q, x, 1.0);
    return p / q;
  }

  @Override
  public double lfk2026Tail2(double x) {
    double p = 453512764886.6595;
    p = Fma.of(p, x, -3546696403217.806);
    p = Fma.of(p, x, -10773658158236.71);
    p = Fma.of(p, x, -5466078838814.207);
    p = Fma.of(p, x, -898414557472.469);
    p = Fma.of(p, x, -57076175444.07458);
    p = Fma.of(p, x, -1438882657.6352696);
    p = Fma.of(p, x, -12804646.0022977);
    p = Fma.of(p, x, -17496.34995100446);
    p = Fma.of(p, x, 209.34450411644008);
    p = Fma.of(p, x, 1.2508796903327681);
    double q = -316204789033010.3;
    q = Fma.of(q, x, -332157260465782.75);
    q = Fma.of(q, x, -91082251773290.56);
    q = Fma.of(q, x, -8938319878338.613);
    q = Fma.of(q, x, -339232384615.88104);
    q = Fma.of(q, x, -4633596661.292319);
    q = Fma.of(q, x, -14865315.010789085);
    q = Fma.of(q, x, 41986.807470252184);
    q = Fma.of(q, x, 455.619235679538);
    q = Fma.of(q, x, 1.0);
    return p / q;
  }

  @Override
  public double lfk2026Tail3(double x) {
    double p = 4.62144628906322;
    p = Fma.of(p, x, -125.25795277440177);
    p = Fma.of(p, x, 5749.012753450154);
    p = Fma.of(p, x, 98224.39363250806);
    p = Fma.of(p, x, 338490.55672492343);
    p = Fma.of(p, x, 414000.23232285585);
    p = Fma.of(p, x, 211536.13807281092);
    p = Fma.of(p, x, 47345.29954259288);
    p = Fma.of(p, x, 4520.926183901896);
    p = Fma.of(p, x, 163.83936709725475);
    p = Fma.of(p, x, 1.6171387466757676);
    double q = 5544.428145999425;
    q = Fma.of(q, x, 1168104.9873367983);
    q = Fma.of(q, x, 7832920.537995743);
    q = Fma.of(q, x, 15529699.084498731);
    q = Fma.of(q, x, 12076636.349590793);
    q = Fma.of(q, x, 4039738.0276919673);
    q = Fma.of(q, x, 583977.8404435536);
    q = Fma.of(q, x, 33704.17202115914);
    q = Fma.of(q, x, 608.4320042570796);
    q = Fma.of(q, x, 1.0);
    return p / q;
  }

  @Override
  public double lfk2026cNearLow(double x) {
    double p = 0.017707577569817202;
    p = Fma.of(p, x, 0.4351896954392667);
    p = Fma.of(p, x, 2.3650415327828727);
    p = Fma.of(p, x, 4.338034607703559);
    p = Fma.of(p, x, 2.5066282746310007);
    double q = 0.029654364440886198;
    q = Fma.of(q, x, 0.4356468051369935);
    q = Fma.of(q, x, 1.6384052433085592);
    q = Fma.of(q, x, 2.230625418857583);
    q = Fma.of(q, x, 1.0);
    return p / q;
  }

  @Override
  public double lfk2026cNearHigh(double x) {
    double p = -1.6505167275288557e-09;
    p = Fma.of(p, x, 3.3322445341028455e-06);
    p = Fma.of(p, x, 0.00041546012856296803);
    p = Fma.of(p, x, 0.013861974142592102);
    p = Fma.of(p, x, 0.18893246606700803);
    p = Fma.of(p, x, 1.2453489386179555);
    p = Fma.of(p, x, 4.28317532357895);
    p = Fma.of(p, x, 7.798387488421653);
    p = Fma.of(p, x, 7.07601239545195);
    p = Fma.of(p, x, 2.506628274628748);
    double q = 7.125776018915275e-06;
    q = Fma.of(q, x, 0.000651089901103861);
    q = Fma.of(q, x, 0.017094075750418627);
    q = Fma.of(q, x, 0.18774843376163733);
    q = Fma.of(q, x, 1.0106439309225175);
    q = Fma.of(q, x, 2.8684149845642644);
    q = Fma.of(q, x, 4.352144220486969);
    q = Fma.of(q, x, 3.3229205211671844);
    q = Fma.of(q, x, 1.0);
    return p / q;
  }

  @Override
  public double lfk2026dTail1(double x) {
    double p = -2.9629176096989268e+16;
    p = Fma.of(p, x, 3.630935695881984e+16);
    p = Fma.of(p, x, 1.7888073199566062e+16);
    p = Fma.of(p, x, 1571191797813908.5);
    p = Fma.of(p, x, 51999827253333.09);
    p = Fma.of(p, x, 892378101657.7446);
    p = Fma.of(p, x, 9452451931.845354);
    p = Fma.of(p, x, 65392087.98983159);
    p = Fma.of(p, x, 299702.508527653);
    p = Fma.of(p, x, 847.6197728640816);
    p = Fma.of(p, x, 1.2491055944664111);
    double q = 1.2940299118222595e+18;
    q = Fma.of(q, x, 2.203578032668211e+17);
    q = Fma.of(q, x, 1.0674601191300954e+16);
    q = Fma.of(q, x, 230100251568817.8);
    q = Fma.of(q, x, 2872605388330.322);
    q = Fma.of(q, x, 23123528589.833363);
    q = Fma.of(q, x, 124538153.13420095);
    q = Fma.of(q, x, 443171.03528380103);
    q = Fma.of(q, x, 964.2732675391148);
    q = Fma.of(q, x, 1.0);
    return p / q;
  }

  @Override
  public double lfk2026dTail2(double x) {
    double p = 2838768894.4332757;
    p = Fma.of(p, x, -14709409299.196182);
    p = Fma.of(p, x, 6975127315.917602);
    p = Fma.of(p, x, 58901371153.63827);
    p = Fma.of(p, x, 28878313594.01163);
    p = Fma.of(p, x, 4551996423.059694);
    p = Fma.of(p, x, 288765027.90522164);
    p = Fma.of(p, x, 7863975.855581602);
    p = Fma.of(p, x, 92751.39751504816);
    p = Fma.of(p, x, 491.9317649826818);
    p = Fma.of(p, x, 1.2507093531680846);
    double q = -697033196207.6052;
    q = Fma.of(q, x, 1607341433903.8057);
    q = Fma.of(q, x, 1799683884460.1206);
    q = Fma.of(q, x, 469178670074.9726);
    q = Fma.of(q, x, 44911382049.74793);
    q = Fma.of(q, x, 1765439131.3924);
    q = Fma.of(q, x, 28805413.76234625);
    q = Fma.of(q, x, 195271.99366095828);
    q = Fma.of(q, x, 681.4038251839435);
    q = Fma.of(q, x, 1.0);
    return p / q;
  }

  @Override
  public double lfk2026dTail3(double x) {
    double p = -9.785711432312219;
    p = Fma.of(p, x, 969.7266766355291);
    p = Fma.of(p, x, 38224.64405079549);
    p = Fma.of(p, x, 260718.0589857143);
    p = Fma.of(p, x, 606698.6673245091);
    p = Fma.of(p, x, 591063.9655204915);
    p = Fma.of(p, x, 261260.7451704761);
    p = Fma.of(p, x, 53181.71383552871);
    p = Fma.of(p, x, 4777.948282002446);
    p = Fma.of(p, x, 166.98913256074);
    p = Fma.of(p, x, 1.6198202709443545);
    double q = 310428.8176522204;
    q = Fma.of(q, x, 4328604.0406559445);
    q = Fma.of(q, x, 16561181.509725899);
    q = Fma.of(q, x, 24479319.291598994);
    q = Fma.of(q, x, 15889163.171091316);
    q = Fma.of(q, x, 4725387.570085124);
    q = Fma.of(q, x, 632535.7428413422);
    q = Fma.of(q, x, 34788.41261308929);
    q = Fma.of(q, x, 611.5083021274488);
    q = Fma.of(q, x, 1.0);
    return p / q;
  }
}
