package fuzzylife.bayes;

import java.util.Arrays;

/** A grid's masses as lines along one axis, each a piecewise cubic with its running integral. */
final class GridLines {
    final int length;
    final int count;

    private final Grid grid;
    private final int axis;
    private final double[] masses;
    private final double[] running;

    GridLines(Grid grid, int axis) {
        this.grid = grid;
        this.axis = axis;
        length = grid.sizes[axis];
        count = grid.sizes[1 - axis];
        masses = arrange(grid.weights);
        running = new double[masses.length];
        for (int line = 0; line < count; line++) {
            int first = line * length;
            double sum = masses[first] + masses[first + 1] / 2;
            running[first + 1] = sum;
            for (int i = first + 1; i < first + length - 2; i++) {
                sum += (13 * (masses[i] + masses[i + 1]) - masses[i - 1] - masses[i + 2]) * (1.0 / 24);
                running[i + 1] = sum;
            }
        }
    }

    /** A copy of a column of the grid, line after line. */
    double[] arrange(double[] column) {
        if (axis == 0) {
            return Arrays.copyOf(column, grid.count());
        }
        double[] arranged = new double[grid.count()];
        for (int line = 0; line < count; line++) {
            for (int i = 0; i < length; i++) {
                arranged[line * length + i] = column[line + i * count];
            }
        }
        return arranged;
    }

    /** The mass of a point's line before it. Not for the first or last point of a line. */
    double before(int point) {
        return running[point];
    }

    /** The same at a share of the way to the next point; {@code out} gets it and then its slope. */
    void interpolate(int point, double share, double[] out) {
        double previous = masses[point - 1];
        double own = masses[point];
        double next = masses[point + 1];
        double second = (previous + next) / 2 - own;
        double third = (masses[point + 2] - previous) * (1.0 / 6) + (own - next) / 2;
        double first = next - own - second - third;
        out[0] =
                running[point] + share * (own + share * (first / 2 + share * (second * (1.0 / 3) + share * third / 4)));
        out[1] = own + share * (first + share * (second + share * third));
    }
}
