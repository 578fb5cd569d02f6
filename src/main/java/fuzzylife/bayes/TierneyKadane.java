package fuzzylife.bayes;

import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Fit;
import fuzzylife.estimate.JointFitter;
import fuzzylife.family.Domain;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.likelihood.JointLikelihood;
import fuzzylife.numerics.Cholesky;
import fuzzylife.numerics.Differences;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.Newton;
import fuzzylife.numerics.Objective;
import fuzzylife.search.JointStart;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tierney and Kadane (1986): E g ≈ √(det Σ* / det Σ) exp(L* - L), with L the log posterior and L* = L + ln g, each at
 * its own maximum, and Σ the inverse of minus its Hessian there.
 */
final class TierneyKadane implements Expansion {
    /** In standard errors. The determinants are taken before the last step, and so err by about as much. */
    private static final double TOLERANCE = 1e-5;

    private static final int MOST_STEPS = 60;

    /** A target of either sign is expanded through its logarithm only if it is this many standard deviations from 0. */
    private static final double CLEAR_OF_ZERO = 3;

    /** The step of s in E exp(s g), times the standard deviation of g. */
    private static final double TILT = 0.03;

    private final Coordinates coordinates;
    private final int size;
    private final JointFitter fitter;
    private final JointLikelihood likelihood;
    private final JointStart start;
    private final Fit fit;
    private final double[] first;

    /** A maximum in the coordinates, with the logarithm of the integral about it, up to a constant. */
    private static final class Peak {
        final double[] x;
        final double[] covariance;
        double logIntegral = Double.NaN;

        Peak(double[] from) {
            x = from.clone();
            covariance = new double[x.length * x.length];
        }

        double[] steps() {
            return IntStream.range(0, x.length)
                    .mapToDouble(k -> DIFFERENCE_STEP * Math.sqrt(covariance[k * (x.length + 1)]))
                    .toArray();
        }
    }

    TierneyKadane(Coordinates coordinates, JointFitter fitter) {
        this.coordinates = coordinates;
        this.fitter = fitter;
        size = coordinates.size();
        likelihood = new JointLikelihood(coordinates, true);
        start = new JointStart(coordinates);
        fit = new Fit(coordinates.parameters());
        first = new double[size];
    }

    /** The posterior may have a maximum where the likelihood has none. */
    @Override
    public @Nullable Failure load(Strata data) {
        start.find(data, 0, first);
        if (fitter.fit(data, null, fit) == null) {
            coordinates.fromValues(fit.values(), first);
        }
        likelihood.load(data);
        return null;
    }

    private ToDoubleFunction<double[]> inCoordinates(ToDoubleFunction<double[]> function) {
        double[] values = new double[coordinates.parameters()];
        return x -> {
            coordinates.toValues(x, values);
            return function.applyAsDouble(values);
        };
    }

    /** Maximises the log-likelihood plus a function of the parameters. */
    private Peak climb(ToDoubleFunction<double[]> added, double[] from, double[] steps, double tolerance) {
        Objective rest = Differences.ofEach(inCoordinates(added), steps);
        double[] restGradient = new double[size];
        double[] restHessian = new double[size * size];
        Objective sum = (x, gradient, hessian) -> {
            double value = likelihood.evaluate(x, gradient, hessian) + rest.evaluate(x, restGradient, restHessian);
            Arrays.setAll(gradient, k -> gradient[k] + restGradient[k]);
            Arrays.setAll(hessian, entry -> hessian[entry] + restHessian[entry]);
            return value;
        };
        Peak peak = new Peak(from);
        Newton newton = new Newton(size);
        start.setUnits(from, newton.units());
        Cholesky root = new Cholesky(size);
        if (newton.maximise(sum, peak.x, tolerance, MOST_STEPS) == Newton.Result.CONVERGED
                && newton.isDetermined(peak.covariance)
                && root.decompose(peak.covariance, 1, new double[size])) {
            peak.logIntegral = newton.value();
            for (int k = 0; k < size; k++) {
                // At a maximum, the slopes of the links turn the covariance of the coordinates into that of the
                // parameters.
                Domain domain = coordinates.domain(coordinates.parameter(k));
                peak.logIntegral += Elementary.log(root.factor(k, k) * domain.slope(domain.unlink(peak.x[k])));
            }
        }
        return peak;
    }

    @Override
    public @Nullable Local under(ToDoubleFunction<double[]> logPrior) {
        double[] steps = new double[size];
        start.setUnits(first, steps);
        Arrays.setAll(steps, k -> 1e-4 * steps[k]);
        Peak rough = climb(logPrior, first, steps, 0.01);
        Peak mode = Double.isNaN(rough.logIntegral) ? rough : climb(logPrior, rough.x, rough.steps(), TOLERANCE);
        return Double.isNaN(mode.logIntegral) ? null : new AtMode(logPrior, mode);
    }

    private final class AtMode implements Local {
        private final ToDoubleFunction<double[]> logPrior;
        private final Peak mode;

        AtMode(ToDoubleFunction<double[]> logPrior, Peak mode) {
            this.logPrior = logPrior;
            this.mode = mode;
        }

        @Override
        public double[] centre() {
            double[] values = new double[coordinates.parameters()];
            coordinates.toValues(mode.x, values);
            return values;
        }

        /**
         * The exponent's value at the mode is subtracted first, so that the numerical derivatives keep their digits.
         */
        @Override
        public double logMeanOfExponential(ToDoubleFunction<double[]> exponent) {
            double atMode = exponent.applyAsDouble(centre());
            ToDoubleFunction<double[]> added =
                    values -> logPrior.applyAsDouble(values) + (exponent.applyAsDouble(values) - atMode);
            return atMode + (climb(added, mode.x, mode.steps(), TOLERANCE).logIntegral - mode.logIntegral);
        }

        /** A function's posterior standard deviation, by the delta method. */
        private double deviation(ToDoubleFunction<double[]> function) {
            double[] gradient = new double[size];
            Differences.ofEach(inCoordinates(function), mode.steps())
                    .evaluate(mode.x, gradient, new double[size * size]);
            return Math.sqrt(IntStream.range(0, size * size)
                    .mapToDouble(entry -> gradient[entry / size] * gradient[entry % size] * mode.covariance[entry])
                    .sum());
        }

        /**
         * The first two derivatives of ln E exp(s g) at 0, as Tierney, Kass and Kadane (1989) take them for a g of
         * either sign.
         */
        private double[] cumulants(ToDoubleFunction<double[]> function) {
            double atMode = function.applyAsDouble(centre());
            double tilt = TILT / deviation(function);
            if (Double.isInfinite(tilt)) {
                return new double[] {atMode, 0};
            }
            double above = logMeanOfExponential(values -> tilt * (function.applyAsDouble(values) - atMode));
            double below = logMeanOfExponential(values -> tilt * (atMode - function.applyAsDouble(values)));
            return new double[] {atMode + (above - below) / (2 * tilt), (above + below) / (tilt * tilt)};
        }

        @Override
        public double mean(ToDoubleFunction<double[]> function) {
            return cumulants(function)[0];
        }

        @Override
        public double variance(ToDoubleFunction<double[]> function) {
            return cumulants(function)[1];
        }

        /** The target's sign, or 0 if it comes too near to 0 for its logarithm to be used. */
        private double signOf(ToDoubleFunction<double[]> target, boolean isPositive) {
            double atMode = target.applyAsDouble(centre());
            return isPositive || Math.abs(atMode) > CLEAR_OF_ZERO * deviation(target) ? Math.signum(atMode) : 0;
        }

        private double logMeanOfPower(ToDoubleFunction<double[]> target, double sign, int power) {
            return logMeanOfExponential(values -> power * Elementary.log(sign * target.applyAsDouble(values)));
        }

        @Override
        public double meanOfTarget(ToDoubleFunction<double[]> target, boolean isPositive) {
            double sign = signOf(target, isPositive);
            return sign == 0 ? mean(target) : sign * Elementary.exp(logMeanOfPower(target, sign, 1));
        }

        /** E g² - (E g)². Where the variance is tiny beside g², that difference cancels, and the cumulants are used. */
        @Override
        public double varianceOfTarget(ToDoubleFunction<double[]> target, boolean isPositive) {
            double sign = signOf(target, isPositive);
            if (sign == 0 || deviation(target) < TILT * Math.abs(target.applyAsDouble(centre()))) {
                return variance(target);
            }
            double logSquare = 2 * logMeanOfPower(target, sign, 1);
            return Elementary.exp(logSquare) * Elementary.expm1(logMeanOfPower(target, sign, 2) - logSquare);
        }
    }
}
