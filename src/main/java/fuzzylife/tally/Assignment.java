package fuzzylife.tally;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The replicates of a cell from a block's border up to {@code to}.
 *
 * @param known replicates below this were kept by an earlier run, and must not be written again
 */
public record Assignment(int cell, long from, long to, long known) {
    public Assignment part(long start, long end) {
        return new Assignment(cell, start, end, known);
    }

    public static void writeAll(List<Assignment> assignments, DataOutput out) throws IOException {
        out.writeInt(assignments.size());
        for (Assignment assignment : assignments) {
            out.writeInt(assignment.cell);
            out.writeLong(assignment.from);
            out.writeLong(assignment.to);
            out.writeLong(assignment.known);
        }
    }

    public static List<Assignment> readAll(DataInput in) throws IOException {
        List<Assignment> assignments = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            assignments.add(new Assignment(in.readInt(), in.readLong(), in.readLong(), in.readLong()));
        }
        return assignments;
    }
}
