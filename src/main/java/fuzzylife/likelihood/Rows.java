package fuzzylife.likelihood;

import fuzzylife.fuzzy.Sample;
import fuzzylife.numerics.Kernels;
import java.util.Arrays;

/** Some of the rows of a sample. */
final class Rows {
    private Sample sample = new Sample();
    private int[] rows = new int[Kernels.LANES];
    private int size;

    void reset(Sample newSample) {
        sample = newSample;
        size = 0;
    }

    void add(int row) {
        rows = size < rows.length ? rows : Arrays.copyOf(rows, 2 * size);
        rows[size++] = row;
    }

    Sample sample() {
        return sample;
    }

    int size() {
        return size;
    }

    int get(int index) {
        return rows[index];
    }
}
