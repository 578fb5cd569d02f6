package fuzzylife.fuzzy;

/** The extremes of a sample's rows and the kinds of row that it has, found in one pass. */
final class Extent {
    double leastLower;
    double leastUpper;
    /** These two are at least 0. */
    double greatestLower;

    double greatestCore;
    boolean anyExact;
    boolean anyFuzzy;
    boolean anyCensored;
    boolean anyCause;

    /** Whether, beside named causes, some unit failed by an unknown one. */
    boolean anyUnexplained;

    /** For exact times in rising order. */
    void setOrdered(double least, double greatest) {
        leastLower = least;
        leastUpper = least;
        greatestLower = Math.max(0, greatest);
        greatestCore = greatestLower;
        anyExact = true;
        anyFuzzy = false;
        anyCensored = false;
        anyCause = false;
        anyUnexplained = false;
    }

    void measure(double[] lower, double[] coreLower, double[] upper, int[] causes, int size) {
        double leastStart = Double.POSITIVE_INFINITY;
        double leastEnd = Double.POSITIVE_INFINITY;
        double latestStart = 0;
        double latestCore = 0;
        int censored = 0;
        int exact = 0;
        int fuzzy = 0;
        int named = 0;
        for (int row = 0; row < size; row++) {
            double start = lower[row];
            double end = upper[row];
            if (start < leastStart) {
                leastStart = start;
            }
            if (end < leastEnd) {
                leastEnd = end;
            }
            if (start > latestStart) {
                latestStart = start;
            }
            if (coreLower[row] > latestCore) {
                latestCore = coreLower[row];
            }
            named |= causes[row];
            if (end == Double.POSITIVE_INFINITY) {
                censored++;
                fuzzy += start < coreLower[row] ? 1 : 0;
            } else if (start < end) {
                fuzzy++;
            } else {
                exact++;
            }
        }
        leastLower = leastStart;
        leastUpper = leastEnd;
        greatestLower = latestStart;
        greatestCore = latestCore;
        anyExact = exact > 0;
        anyFuzzy = fuzzy > 0;
        anyCensored = censored > 0;

        anyCause = named != 0;
        anyUnexplained = anyCause && hasUnexplained(upper, causes, size);
    }

    private static boolean hasUnexplained(double[] upper, int[] causes, int size) {
        for (int row = 0; row < size; row++) {
            if (causes[row] == 0 && upper[row] < Double.POSITIVE_INFINITY) {
                return true;
            }
        }
        return false;
    }
}
