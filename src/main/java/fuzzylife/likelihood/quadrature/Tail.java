package fuzzylife.likelihood.quadrature;

/** The part of a row beyond a time, where its membership stays at 1. */
public interface Tail {
    /** Sets the log of the mass beyond the time, then the sums of {@link Masses} for a mass of 1. */
    void evaluate(double time, double[] out);
}
