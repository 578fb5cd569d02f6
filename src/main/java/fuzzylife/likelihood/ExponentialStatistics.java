package fuzzylife.likelihood;

import fuzzylife.family.Domain;
import fuzzylife.family.Exponential;
import fuzzylife.family.JointModel;
import fuzzylife.family.Model;
import fuzzylife.fuzzy.Feature;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.numerics.Elementary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * The sufficient statistics for exponential causes. With rates λ_j that sum to λ, the log-likelihood is Σ d_j ln λ_j +
 * d_0 ln λ - λ s + Σ c_g ln M_g(λ): d counts failures by cause, s sums the rows' lower ends, and c counts the rows of
 * each shape g, whose membership measured from the lower end has the Laplace transform M.
 */
public final class ExponentialStatistics {
    /** The shape of a row that is exact or plainly censored. */
    public static final int NO_SHAPE = -1;

    private static final int RECENT_SHAPES = 8;
    private static final Set<Feature> KNOWN =
            EnumSet.of(Feature.FUZZY, Feature.CENSORED, Feature.CAUSES, Feature.MASKED);

    /** By cause; entry 0 counts rows that take the density of the whole system. */
    private final double[] failures;

    private final List<MembershipTransform> shapes = new ArrayList<>();
    private final Trapezoid number = new Trapezoid();
    private double[] shapeCounts = new double[RECENT_SHAPES];
    private int[] shapeOfRow = new int[0];
    private int shapesInUse;
    private double exposure;
    private double information;

    public ExponentialStatistics(Model model) {
        failures = new double[model.causes() + 1];
    }

    public static boolean suits(JointModel model) {
        return model.isOneSample() && suits(model.only());
    }

    public static boolean suits(Model model) {
        return model.families().stream().allMatch(Exponential.class::isInstance);
    }

    /**
     * Summarises a sample. False if it has more than {@code mostShapes}, or anything that these statistics leave out.
     */
    public boolean load(Sample sample, int mostShapes) {
        if (!sample.hasOnly(KNOWN)) {
            return false;
        }
        Arrays.fill(failures, 0);
        exposure = 0;
        shapesInUse = 0;
        shapeOfRow = shapeOfRow.length < sample.size() ? new int[sample.size()] : shapeOfRow;
        for (int row = 0; row < sample.size() && shapesInUse <= mostShapes; row++) {
            double count = sample.count(row);
            exposure += count * originOf(sample, row);
            int cause = causeOf(sample, row);
            if (cause >= 0) {
                failures[cause] += count;
            }
            shapeOfRow[row] = cause < 0 || sample.isExact(row) ? NO_SHAPE : shapeOf(sample.get(row, number));
            if (shapeOfRow[row] != NO_SHAPE) {
                shapeCounts[shapeOfRow[row]] += count;
            }
        }
        return shapesInUse <= mostShapes;
    }

    public static double originOf(Sample sample, int row) {
        return sample.lower(row) < 0 ? 0 : sample.lower(row);
    }

    /** The index in {@link #failures} that a row counts under, or -1 if it is plainly censored. */
    public int causeOf(Sample sample, int row) {
        if (sample.isCensored(row) && sample.coreLower(row) <= originOf(sample, row)) {
            return -1;
        }
        return failures.length == 1 ? 0 : sample.cause(row);
    }

    private int shapeOf(Trapezoid row) {
        for (int shape = shapesInUse - 1; shape >= Math.max(0, shapesInUse - RECENT_SHAPES); shape--) {
            if (shapes.get(shape).matches(row)) {
                return shape;
            }
        }
        if (shapesInUse == shapes.size()) {
            shapes.add(new MembershipTransform());
        }
        shapeCounts = shapesInUse < shapeCounts.length ? shapeCounts : Arrays.copyOf(shapeCounts, 2 * shapesInUse);
        shapeCounts[shapesInUse] = 0;
        shapes.get(shapesInUse).set(row);
        return shapesInUse++;
    }

    public int shapeOfRow(int row) {
        return shapeOfRow[row];
    }

    public int shapes() {
        return shapesInUse;
    }

    /** The failures by cause. */
    public double[] failures() {
        return failures;
    }

    /** The number of units with each shape, which a resampler may overwrite. */
    public double[] shapeCounts() {
        return shapeCounts;
    }

    public double exposure() {
        return exposure;
    }

    /** The corners of each shape in turn, measured from its lower end. */
    public double[] shapeCorners() {
        double[] corners = new double[Sample.CORNERS * shapesInUse];
        for (int shape = 0; shape < shapesInUse; shape++) {
            shapes.get(shape).writeCorners(corners, Sample.CORNERS * shape);
        }
        return corners;
    }

    /** d_0 ln λ + Σ c_g ln M_g(λ), the part of the log-likelihood that is not elementary. */
    public double shapeTerms(double logRate) {
        double rate = Elementary.exp(logRate);
        double sum = failures[0] * logRate;
        for (int shape = 0; shape < shapesInUse; shape++) {
            sum += shapeCounts[shape]
                    * Elementary.log(shapes.get(shape).at(rate).mass());
        }
        return sum;
    }

    /** The λ at which Σ d = λ Σ E[T | row], to about the square of the last step; NaN if there is none. */
    public double solveRate(double lastStep) {
        double all = 0;
        for (double count : failures) {
            all += count;
        }
        return solveRate(all, exposure, lastStep);
    }

    /** The same for a resample with {@code all} failures in total and the exposure {@code time}. */
    public double solveRate(double all, double time, double lastStep) {
        information = all;
        double guess = time;
        for (int shape = 0; shape < shapesInUse; shape++) {
            guess += shapeCounts[shape] * shapes.get(shape).middle();
        }
        double rate = all / guess;
        if (shapesInUse == 0) {
            return Domain.POSITIVE.contains(rate) ? rate : Double.NaN;
        }
        // Newton's method in ln λ, with steps of at most 1.
        for (int round = 0; round < 100; round++) {
            double expected = time;
            double variance = 0;
            for (int shape = 0; shape < shapesInUse; shape++) {
                MembershipTransform transform = shapes.get(shape).at(rate);
                expected += shapeCounts[shape] * transform.mean();
                variance += shapeCounts[shape] * transform.variance();
            }
            information = rate * (expected - rate * variance);
            double step = Math.max(-1, Math.min(1, (all - rate * expected) / Math.max(information, 1e-300)));
            rate *= Elementary.exp(step);
            if (Math.abs(step) < lastStep) {
                return information > 1e-7 ? rate : Double.NaN;
            }
        }
        return Double.NaN;
    }

    /** The observed information for ln λ at the last solution. */
    public double information() {
        return information;
    }
}
