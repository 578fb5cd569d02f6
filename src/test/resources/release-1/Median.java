import fuzzylife.estimate.OrderEstimator;
import fuzzylife.family.Family;
import fuzzylife.fuzzy.OrderedTimes;

public class Median implements OrderEstimator {
    public String name() {
        return "median";
    }

    public boolean supports(Family family) {
        return family.name().equals("exponential");
    }

    public void estimate(OrderedTimes times, double[] values) {
        values[0] = times.quantile(0.5) / StrictMath.log(2);
    }
}
