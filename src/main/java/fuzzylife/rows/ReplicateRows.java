package fuzzylife.rows;

import fuzzylife.analysis.Method;
import fuzzylife.analysis.Outcomes;
import fuzzylife.config.ModelGrid;
import fuzzylife.estimand.Target;
import fuzzylife.estimate.Failure;
import fuzzylife.numerics.Decimals;
import fuzzylife.simulate.Replicator;
import fuzzylife.study.Cell;
import fuzzylife.study.Study;
import fuzzylife.table.Column;
import fuzzylife.table.Row;
import fuzzylife.tally.Layout;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The table of kept replicates: one row for each replicate, method and target, with two columns for each interval. */
public final class ReplicateRows {
    private final ResultSchema results;
    private final List<String> stems;

    public ReplicateRows(Study study) {
        results = new ResultSchema(study);
        stems = study.scenarios().stream()
                .flatMap(scenario -> scenario.grids().stream())
                .map(ModelGrid::methods)
                .distinct()
                .flatMap(List::stream)
                .flatMap(method -> method.bands().stream())
                .map(ReplicateRows::stem)
                .distinct()
                .toList();
    }

    /** What a band's columns begin with: {@code log_wald}, or {@code cut_0_5} for δ = 0.5. */
    private static String stem(Method.BandName band) {
        String level = band.interval().isCut() ? "_" + Decimals.shortest(band.level()) : "";
        return (band.interval().name() + level).replaceAll("[.-]", "_");
    }

    public List<Column> columns() {
        List<Column> columns = results.leadingColumns();
        columns.addAll(Column.list("replicate:c", "target:t", "k", "truth", "estimate", "se", "failure:t"));
        stems.forEach(stem -> columns.addAll(Column.list(stem + "_lower", stem + "_upper")));
        columns.addAll(results.trailingColumns());
        return columns;
    }

    public Replicator.Listener into(Consumer<Row> sink) {
        return (block, from) -> {
            Cell cell = block.cell();
            Layout layout = block.layout();
            Consumer<Row> receiver = results.withTrailingValues(cell, sink);
            List<Row> leading = results.leadingValues(cell);
            List<int[]> places = layout.methods().stream()
                    .map(method -> method.bands().stream()
                            .map(ReplicateRows::stem)
                            .mapToInt(stems::indexOf)
                            .toArray())
                    .toList();
            for (int slot = from; slot < block.count(); slot++) {
                for (Layout.Line line : layout.estimates()) {
                    Outcomes own = block.outcomes()[line.method()];
                    Failure failure = own.failure(slot) != null
                            ? own.failure(slot)
                            : own.missingValue(line.target(), layout.target(line), slot);
                    @Nullable Object[] ends = new Object[2 * stems.size()];
                    int[] place = places.get(line.method());
                    for (int band = 0; band < place.length; band++) {
                        ends[2 * place[band]] = own.bands().get(band).lower(line.target(), slot);
                        ends[2 * place[band] + 1] = own.bands().get(band).upper(line.target(), slot);
                    }
                    Target target = layout.target(line);
                    receiver.accept(leading.get(line.method())
                            .followedBy(
                                    block.first() + slot,
                                    target.name(),
                                    target.k(),
                                    line.truth(),
                                    own.estimates(line.target())[slot],
                                    own.standardErrors(line.target())[slot],
                                    failure == null ? null : failure.reason())
                            .followedBy(ends));
                }
            }
        };
    }
}
