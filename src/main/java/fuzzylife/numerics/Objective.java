package fuzzylife.numerics;

/** A function to be maximised. */
@FunctionalInterface
public interface Objective {
    /** The value at {@code x}, with its gradient and its Hessian by rows. Not finite outside the domain. */
    double evaluate(double[] x, double[] gradient, double[] hessian);
}
