package fuzzylife.rows;

import fuzzylife.config.ModelGrid;
import fuzzylife.family.Parameter;
import fuzzylife.study.Cell;
import fuzzylife.study.Study;
import fuzzylife.table.Column;
import fuzzylife.table.Row;
import fuzzylife.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of a study's summary tables, and the values by which a row names its cell. */
public final class ResultSchema {
    public static final List<String> TABLES =
            List.of("estimates", "intervals", "failures", "integrated", "durations", "gaps");

    /** The table that has a row for each sample of a cell, and no method. */
    static final int DURATIONS = 4;

    static final int GAPS = 5;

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
            Column.list("sample:t", "mean_failures", "mean_failures_mcse", "mean_duration", "mean_duration_mcse"),
            Column.list("target:t", "k", "measure:t", "best:t", "gap", "gap_mcse"));

    /** The size of the stress sample. It is the last column of every table of a study that has two samples. */
    public static final String STRESS_SIZE = "n_stress";

    /** Above this share of failures a method is not compared, since it is measured on other samples than its rivals. */
    public static final double MOST_FAILED = 0.05;

    private final boolean anyTwoSamples;
    private final List<String> parameterColumns;

    public ResultSchema(Study study) {
        anyTwoSamples = study.scenarios().stream()
                .anyMatch(scenario -> scenario.tests().get(0).sizes().size() > 1);
        parameterColumns = study.scenarios().stream()
                .flatMap(scenario -> scenario.grids().stream())
                .map(ModelGrid::model)
                .distinct()
                .flatMap(model -> model.parameters().stream())
                .map(ResultSchema::columnOf)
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
}
