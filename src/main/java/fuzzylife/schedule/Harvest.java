package fuzzylife.schedule;

import fuzzylife.simulate.Block;
import fuzzylife.simulate.Replicator;
import fuzzylife.tally.Assignment;
import fuzzylife.tally.Ledger;
import fuzzylife.tally.Tally;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What tasks bring back. Harvests may be combined in any order and anywhere, with the same result. */
public final class Harvest {
    private final Map<Integer, Ledger> ledgers = new TreeMap<>();
    /** For each kind of cell, the work done and the seconds it took. */
    private final Map<Long, double[]> timings = new HashMap<>();

    private final List<Assignment> leftovers = new ArrayList<>();
    private final List<Pieces.Piece> pieces = new ArrayList<>();
    private final Map<String, Long> files = new TreeMap<>();

    /** By cell. */
    public Map<Integer, Ledger> ledgers() {
        return ledgers;
    }

    /** What was assigned but not reached in time. */
    public List<Assignment> leftovers() {
        return leftovers;
    }

    /** The files of kept replicates that go with these tallies, and their sizes. */
    public Map<String, Long> files() {
        return files;
    }

    List<Pieces.Piece> pieces() {
        return pieces;
    }

    /** Tallies a whole block, and shows the listener those of its replicates that no earlier run has kept. */
    void add(Assignment assignment, Block block, Replicator.@Nullable Listener listener) {
        ledger(assignment.cell()).add(block.first(), block.cell().blockSize(), block.tally());
        if (listener != null) {
            listener.accept(block, (int) Math.max(0, assignment.known() - block.first()));
        }
    }

    /** About what {@link #write} writes. */
    public long bytes() {
        return ledgers.values().stream().mapToLong(Ledger::bytes).sum()
                + pieces.stream().mapToLong(piece -> piece.packed().length).sum();
    }

    Map<Long, double[]> timings() {
        return timings;
    }

    public Ledger ledger(int cell) {
        return ledgers.computeIfAbsent(cell, unused -> new Ledger());
    }

    void time(long kind, double work, double seconds) {
        double[] timing = timings.computeIfAbsent(kind, unused -> new double[2]);
        timing[0] += work;
        timing[1] += seconds;
    }

    /** Takes in another harvest and returns this one. */
    public Harvest absorb(Harvest other) {
        other.ledgers.forEach((cell, ledger) -> ledger(cell).add(ledger));
        other.timings.forEach((kind, timing) -> time(kind, timing[0], timing[1]));
        leftovers.addAll(other.leftovers);
        pieces.addAll(other.pieces);
        files.putAll(other.files);
        return this;
    }

    public void write(DataOutput out) throws IOException {
        out.writeInt(ledgers.size());
        for (Map.Entry<Integer, Ledger> entry : ledgers.entrySet()) {
            out.writeInt(entry.getKey());
            entry.getValue().write(out);
        }
        out.writeInt(timings.size());
        for (Map.Entry<Long, double[]> entry : timings.entrySet()) {
            out.writeLong(entry.getKey());
            out.writeDouble(entry.getValue()[0]);
            out.writeDouble(entry.getValue()[1]);
        }
        Assignment.writeAll(leftovers, out);
        Assignment.writeAll(pieces.stream().map(Pieces.Piece::part).toList(), out);
        for (Pieces.Piece piece : pieces) {
            out.writeInt(piece.packed().length);
            out.write(piece.packed());
        }
        out.writeInt(files.size());
        for (Map.Entry<String, Long> file : files.entrySet()) {
            out.writeUTF(file.getKey());
            out.writeLong(file.getValue());
        }
    }

    public static Harvest read(DataInput in) throws IOException {
        Harvest harvest = new Harvest();
        for (int left = in.readInt(); left > 0; left--) {
            harvest.ledgers.put(in.readInt(), Ledger.read(in, Tally.FORMAT));
        }
        for (int left = in.readInt(); left > 0; left--) {
            harvest.time(in.readLong(), in.readDouble(), in.readDouble());
        }
        harvest.leftovers.addAll(Assignment.readAll(in));
        for (Assignment part : Assignment.readAll(in)) {
            byte[] packed = new byte[in.readInt()];
            in.readFully(packed);
            harvest.pieces.add(new Pieces.Piece(part, packed));
        }
        for (int left = in.readInt(); left > 0; left--) {
            harvest.files.put(in.readUTF(), in.readLong());
        }
        return harvest;
    }
}
