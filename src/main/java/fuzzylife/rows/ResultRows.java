package fuzzylife.rows;

import fuzzylife.analysis.Method;
import fuzzylife.study.Cell;
import fuzzylife.study.Study;
import fuzzylife.table.Row;
import fuzzylife.table.Table;
import fuzzylife.tally.ErrorSketch;
import fuzzylife.tally.EstimateTally;
import fuzzylife.tally.IntervalTally;
import fuzzylife.tally.Layout;
import fuzzylife.tally.Ledger;
import fuzzylife.tally.Tally;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns each cell's tally into its rows of the summary tables. */
public final class ResultRows {
    private final Study study;
    private final ResultSchema schema;

    public ResultRows(Study study) {
        this.study = study;
        schema = new ResultSchema(study);
    }

    /** Gives every cell's rows, in order, to one receiver for each of {@link ResultSchema#TABLES}. */
    public void emit(Ledger[] ledgers, List<? extends Consumer<Row>> receivers) {
        Layout.Maker layouts = new Layout.Maker(study.settings());
        for (int index = 0; index < ledgers.length; index++) {
            Cell cell = study.cell(index);
            Layout layout = layouts.of(cell);
            Tally tally = ledgers[index].total(layout);
            List<Row> leading = schema.leadingValues(cell);
            List<Consumer<Row>> tables = receivers.stream()
                    .map(receiver -> schema.withTrailingValues(cell, receiver))
                    .toList();
            for (int row = 0; row < layout.estimates().size(); row++) {
                tables.get(0).accept(estimate(leading, layout, tally, row));
            }
            for (int row = 0; row < layout.intervals().size(); row++) {
                tables.get(1).accept(interval(leading, layout, tally, row));
            }
            for (int curve = 0; curve < layout.curves().size(); curve++) {
                tables.get(3).accept(integrated(leading, layout, tally, curve));
            }
            new GapRows(cell, leading, tables.get(ResultSchema.GAPS)).emit(layout, tally);
            Row ofCell = leading.get(0)
                    .select(IntStream.range(0, schema.leadingColumns().size() - 1)
                            .toArray());
            for (int sample = 0; sample < layout.samples(); sample++) {
                EstimateTally failures = tally.course(layout, sample, false);
                EstimateTally durations = tally.course(layout, sample, true);
                tables.get(ResultSchema.DURATIONS)
                        .accept(ofCell.followedBy(new Object[] {
                                    layout.samples() > 1
                                            ? cell.model().strata().get(sample).name()
                                            : null
                                })
                                .followedBy(finite(
                                        failures.bias(), failures.biasMcse(), durations.bias(), durations.biasMcse())));
            }
            tally.faults()
                    .forEach((fault, seen) -> tables.get(2)
                            .accept(leading.get(fault.method())
                                    .followedBy(
                                            fault.interval().isEmpty() ? null : fault.interval(),
                                            fault.reason(),
                                            seen.count(),
                                            seen.first())));
        }
    }

    public List<Table> tables(Ledger[] ledgers) {
        List<Table> tables = IntStream.range(0, ResultSchema.TABLES.size())
                .mapToObj(i -> Table.of(ResultSchema.TABLES.get(i), schema.columns(i)))
                .toList();
        emit(
                ledgers,
                tables.stream().<Consumer<Row>>map(table -> table.rows()::add).toList());
        return tables;
    }

    private static Row estimate(List<Row> leading, Layout layout, Tally tally, int row) {
        Layout.Line line = layout.estimates().get(row);
        EstimateTally errors = tally.estimate(row);
        ErrorSketch sizes = tally.sketch(row).absolute();
        double size = Math.abs(line.truth());
        long count = (long) errors.count();
        return leading.get(line.method())
                .followedBy(
                        layout.target(line).name(),
                        layout.target(line).k(),
                        line.truth(),
                        count,
                        tally.replications() - count)
                .followedBy(finite(
                        line.truth() + errors.bias(),
                        errors.bias(),
                        errors.biasMcse(),
                        errors.empiricalSe(),
                        errors.empiricalSeMcse(),
                        errors.mse(),
                        errors.mseMcse(),
                        Math.sqrt(errors.mse()),
                        errors.rmseMcse(),
                        errors.modelSe(),
                        errors.bias() / line.truth(),
                        errors.biasMcse() / size,
                        errors.mae(),
                        errors.maeMcse(),
                        errors.mae() / size,
                        errors.maeMcse() / size,
                        tally.sketch(row).median(),
                        tally.sketch(row).medianMcse(),
                        sizes.median(),
                        sizes.medianMcse()))
                .followedBy(new Object[] {errors.worstReplicate()});
    }

    private static Row integrated(List<Row> leading, Layout layout, Tally tally, int index) {
        Layout.Curve curve = layout.curves().get(index);
        // At a single time, the integrated measures are the MSE and the MAPE there.
        int series = layout.longCurves().indexOf(curve);
        EstimateTally squared =
                series < 0 ? tally.estimate(curve.rows().get(0)) : tally.integrated(layout, series, false);
        EstimateTally relative = series < 0 ? squared : tally.integrated(layout, series, true);
        double truth = Math.abs(layout.estimates().get(curve.rows().get(0)).truth());
        double[] measures = series < 0
                ? new double[] {squared.mse(), squared.mseMcse(), squared.mae() / truth, squared.maeMcse() / truth}
                : new double[] {squared.bias(), squared.biasMcse(), relative.bias(), relative.biasMcse()};
        // A tally of format 1 has no such series, so its counts are unknown and not zero.
        boolean isKept = tally.course(layout, 0, false).count() > 0;
        long count = (long) squared.count();
        return leading.get(curve.method())
                .followedBy(
                        curve.name(), curve.k(), isKept ? count : null, isKept ? tally.replications() - count : null)
                .followedBy(isKept ? finite(measures) : new Object[measures.length])
                .followedBy(new Object[] {squared.worstReplicate()});
    }

    private static Row interval(List<Row> leading, Layout layout, Tally tally, int row) {
        Layout.Line line = layout.intervals().get(row);
        Method.BandName band = layout.band(line);
        IntervalTally hits = tally.interval(row);
        long count = (long) hits.count();
        return leading.get(line.method())
                .followedBy(
                        layout.target(line).name(),
                        layout.target(line).k(),
                        band.interval().name(),
                        band.level(),
                        line.truth(),
                        count,
                        tally.replications() - count)
                .followedBy(finite(
                        hits.coverage(),
                        hits.coverageMcse(),
                        hits.missBelow(),
                        hits.missAbove(),
                        hits.length(),
                        hits.lengthMcse(),
                        hits.shape()))
                .followedBy(
                        hits.unbounded(),
                        band.interval().isResampled() ? hits.failedResamples() : null,
                        band.interval().isCut() ? hits.unproven() : null);
    }

    /** The measures with NaN for any that overflowed, which a row stores as null. */
    private static @Nullable Object[] finite(double... measures) {
        return Arrays.stream(measures)
                .mapToObj(value -> Double.isFinite(value) ? value : Double.NaN)
                .toArray();
    }
}
