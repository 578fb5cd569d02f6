package fuzzylife.estimate;

/** What a full search met besides its answer, from the least troubling to the most. */
public enum Rival {
    NONE,
    /** A limit or an edge that may beat the peak of a similar sample. */
    LIMIT,
    /** A lower peak, on which a single climb could have ended. */
    PEAK;

    Rival orWorse(Rival other) {
        return compareTo(other) < 0 ? other : this;
    }
}
