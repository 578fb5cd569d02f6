package fuzzylife.numerics.kernel;

/** A column seen as {@code scale * column[i] + offset}. Kernels apply the map as they load, which saves a pass. */
public final class View {
    double[] column;
    double scale = 1;
    double offset;

    public View(double[] column) {
        this.column = column;
    }

    public View set(double[] newColumn, double newScale, double newOffset) {
        column = newColumn;
        return set(newScale, newOffset);
    }

    public View set(double newScale, double newOffset) {
        scale = newScale;
        offset = newOffset;
        return this;
    }

    public void setColumn(double[] newColumn) {
        column = newColumn;
    }

    public double get(int index) {
        return Math.fma(column[index], scale, offset);
    }
}
