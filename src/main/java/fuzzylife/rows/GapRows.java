package fuzzylife.rows;

import fuzzylife.study.Cell;
import fuzzylife.table.Row;
import fuzzylife.tally.Layout;
import fuzzylife.tally.Pairing;
import fuzzylife.tally.Pairing.Gap;
import fuzzylife.tally.Tally;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The table of gaps: how far each method of a cell is behind the best one, and how sure that is. */
final class GapRows {
    private final Cell cell;
    private final List<Row> leading;
    private final Consumer<Row> receiver;

    GapRows(Cell cell, List<Row> leading, Consumer<Row> receiver) {
        this.cell = cell;
        this.leading = leading;
        this.receiver = receiver;
    }

    void emit(Layout layout, Tally tally) {
        Pairing pairing = new Pairing(layout);
        double mostFailed = layout.settings().hasCommonReplicates() ? 1 : ResultSchema.MOST_FAILED;
        @Nullable Gap[] squared = pairing.gaps(layout, tally, false, mostFailed);
        @Nullable Gap[] absolute = pairing.gaps(layout, tally, true, mostFailed);
        int rows = layout.estimates().size();
        for (int row = 0; row < rows; row++) {
            Layout.Line line = layout.estimates().get(row);
            Row keys = leading.get(line.method())
                    .followedBy(layout.target(line).name(), layout.target(line).k());
            add(keys, "mse", squared[row], 1);
            add(keys, "mae", absolute[row], 1);
        }
        for (Layout.Curve curve : layout.curves()) {
            // At a single time, the integrated measures are the MSE and the MAPE there.
            int series = layout.longCurves().indexOf(curve);
            int row = series < 0 ? curve.rows().get(0) : rows + series;
            Row keys = leading.get(curve.method()).followedBy(curve.name(), curve.k());
            add(keys, "imse", squared[row], 1);
            add(
                    keys,
                    "imape",
                    absolute[row],
                    series < 0 ? Math.abs(layout.estimates().get(row).truth()) : 1);
        }
    }

    private void add(Row keys, String measure, @Nullable Gap gap, double unit) {
        if (gap != null && unit > 0) {
            receiver.accept(keys.followedBy(
                    measure, cell.scenario().methodLabels().get(gap.best()), gap.size() / unit, gap.error() / unit));
        }
    }
}
