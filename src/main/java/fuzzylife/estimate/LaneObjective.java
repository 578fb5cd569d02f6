package fuzzylife.estimate;

/** The function that a {@link Climb} minimises, for eight samples of exact times at once, one in each lane. */
public interface LaneObjective {
    /** Times this close, as a share of their size, may count as tied. Their spacing would keep too few digits. */
    double TIED = 1e-7;

    /**
     * Takes the ordered times, of which the i-th of a lane is entry {@code 8 i + lane}. None may lie outside the
     * support.
     */
    void load(double[] times);

    /** Whether it reads the differences between the times, so that they must not be nearly {@link #TIED}. */
    boolean hasSpacings();

    /** The row that the caller fills with one coordinate. */
    double[] coordinate(int index);

    void evaluate();

    /** The rows of the value, the gradient, and the Hessian's lower triangle. Each evaluation overwrites them. */
    double[][] results();
}
