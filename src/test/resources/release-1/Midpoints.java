import fuzzylife.estimate.Failure;
import fuzzylife.estimate.PointEstimator;
import fuzzylife.family.Domain;
import fuzzylife.family.Family;
import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.likelihood.Coordinates;

/** The total time on test over the number of failures, with each fuzzy time at the middle of its core. */
public class Midpoints implements PointEstimator {
    public String name() {
        return "midpoints";
    }

    public String description() {
        return "time on test for each failure";
    }

    public boolean supports(Family family) {
        return family.name().equals("exponential") && family.parameters().get(0).domain() == Domain.POSITIVE;
    }

    public Fitter fitter(Coordinates coordinates, boolean precise) {
        if (coordinates.size() != 1 || !coordinates.isFree(0) || !supports(coordinates.model().family())) {
            throw new IllegalArgumentException(coordinates.model().name());
        }
        Trapezoid number = new Trapezoid();
        return (sample, fit) -> {
            double time = 0;
            double failures = 0;
            for (int row = 0; row < sample.size(); row++) {
                sample.get(row, number);
                boolean failed = !sample.isCensored(row);
                time += sample.count(row) * (failed ? (number.coreLower() + number.coreUpper()) / 2 : sample.lower(row));
                failures += failed ? sample.count(row) : 0;
            }
            if (failures == 0) {
                return Failure.ALL_CENSORED;
            }
            fit.values()[coordinates.parameter(0)] = time / failures;
            coordinates.applyFixed(fit.values());
            return time > 0 ? null : new Failure("no-time", "no time has passed");
        };
    }
}
