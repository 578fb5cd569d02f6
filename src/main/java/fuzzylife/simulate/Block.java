package fuzzylife.simulate;

import fuzzylife.analysis.Outcomes;
import fuzzylife.study.Cell;
import fuzzylife.tally.Layout;
import fuzzylife.tally.Tally;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;

/**
 * The results of consecutive replicates of one cell. Slot i is replicate {@code first + i}.
 *
 * @param outcomes for each method
 * @param courses for each sample in turn, a column of its failures and one of its durations
 */
@SuppressWarnings("ArrayRecordComponent") // A view of working columns, which is never compared.
public record Block(Cell cell, Layout layout, Outcomes[] outcomes, double[][] courses, long first, int count) {
    /** With slots of its own, for {@link #fill}. */
    public static Block empty(Cell cell, Layout layout, long first, int count) {
        Outcomes[] outcomes = new Outcomes[layout.methods().size()];
        Arrays.setAll(
                outcomes,
                i -> new Outcomes(
                        layout.methods().get(i), layout.targets().get(i).size(), cell.blockSize()));
        return new Block(cell, layout, outcomes, new double[2 * layout.samples()][Cell.LARGEST_BLOCK], first, count);
    }

    public Tally tally() {
        return Tally.of(layout, outcomes, courses, first, count);
    }

    /** Its replicates, one after the other. */
    public byte[] pack() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            for (int slot = 0; slot < count; slot++) {
                for (Outcomes own : outcomes) {
                    own.write(slot, out);
                }
                for (double[] column : courses) {
                    out.writeDouble(column[slot]);
                }
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    /** Takes in the replicates that another block packed. */
    public void fill(long firstPacked, byte[] packed) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(packed))) {
            for (int slot = (int) (firstPacked - first); in.available() > 0; slot++) {
                for (Outcomes own : outcomes) {
                    own.read(slot, in);
                }
                for (double[] column : courses) {
                    column[slot] = in.readDouble();
                }
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }
}
