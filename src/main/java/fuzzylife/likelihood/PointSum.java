package fuzzylife.likelihood;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Program;
import fuzzylife.fuzzy.Sample;
import fuzzylife.numerics.kernel.Kernels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Weighted sums of a program's outputs over times. */
final class PointSum {
    private static final int CHUNK = 256;

    private final Evaluator evaluator;
    private final double[] timeColumn;

    private final double[] weightColumn = new double[CHUNK];

    private double[] times = new double[Kernels.LANES];

    private double[] weights = times.clone();
    /** The row of the sample that each point belongs to, unless they are the whole sample. */
    private int[] rows = new int[times.length];

    private boolean isWholeSample;
    private int size;
    private boolean loaded;

    PointSum(Program program) {
        evaluator = new Evaluator(program, CHUNK);
        timeColumn = evaluator.column(0);
    }

    void clear() {
        size = 0;
        isWholeSample = false;
    }

    void add(double time, double weight, int row) {
        rows = size < rows.length ? rows : Arrays.copyOf(rows, 2 * size);
        rows[size] = row;
        if (size == times.length) {
            times = Arrays.copyOf(times, 2 * size);

            weights = Arrays.copyOf(weights, 2 * size);
        }
        times[size] = time;

        weights[size++] = weight;
        loaded = false;
    }

    /** Replaces the points by the lower ends of a sample's rows. */
    void set(Sample sample) {
        size = sample.size();
        isWholeSample = true;
        if (times.length < size) {
            times = new double[size];

            weights = new double[size];
        }
        System.arraycopy(sample.corner(0), 0, times, 0, size);
        System.arraycopy(sample.counts(), 0, weights, 0, size);
        loaded = false;
    }

    /**
     * Adds the weighted sum of output k to each {@code totals[k]}. If {@code byRow} is given, each point also adds
     * output 0, times the sign of its weight, to the entry of its row.
     */
    void addTo(double[] totals, double[] scalars, double @Nullable [] byRow) {
        if (size > 0) {
            evaluator.bind(scalars);
        }
        for (int from = 0; from < size; from += CHUNK) {
            int count = Math.min(CHUNK, size - from);
            if (loaded) {
                evaluator.rerun(count);
            } else {
                System.arraycopy(times, from, timeColumn, 0, count);

                System.arraycopy(weights, from, weightColumn, 0, count);
                Arrays.fill(timeColumn, count, Kernels.padded(count), timeColumn[0]);
                evaluator.run(count);
            }
            Kernels.SUMS.addDots(weightColumn, evaluator.outputs(), count, totals);
            for (int i = 0; byRow != null && i < count; i++) {
                byRow[isWholeSample ? from + i : rows[from + i]] +=
                        Math.signum(weightColumn[i]) * evaluator.output(0).get(i);
            }
        }
        loaded = size <= CHUNK;
    }
}
