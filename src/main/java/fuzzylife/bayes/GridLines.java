package fuzzylife.bayes;

/** A grid's masses as lines along one axis, each a piecewise cubic with its running integral. */
final class GridLines {
    private final Grid grid;
    private final int axis;
    private double[] masses = new double[0];
    private double[] running = masses;

    int length;
    int count;
    /** The difference in index between neighbours on a line. */
    int step;

    GridLines(Grid grid, int axis) {
        this.grid = grid;
        this.axis = axis;
    }

    /** Computes the running integrals from the grid's current weights. */
    void integrate() {
        length = grid.sizes[axis];
        count = grid.sizes[1 - axis];
        step = grid.stride(axis);
        masses = grid.cloud.weights;
        running = running.length < masses.length ? new double[masses.length] : running;
        for (int line = 0; line < count; line++) {
            int point = first(line) + step;
            double previous = masses[point - step];
            double own = masses[point];
            double next = masses[point + step];
            double sum = previous + own / 2;
            running[point] = sum;
            for (int i = 1; i < length - 2; i++) {
                point += step;
                double afterNext = masses[point + step];
                sum += (13 * (own + next) - previous - afterNext) * (1.0 / 24);
                running[point] = sum;
                previous = own;
                own = next;
                next = afterNext;
            }
        }
    }

    /** The first point of a line. */
    int first(int line) {
        return line * grid.stride(1 - axis);
    }

    /** The mass of a point's line before it. Not for the first or last point of a line. */
    double before(int point) {
        return running[point];
    }

    /** Writes the mass before a place {@code share} of the way to the next point, and then its derivative. */
    void interpolate(int point, double share, double[] out) {
        double previous = masses[point - step];
        double own = masses[point];
        double next = masses[point + step];
        double second = (previous + next) / 2 - own;
        double third = (masses[point + 2 * step] - previous) * (1.0 / 6) + (own - next) / 2;
        double first = next - own - second - third;
        out[0] =
                running[point] + share * (own + share * (first / 2 + share * (second * (1.0 / 3) + share * third / 4)));
        out[1] = own + share * (first + share * (second + share * third));
    }
}
