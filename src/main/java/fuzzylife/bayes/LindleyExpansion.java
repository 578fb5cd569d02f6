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
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lindley (1980): E g ≈ g + ½ Σ (gᵢⱼ + 2 gᵢ ρⱼ) σᵢⱼ + ½ Σ ℓᵢⱼₖ σᵢⱼ σₖₗ gₗ at the likelihood's maximum, with ρ the log
 * prior and σ the inverse information. The third derivatives ℓᵢⱼₖ are differences of the symbolic second ones.
 */
final class LindleyExpansion implements Expansion {
    private final Coordinates coordinates;
    private final int size;
    private final JointFitter fitter;
    private final JointLikelihood likelihood;
    private final Fit fit;
    private final double[] steps;
    private final double[] covariance;

    /** ½ Σᵢⱼ ℓᵢⱼₖ σᵢⱼ, for each k. */
    private final double[] skews;

    LindleyExpansion(Coordinates coordinates, JointFitter fitter) {
        this.coordinates = coordinates;
        this.fitter = fitter;
        size = coordinates.size();
        likelihood = new JointLikelihood(coordinates, true);
        fit = new Fit(coordinates.parameters());
        steps = new double[size];
        covariance = new double[size * size];
        skews = new double[size];
    }

    @Override
    public @Nullable Failure load(Strata data) {
        Failure failure = fitter.fit(data, null, fit);
        if (failure != null) {
            return new Failure(
                    failure.reason(),
                    "Lindley's approximation needs the likelihood's maximum, but " + failure.explanation());
        }
        likelihood.load(data);
        Cholesky information = new Cholesky(size);
        boolean atEdge = IntStream.range(0, size)
                .anyMatch(k -> fit.covariance()[coordinates.parameter(k) * (coordinates.parameters() + 1)] == 0);
        if (atEdge || !information.decompose(hessianAt(fit.values()), -1, new double[size])) {
            return Approximation.NOT_REGULAR;
        }
        information.invert(covariance);
        for (int k = 0; k < size; k++) {
            int parameter = coordinates.parameter(k);
            Domain domain = coordinates.domain(parameter);
            double error = Math.sqrt(covariance[k * (size + 1)]);
            // The step must stay within a bounded domain, however large the standard error is.
            steps[k] = DIFFERENCE_STEP
                    * (domain.least() == 0 ? Math.min(error, domain.slope(fit.values()[parameter])) : error);
            skews[k] = 0;
            for (int side = -1; side <= 1; side += 2) {
                double[] moved = fit.values().clone();
                moved[parameter] += side * steps[k];
                skews[k] += side * dot(hessianAt(moved), covariance) / (4 * steps[k]);
            }
        }
        return Arrays.stream(skews).allMatch(Double::isFinite) ? null : Approximation.NOT_REGULAR;
    }

    /** The Hessian in the parameters θ, from that in their links x: ℓ_θθ = (ℓ_xx - ℓ_x θ'' / θ') / θ'². */
    private double[] hessianAt(double[] values) {
        double[] x = new double[size];
        double[] gradient = new double[size];
        double[] hessian = new double[size * size];
        coordinates.fromValues(values, x);
        likelihood.evaluate(x, gradient, hessian);
        double[] slopes = new double[size];
        for (int k = 0; k < size; k++) {
            Domain domain = coordinates.domain(coordinates.parameter(k));
            double value = values[coordinates.parameter(k)];
            slopes[k] = domain.slope(value);
            hessian[k * (size + 1)] -=
                    gradient[k] * (domain == Domain.POSITIVE ? 1 : domain == Domain.UNIT ? 1 - 2 * value : 0);
        }
        Arrays.setAll(hessian, entry -> hessian[entry] / (slopes[entry / size] * slopes[entry % size]));
        return hessian;
    }

    private static double dot(double[] a, double[] b) {
        return Kernels.SUMS.dot(new View(a), new View(b), a.length);
    }

    private double[] timesCovariance(double[] vector) {
        return IntStream.range(0, size)
                .mapToDouble(row -> dot(vector, Arrays.copyOfRange(covariance, row * size, (row + 1) * size)))
                .toArray();
    }

    private double differentiate(ToDoubleFunction<double[]> function, double[] gradient, double[] hessian) {
        double[] values = fit.values().clone();
        double[] free = IntStream.range(0, size)
                .mapToDouble(k -> values[coordinates.parameter(k)])
                .toArray();
        return Differences.ofEach(
                        point -> {
                            IntStream.range(0, size).forEach(k -> values[coordinates.parameter(k)] = point[k]);
                            return function.applyAsDouble(values);
                        },
                        steps)
                .evaluate(free, gradient, hessian);
    }

    @Override
    public @Nullable Local under(ToDoubleFunction<double[]> logPrior) {
        double[] pull = new double[size];
        differentiate(logPrior, pull, new double[size * size]);
        Arrays.setAll(pull, k -> pull[k] + skews[k]);
        return Arrays.stream(pull).allMatch(Double::isFinite) ? new AtMaximum(timesCovariance(pull)) : null;
    }

    /** A function's value, what the expansion adds to that, and the leading term of its variance. */
    private record Terms(double value, double correction, double variance) {}

    private final class AtMaximum implements Local {
        /** How far the posterior means of the parameters lie from the maximum. */
        private final double[] shifts;

        AtMaximum(double[] shifts) {
            this.shifts = shifts;
        }

        private Terms termsOf(ToDoubleFunction<double[]> function) {
            double[] gradient = new double[size];
            double[] hessian = new double[size * size];
            double value = differentiate(function, gradient, hessian);
            return new Terms(
                    value,
                    dot(gradient, shifts) + dot(hessian, covariance) / 2,
                    dot(gradient, timesCovariance(gradient)));
        }

        @Override
        public double[] centre() {
            return fit.values();
        }

        @Override
        public double logMeanOfExponential(ToDoubleFunction<double[]> exponent) {
            Terms terms = termsOf(exponent);
            return terms.value + Elementary.log1p(terms.correction + terms.variance / 2);
        }

        @Override
        public double mean(ToDoubleFunction<double[]> function) {
            Terms terms = termsOf(function);
            return terms.value + terms.correction;
        }

        /** E g² - (E g)², each by the expansion. */
        @Override
        public double variance(ToDoubleFunction<double[]> function) {
            Terms terms = termsOf(function);
            return terms.variance - terms.correction * terms.correction;
        }
    }
}
