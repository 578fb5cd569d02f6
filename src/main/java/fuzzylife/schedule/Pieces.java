package fuzzylife.schedule;

import fuzzylife.simulate.Block;
import fuzzylife.study.Cell;
import fuzzylife.study.Study;
import fuzzylife.tally.Assignment;
import fuzzylife.tally.Layout;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Puts together the blocks that were too costly for one task. A tally's rounding depends on its whole block, so each
 * task returns the results of its piece, and the driver tallies the block once it has them all. No checkpoint holds a
 * piece.
 */
final class Pieces {
    /** Some replicates of one block, as {@link Block#pack} gives them. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Piece(Assignment part, byte[] packed) {}

    private final Study study;
    private final Layout.Maker layouts;
    private final Map<Assignment, List<Piece>> byBlock = new HashMap<>();

    Pieces(Study study, Layout.Maker layouts) {
        this.study = study;
        this.layouts = layouts;
    }

    /** The block that this piece completes, or null. */
    @Nullable
    Block add(Piece piece) {
        Cell cell = study.cell(piece.part.cell());
        Assignment whole = piece.part.firstBlock(cell.blockSize());
        List<Piece> pieces = byBlock.computeIfAbsent(whole, unused -> new ArrayList<>());
        pieces.add(piece);
        if (pieces.stream().mapToLong(each -> each.part.count()).sum() < whole.count()) {
            return null;
        }
        byBlock.remove(whole);
        Block block = Block.empty(cell, layouts.of(cell), whole.from(), (int) whole.count());
        pieces.forEach(each -> block.fill(each.part.from(), each.packed));
        return block;
    }
}
