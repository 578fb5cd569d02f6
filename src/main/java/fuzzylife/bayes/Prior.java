package fuzzylife.bayes;

import fuzzylife.expression.Expression;
import fuzzylife.family.Parameter;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.GammaFunctions;
import fuzzylife.numerics.Normal;
import java.io.Serializable;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.special.Beta;

/**
 * A prior for one parameter. It is truncated to the parameter's domain.
 *
 * @param lower with {@code upper}, the ends of the law's own support
 */
public record Prior(Kind kind, Argument first, Argument second, double lower, double upper) implements Serializable {
    /** A shape below this leaves much of the mass hundreds of powers of ten away. */
    private static final double VAGUE_SHAPE = 0.2;

    /** The laws on offer, with the meaning of their arguments. */
    public enum Kind {
        GAMMA("shape, rate"),
        INVERSE_GAMMA("shape, scale"),
        LOGNORMAL("meanlog, sdlog"),
        NORMAL("mean, sd"),
        UNIFORM("lower, upper"),
        BETA("a, b"),
        /** The improper density θ^-c. */
        POWER("c");

        private final String arguments;

        Kind(String arguments) {
            this.arguments = arguments;
        }

        public String arguments() {
            return arguments;
        }

        boolean needsPositive(int argument) {
            return switch (this) {
                case GAMMA, INVERSE_GAMMA, BETA -> true;
                case LOGNORMAL, NORMAL -> argument == 1;
                case UNIFORM, POWER -> false;
            };
        }
    }

    /**
     * A number, or a hyperparameter.
     *
     * @param number for a hyperparameter, a value that its prior finds likely
     * @param hyperparameter its index, or -1
     */
    record Argument(double number, int hyperparameter) implements Serializable {
        static Argument of(double number) {
            return new Argument(number, -1);
        }

        /** As a formula, in which hyperparameter i is column i. */
        Expression expression() {
            return hyperparameter < 0 ? Expression.constant(number) : Expression.column(hyperparameter, false);
        }

        double at(IntToDoubleFunction hyperparameters) {
            return hyperparameter < 0 ? number : hyperparameters.applyAsDouble(hyperparameter);
        }
    }

    /**
     * A parameter's value as a formula.
     *
     * @param toUpper its distance from the prior's upper end, in a form that keeps its digits there
     */
    record Place(Expression value, Expression toUpper) {}

    IntStream hyperparameters() {
        return IntStream.of(first.hyperparameter, second.hyperparameter).filter(index -> index >= 0);
    }

    boolean hasHyperparameters() {
        return first.hyperparameter >= 0 || second.hyperparameter >= 0;
    }

    /** Whether it may hold much of a posterior's mass on a plateau, far from the mode and far below its height. */
    boolean isVague() {
        return switch (kind) {
            case GAMMA, INVERSE_GAMMA -> first.number < VAGUE_SHAPE;
            case BETA -> Math.min(first.number, second.number) < VAGUE_SHAPE;
            case LOGNORMAL -> second.number > 1 / VAGUE_SHAPE;
            case POWER -> true;
            case NORMAL, UNIFORM -> false;
        };
    }

    PriorRange range(Parameter parameter) {
        return new PriorRange(Math.max(parameter.least(), lower), Math.min(parameter.greatest(), upper));
    }

    /** A value that the prior finds likely; NaN if it has no preference. */
    double centre() {
        return switch (kind) {
            case GAMMA -> first.number / second.number;
            case INVERSE_GAMMA -> second.number / first.number;
            case LOGNORMAL -> Elementary.exp(first.number);
            case NORMAL -> first.number;
            case UNIFORM -> (lower + upper) / 2;
            case BETA -> lower + (upper - lower) * first.number / (first.number + second.number);
            case POWER -> Double.NaN;
        };
    }

    /** The log density less its {@link #logConstant}. */
    Expression logKernel(Place place) {
        Expression x = place.value;
        Expression a = first.expression();
        Expression b = second.expression();
        return switch (kind) {
            case GAMMA -> x.log().times(a.plus(-1)).minus(x.times(b));
            case INVERSE_GAMMA -> x.log().times(a.plus(1)).negate().minus(b.over(x));
            case LOGNORMAL -> x.log().minus(a).over(b).square().times(-0.5).minus(x.log());
            case NORMAL -> x.minus(a).over(b).square().times(-0.5);
            case UNIFORM -> Expression.ZERO;
            case BETA ->
                x.plus(-lower).log().times(a.plus(-1)).plus(place.toUpper.log().times(b.plus(-1)));
            case POWER -> x.log().times(a).negate();
        };
    }

    /** The log of the normalising constant over a range, less terms that do not depend on the hyperparameters. */
    double logConstant(IntToDoubleFunction hyperparameters, PriorRange range) {
        double a = first.at(hyperparameters);
        double b = second.at(hyperparameters);
        double whole = switch (kind) {
            case GAMMA, INVERSE_GAMMA -> a * Elementary.log(b) - GammaFunctions.logGamma(a);
            case LOGNORMAL, NORMAL -> -Elementary.log(b);
            case BETA ->
                GammaFunctions.logGamma(a + b)
                        - GammaFunctions.logGamma(a)
                        - GammaFunctions.logGamma(b)
                        - (a + b) * Elementary.log(upper - lower);
            case UNIFORM, POWER -> 0;
        };
        return range.least() == lower && range.greatest() == upper ? whole : whole - logShareIn(range, a, b);
    }

    private double logShareIn(PriorRange range, double a, double b) {
        double from = range.least();
        double to = range.greatest();
        return switch (kind) {
            case GAMMA -> Elementary.log(gammaShare(a, b * to) - gammaShare(a, b * from));
            case INVERSE_GAMMA -> Elementary.log(gammaShare(a, b / from) - gammaShare(a, b / to));
            case LOGNORMAL -> logNormalShare((Elementary.log(from) - a) / b, (Elementary.log(to) - a) / b);
            case NORMAL -> logNormalShare((from - a) / b, (to - a) / b);
            case BETA ->
                Elementary.log(Beta.regularizedBeta((to - lower) / (upper - lower), a, b)
                        - Beta.regularizedBeta((from - lower) / (upper - lower), a, b));
            case UNIFORM, POWER -> 0;
        };
    }

    private static double gammaShare(double shape, double x) {
        return x == Double.POSITIVE_INFINITY ? 1 : org.hipparchus.special.Gamma.regularizedGammaP(shape, x);
    }

    /** ln(Φ(to) - Φ(from)), taken in the lower tail. */
    private static double logNormalShare(double from, double to) {
        if (from > 0) {
            return logNormalShare(-to, -from);
        }
        double logUpper = to == Double.POSITIVE_INFINITY ? 0 : Normal.logCdf(to);
        return from == Double.NEGATIVE_INFINITY
                ? logUpper
                : logUpper + Elementary.log1mexp(Normal.logCdf(from) - logUpper);
    }
}
