package fuzzylife.search;

import fuzzylife.numerics.Objective;

/** A function that has no value once it has been evaluated a given number of times, which ends any search on it. */
public final class Budget implements Objective {
    private final Objective function;
    private int left;

    public Budget(Objective function, int evaluations) {
        this.function = function;
        left = evaluations;
    }

    public boolean isSpent() {
        return left < 0;
    }

    @Override
    public double evaluate(double[] x, double[] gradient, double[] hessian) {
        return --left < 0 ? Double.NaN : function.evaluate(x, gradient, hessian);
    }
}
