package fuzzylife.fuzzy;

/** The order of a sample's rows: by their corners, then by their causes and their entry times. */
final class RowOrder {
    private RowOrder() {}

    static int compare(Sample sample, int a, int b) {
        for (int corner = 0; corner < Sample.CORNERS; corner++) {
            double[] column = sample.corner(corner);
            if (column[a] != column[b]) {
                return column[a] < column[b] ? -1 : 1;
            }
        }
        return sample.cause(a) != sample.cause(b)
                ? Integer.compare(sample.cause(a), sample.cause(b))
                : Double.compare(sample.entry(a), sample.entry(b));
    }
}
