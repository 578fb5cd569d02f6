package fuzzylife.rows;

import fuzzylife.analysis.Method;
import fuzzylife.config.ModelGrid;
import fuzzylife.family.Parameter;
import fuzzylife.study.Cell;
import fuzzylife.study.Study;
import fuzzylife.table.Column;
import fuzzylife.table.Row;
import fuzzylife.table.Table;
import fuzzylife.tally.ErrorSketch;
import fuzzylife.tally.EstimateTally;
import fuzzylife.tally.IntervalTally;
import fuzzylife.tally.Layout;
import fuzzylife.tally.Ledger;
import fuzzylife.tally.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The schemas of a study's summary tables, and each cell's rows in them. */
public final class ResultRows {
    public static final List<String> TABLES = List.of("estimates", "intervals", "failures", "integrated", "durations");

    /** The table that has a row for each sample of a cell, and no method. */
    private static final int DURATIONS = 4;

    private static final List<List<Column>> OWN_COLUMNS = List.of(
            Column.list(
                    "target:t",
                    "k",
                    "truth",
                    "replications:c",
                    "failures:c",
                    "mean",
                    "bias",
                    "bias_mcse",
                    "emp_se",
                    "emp_se_mcse",
                    "mse",
                    "mse_mcse",
                    "rmse",
                    "rmse_mcse",
                    "model_se",
                    "relative_bias",
                    "relative_bias_mcse",
                    "mae",
                    "mae_mcse",
                    "mape",
                    "mape_mcse",
                    "median_bias",
                    "median_bias_mcse",
                    "median_ae",
                    "median_ae_mcse",
                    "worst_replicate:c"),
            Column.list(
                    "target:t",
                    "k",
                    "interval:t",
                    "level",
                    "truth",
                    "replications:c",
                    "failures:c",
                    "coverage",
                    "coverage_mcse",
                    "miss_below",
                    "miss_above",
                    "length",
                    "length_mcse",
                    "shape",
                    "unbounded:c",
                    "failed_resamples:c",
                    "unproven:c"),
            Column.list("interval:t", "reason:t", "count:c", "first_replicate:c"),
            Column.list(
                    "target:t",
                    "k",
                    "replications:c",
                    "failures:c",
                    "imse",
                    "imse_mcse",
                    "imape",
                    "imape_mcse",
                    "worst_replicate:c"),
            Column.list("sample:t", "mean_failures", "mean_failures_mcse", "mean_duration", "mean_duration_mcse"));

    /** The size of the stress sample. It is the last column of every table of a study that has two samples. */
    public static final String STRESS_SIZE = "n_stress";

    private final Study study;
    private final boolean anyTwoSamples;
    private final List<String> parameterColumns;

    public ResultRows(Study study) {
        this.study = study;
        anyTwoSamples = study.scenarios().stream()
                .anyMatch(scenario -> scenario.tests().get(0).sizes().size() > 1);
        parameterColumns = study.scenarios().stream()
                .flatMap(scenario -> scenario.grids().stream())
                .map(ModelGrid::model)
                .distinct()
                .flatMap(model -> model.parameters().stream())
                .map(ResultRows::columnOf)
                .distinct()
                .toList();
    }

    private static String columnOf(Parameter parameter) {
        return "param_" + parameter.name().replace('.', '_').replace('-', '_');
    }

    /** The columns that every table starts with. */
    List<Column> leadingColumns() {
        List<Column> columns = new ArrayList<>(Column.list("scenario:t", "cell:t", "family:t"));
        parameterColumns.forEach(name -> columns.add(new Column(name, Column.Type.REAL)));
        columns.addAll(Column.list("n:c", "observe:t", "method:t"));
        return columns;
    }

    /** Those columns' values for each method of a cell. */
    List<Row> leadingValues(Cell cell) {
        @Nullable Object[] values = new Object[parameterColumns.size()];
        List<Parameter> parameters = cell.model().parameters();
        for (int i = 0; i < parameters.size(); i++) {
            values[parameterColumns.indexOf(columnOf(parameters.get(i)))] = cell.values()[i];
        }
        Row shared = new Row(cell.scenario().name(), cell.id(), cell.model().name())
                .followedBy(values)
                .followedBy(cell.n(), cell.design().label());
        return cell.scenario().methodLabels().stream().map(shared::followedBy).toList();
    }

    /** The columns that every table ends with. They stand last so that the others keep their places of format 1. */
    List<Column> trailingColumns() {
        return anyTwoSamples ? List.of(new Column(STRESS_SIZE, Column.Type.COUNT)) : List.of();
    }

    /** Adds a cell's values of those columns to each row. */
    Consumer<Row> withTrailingValues(Cell cell, Consumer<Row> receiver) {
        return !anyTwoSamples
                ? receiver
                : row -> receiver.accept(row.followedBy(
                        new Object[] {cell.sizes().size() > 1 ? cell.sizes().get(1) : null}));
    }

    public List<Column> columns(int table) {
        return columns(table, leadingColumns(), trailingColumns());
    }

    private static List<Column> columns(int table, List<Column> leading, List<Column> trailing) {
        return Stream.of(
                        leading.subList(0, leading.size() - (table == DURATIONS ? 1 : 0)),
                        OWN_COLUMNS.get(table),
                        trailing)
                .flatMap(List::stream)
                .toList();
    }

    /**
     * A stored table with the columns of this release; those that its format lacks are null. If its format lacks the
     * whole table, {@code stored} is another one, which supplies the leading columns of an empty result.
     */
    public static Table upToDate(String name, Table stored) {
        List<Column> columns = columns(
                TABLES.indexOf(name),
                // Up to the place of the method, which follows observe.
                stored.columns().subList(0, stored.index("observe") + 2),
                stored.columns().stream()
                        .filter(column -> column.name().equals(STRESS_SIZE))
                        .toList());
        if (columns.equals(stored.columns())) {
            return stored;
        }
        int[] indices = stored.indices(columns.stream().map(Column::name).toList());
        return new Table(
                name,
                columns,
                stored.name().equals(name)
                        ? stored.rows().stream().map(row -> row.select(indices)).toList()
                        : List.of());
    }

    /** Gives every cell's rows, in order, to one receiver for each of {@link #TABLES}. */
    public void emit(Ledger[] ledgers, List<? extends Consumer<Row>> receivers) {
        Layout.Maker layouts = new Layout.Maker(study.settings());
        for (int index = 0; index < ledgers.length; index++) {
            Cell cell = study.cell(index);
            Layout layout = layouts.of(cell);
            Tally tally = ledgers[index].total(layout);
            List<Row> leading = leadingValues(cell);
            List<Consumer<Row>> tables = receivers.stream()
                    .map(receiver -> withTrailingValues(cell, receiver))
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
            Row ofCell = leading.get(0)
                    .select(IntStream.range(0, leadingColumns().size() - 1).toArray());
            for (int sample = 0; sample < layout.samples(); sample++) {
                EstimateTally failures = tally.course(layout, sample, false);
                EstimateTally durations = tally.course(layout, sample, true);
                tables.get(DURATIONS)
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
        List<Table> tables = IntStream.range(0, TABLES.size())
                .mapToObj(i -> Table.of(TABLES.get(i), columns(i)))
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
