package fuzzylife.tally;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The replicates of a cell from {@code from} up to, but not including, {@code to}.
 *
 * @param known replicates below this were kept by an earlier run, and must not be written again
 * @param goal the end of the whole range that this was cut from. No block reaches beyond it
 */
public record Assignment(int cell, long from, long to, long known, long goal) {
    /** A whole range, which must begin at the start of a block. */
    public Assignment(int cell, long from, long to, long known) {
        this(cell, from, to, known, to);
    }

    public long count() {
        return to - from;
    }

    /** The whole block in which this begins. */
    public Assignment firstBlock(int blockSize) {
        long border = from - from % blockSize;
        return part(border, Math.min(border + blockSize, goal));
    }

    /** How many of its replicates no earlier run has counted. */
    public long fresh() {
        return Math.max(0, to - Math.max(from, known));
    }

    public Assignment part(long start, long end) {
        return new Assignment(cell, start, end, known, goal);
    }

    public static void writeAll(List<Assignment> assignments, DataOutput out) throws IOException {
        out.writeInt(assignments.size());
        for (Assignment assignment : assignments) {
            out.writeInt(assignment.cell);
            out.writeLong(assignment.from);
            out.writeLong(assignment.to);
            out.writeLong(assignment.known);
            out.writeLong(assignment.goal);
        }
    }

    public static List<Assignment> readAll(DataInput in) throws IOException {
        List<Assignment> assignments = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            assignments.add(new Assignment(in.readInt(), in.readLong(), in.readLong(), in.readLong(), in.readLong()));
        }
        return assignments;
    }
}
