package fuzzylife.numerics;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** Gives a function its gradient and Hessian by central differences, from one batch of evaluations. */
public final class Differences implements Objective {
    /** A function of several variables, taken at many points at once. */
    @FunctionalInterface
    public interface Batch {
        /** Point i is {@code points[0][i], points[1][i], ...}. */
        void evaluate(double[][] points, int count, double[] values);
    }

    private final Batch function;
    private final double[] steps;
    private final double[][] points;
    private final double[] values;

    /** The caller may change {@code steps} between evaluations. */
    public Differences(Batch function, double[] steps) {
        this.function = function;
        this.steps = steps;
        int count = 1 + steps.length * (steps.length + 1);
        points = new double[steps.length][count];
        values = new double[count];
    }

    /** For a function that takes one point at a time. */
    public static Differences ofEach(ToDoubleFunction<double[]> function, double[] steps) {
        double[] point = new double[steps.length];
        return new Differences(
                (points, count, values) -> {
                    for (int i = 0; i < count; i++) {
                        for (int row = 0; row < point.length; row++) {
                            point[row] = points[row][i];
                        }
                        values[i] = function.applyAsDouble(point);
                    }
                },
                steps);
    }

    @Override
    public double evaluate(double[] x, double[] gradient, double[] hessian) {
        int size = steps.length;
        for (int row = 0; row < size; row++) {
            Arrays.fill(points[row], x[row]);
        }
        for (int row = 0; row < size; row++) {
            for (int column = 0; column <= row; column++) {
                int pair = pair(row, column);
                points[row][pair] = x[row] + steps[row];
                points[row][pair + 1] = x[row] - steps[row];
                points[column][pair] = x[column] + steps[column];
                points[column][pair + 1] = x[column] - steps[column];
            }
        }
        function.evaluate(points, values.length, values);
        for (int row = 0; row < size; row++) {
            gradient[row] = (values[pair(row, row)] - values[pair(row, row) + 1]) / (2 * steps[row]);
            for (int column = 0; column <= row; column++) {
                double bend = row == column
                        ? bend(row, row)
                        : (bend(row, column) - bend(row, row) - bend(column, column)) / 2;
                hessian[row * size + column] = bend / (steps[row] * steps[column]);
                hessian[column * size + row] = hessian[row * size + column];
            }
        }
        return values[0];
    }

    /** The index of the point that steps up in both these coordinates. The next point steps down in both. */
    private static int pair(int row, int column) {
        return 1 + row * (row + 1) + 2 * column;
    }

    /** The second difference f(x + h) + f(x - h) - 2 f(x), for the step h of that pair of points. */
    private double bend(int row, int column) {
        return values[pair(row, column)] + values[pair(row, column) + 1] - 2 * values[0];
    }
}
