package fuzzylife.cut;

/** The least and greatest value over a box. An end is proven, or else the best that a search found. */
public record Range(double lower, double upper, boolean lowerIsProven, boolean upperIsProven) {
    static Range proven(double one, double other) {
        return new Range(Math.min(one, other), Math.max(one, other), true, true);
    }

    /** Widened to hold another range, whose ends may be missing. */
    Range including(Range other) {
        return new Range(
                other.lower < lower || Double.isNaN(lower) ? other.lower : lower,
                other.upper > upper || Double.isNaN(upper) ? other.upper : upper,
                lowerIsProven,
                upperIsProven);
    }
}
