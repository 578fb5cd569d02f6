package fuzzylife.likelihood;

import fuzzylife.fuzzy.Strata;
import fuzzylife.numerics.Objective;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The log-likelihood of all the strata, which is the sum of each one's {@link Likelihood}. */
public final class JointLikelihood implements Objective {
    private final List<Likelihood> parts;

    /** Null for one sample, whose coordinates are the model's own. */
    private final @Nullable StrataSum sum;

    /** Without derivatives it is faster, and only {@link #value} may be called. */
    public JointLikelihood(Coordinates coordinates, boolean withDerivatives) {
        parts = IntStream.range(0, coordinates.joint().strata().size())
                .mapToObj(stratum -> new Likelihood(coordinates.ofStratum(stratum), withDerivatives))
                .toList();
        sum = parts.size() == 1 ? null : new StrataSum(coordinates, parts);
    }

    /** The log-likelihood of some data at given parameter values. */
    public static double at(Coordinates coordinates, Strata data, double[] values) {
        JointLikelihood likelihood = new JointLikelihood(coordinates, false);
        likelihood.load(data);
        double[] x = new double[coordinates.size()];
        coordinates.fromValues(values, x);
        return likelihood.value(x);
    }

    /** The data must not change until the next call. */
    public void load(Strata data) {
        for (int stratum = 0; stratum < parts.size(); stratum++) {
            parts.get(stratum).load(data.get(stratum));
        }
    }

    @Override
    public double evaluate(double[] x, double[] gradient, double[] hessian) {
        return sum == null ? parts.get(0).evaluate(x, gradient, hessian) : sum.evaluate(x, gradient, hessian);
    }

    public double value(double[] x) {
        return value(x, Care.FULL);
    }

    public double value(double[] x, Care care) {
        double total = 0;
        for (int stratum = 0; stratum < parts.size(); stratum++) {
            total += parts.get(stratum).value(sum == null ? x : sum.pointOf(stratum, x), care);
        }
        return total;
    }

    /** See {@link Likelihood#rough}. It is null if there are several samples. */
    public @Nullable Objective rough() {
        return sum == null ? parts.get(0).rough() : null;
    }
}
