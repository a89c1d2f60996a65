import io.bpvol.Bachelier;
import io.bpvol.OptionType;
import io.bpvol.Solver;
import java.util.Arrays;

public class CoreAlone {
  public static void main(String[] args) {
    double bpVol = Bachelier.bpVol(0.0021, 0.031, 0.035, 0.5);
    double payer = Solver.PRECISE.normalVol(0.03, 0.04, 0.04, 2, OptionType.CALL, 8.5);

    double[] price = {0.0021, 0.0001};
    double[] fwd = {0.031, 0.031};
    double[] strike = {0.035, 0.02};
    double[] t = {0.5, 0.5};
    double[] vols = new double[2];
    Bachelier.normalVols(price, fwd, strike, t, vols); // the second is NaN: below intrinsic

    System.out.println(bpVol + " " + payer + " " + Arrays.toString(vols));
  }
}
