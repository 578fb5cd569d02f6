package fuzzylife.table;

import fuzzylife.numerics.Decimals;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One row of a table. */
public final class Row {
    private final @Nullable Object[] values;

    /** NaN becomes null, and an Integer a Long. */
    public Row(@Nullable Object... values) {
        this.values = values;
        for (int i = 0; i < values.length; i++) {
            if (values[i] instanceof Double real && real.isNaN()) {
                values[i] = null;
            } else if (values[i] instanceof Integer count) {
                values[i] = count.longValue();
            }
        }
    }

    public Row followedBy(@Nullable Object... more) {
        @Nullable Object[] all = Arrays.copyOf(values, values.length + more.length);
        System.arraycopy(more, 0, all, values.length, more.length);
        return new Row(all);
    }

    /** The values at these indices; a negative index gives null. */
    public Row select(int[] indices) {
        @Nullable Object[] picked = new Object[indices.length];
        for (int i = 0; i < indices.length; i++) {
            picked[i] = get(indices[i]);
        }
        return new Row(picked);
    }

    public @Nullable Object get(int index) {
        return index < 0 ? null : values[index];
    }

    /** NaN for null. */
    public double number(int index) {
        return get(index) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    /** Empty for null; numbers in their shortest exact form. */
    public String text(int index) {
        Object value = get(index);
        return value == null ? "" : value instanceof Double real ? Decimals.shortest(real) : value.toString();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Row that && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return Arrays.toString(values);
    }
}
