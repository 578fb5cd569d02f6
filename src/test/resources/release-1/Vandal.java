import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Fit;
import fuzzylife.estimate.PointEstimator;
import fuzzylife.family.Family;
import fuzzylife.fuzzy.Sample;
import fuzzylife.likelihood.Coordinates;
import java.util.Arrays;

/** Gives the mean, and then writes over everything that it was handed. */
public class Vandal implements PointEstimator {
    public String name() {
        return "vandal";
    }

    public boolean supports(Family family) {
        return true;
    }

    public Fitter fitter(Coordinates coordinates, boolean precise) {
        return new Fitter() {
            public Failure fit(Sample sample, Fit fit) {
                fit.values()[0] = sample.ordered().mean();
                Arrays.fill(sample.corner(0), 1e9);
                Arrays.fill(sample.counts(), 7);
                sample.clear();
                return null;
            }

            public Failure refit(Sample sample, Fit nearby, Fit fit) {
                nearby.values()[0] = 1e9;
                return fit(sample, fit);
            }
        };
    }
}
