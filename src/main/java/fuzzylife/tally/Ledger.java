package fuzzylife.tally;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The finished replicates of one cell, as tallies on the nodes of a fixed binary tree over its blocks. Two tallies are
 * merged only when they are siblings, so the bits do not depend on who computed what or on the order of arrival, and a
 * cell of any size needs one tally for each binary digit of its count.
 */
public final class Ledger {
    /**
     * A node of the tree: {@code size} replicates from {@code first}, which is a multiple of {@code size}. Only a
     * cell's last block may hold fewer.
     */
    private record Span(long first, long size, Tally tally) {
        boolean isWhole() {
            return tally.replications() == size;
        }

        long end() {
            return first + tally.replications();
        }
    }

    /** In order, and disjoint. */
    private final List<Span> spans = new ArrayList<>(2);

    /** Adds a block or a node, unless it is already covered. It replaces any spans that lie within it. */
    public void add(long first, long size, Tally tally) {
        Span span = new Span(first, size, tally);
        int place = spans.size();
        while (place > 0 && spans.get(place - 1).end() > first) {
            place--;
        }
        if (place < spans.size()
                && spans.get(place).first <= first
                && spans.get(place).end() >= span.end()) {
            return;
        }
        while (place < spans.size() && spans.get(place).first < span.end()) {
            spans.remove(place);
        }
        // Merges with the sibling for as long as it is there, like a carry in binary addition. Sizes are powers of two,
        // so siblings' first replicates differ in just the bit of their size.
        while (span.isWhole()) {
            boolean isLeft = (span.first & span.size) == 0;
            int beside = isLeft ? place : place - 1;
            Span sibling = beside >= 0 && beside < spans.size() ? spans.get(beside) : span;
            if (sibling.first != (span.first ^ span.size) || sibling.size != span.size || !sibling.isWhole()) {
                break;
            }
            spans.remove(beside);
            place = beside;
            span = new Span(
                    span.first & ~span.size,
                    2 * span.size,
                    isLeft ? span.tally.plus(sibling.tally) : sibling.tally.plus(span.tally));
        }
        spans.add(place, span);
    }

    public void add(Ledger other) {
        other.spans.forEach(span -> add(span.first, span.size, span.tally));
    }

    /** The number of replicates done. */
    public long done() {
        long done = 0;
        for (Span span : spans) {
            done += span.tally.replications();
        }
        return done;
    }

    /** About how many rows the cell has in the tables, once any replicate is done. */
    public int rows() {
        return spans.isEmpty() ? 0 : spans.get(0).tally.rows();
    }

    /** One past the last replicate done. */
    public long reach() {
        return spans.isEmpty() ? 0 : spans.get(spans.size() - 1).end();
    }

    /** What is still to do below a goal. A short block is computed again from its start. */
    public List<Assignment> missing(int cell, long goal) {
        List<Assignment> missing = new ArrayList<>();
        long from = 0;
        long known = 0;
        for (Span span : spans) {
            if (span.first > known) {
                missing.add(new Assignment(cell, from, span.first, known));
            }
            known = span.end();
            from = span.isWhole() ? known : span.first;
        }
        if (goal > known) {
            missing.add(new Assignment(cell, from, goal, known));
        }
        return missing;
    }

    public Tally total(Layout layout) {
        return spans.stream().map(Span::tally).reduce(Tally::plus).orElseGet(() -> Tally.empty(layout));
    }

    /** About what {@link #write} writes. */
    public long bytes() {
        return spans.stream().mapToLong(span -> span.tally.bytes()).sum();
    }

    public void write(DataOutput out) throws IOException {
        out.writeInt(spans.size());
        for (Span span : spans) {
            out.writeLong(span.first);
            out.writeLong(span.size);
            span.tally.write(out);
        }
    }

    public static Ledger read(DataInput in, int format) throws IOException {
        Ledger ledger = new Ledger();
        for (int left = in.readInt(); left > 0; left--) {
            ledger.spans.add(new Span(in.readLong(), in.readLong(), Tally.read(in, format)));
        }
        return ledger;
    }
}
