package fuzzylife.report;

import fuzzylife.report.Display.Standing;
import fuzzylife.rows.ResultSchema;
import fuzzylife.table.Column;
import fuzzylife.table.Row;
import fuzzylife.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A study's results in long form, one measure in each row, which is what a pivot starts from. */
final class Measures {
    static final List<String> OF_ESTIMATES = List.of(
            "truth",
            "mean",
            "bias",
            "emp_se",
            "mse",
            "rmse",
            "model_se",
            "relative_bias",
            "mae",
            "mape",
            "median_bias",
            "median_ae",
            "replications",
            "failures");
    static final List<String> OF_CURVES = List.of("imse", "imape");
    static final List<String> OF_INTERVALS = List.of(
            "coverage", "miss_below", "miss_above", "length", "shape", "unbounded", "failed_resamples", "unproven");

    private Measures() {}

    /** The columns that name a row of the estimates, from the scenario to K. The stress sample's size goes beside n. */
    static List<String> keys(Table estimates) {
        return Stream.concat(cellKeys(estimates).stream(), Stream.of("method", "target", "k"))
                .toList();
    }

    /** The columns that name a cell, in any of the tables. */
    static List<String> cellKeys(Table table) {
        List<String> keys = new ArrayList<>(table.names().subList(0, table.index("observe") + 1));
        keys.remove("cell");
        if (table.index(ResultSchema.STRESS_SIZE) >= 0) {
            keys.add(keys.indexOf("n") + 1, ResultSchema.STRESS_SIZE);
        }
        return keys;
    }

    /** Whether an interval is a cut of a fuzzy estimate. Its level is then a δ, and no nominal coverage. */
    static boolean isCut(String interval) {
        return interval.contains("cut");
    }

    /** Such as {@code wald}, or {@code cut 0.5} for δ = 0.5. */
    static Function<Row, String> bandOf(Table intervals) {
        int interval = intervals.index("interval");
        int level = intervals.index("level");
        return row -> row.text(interval) + (isCut(row.text(interval)) ? " " + row.text(level) : "");
    }

    /** The measure that gets the marks: MSE, else RMSE, else the first comparable one shown, else "". */
    static String marked(List<String> measures) {
        return Stream.concat(
                        Stream.of("mse", "rmse").filter(measures::contains),
                        measures.stream().filter(Contest.MEASURES::containsKey))
                .findFirst()
                .orElse("");
    }

    /** The keys, then interval, measure, value, mcse and standing. */
    static Table of(StudyTables tables, List<String> measures, Contest contest) {
        Table estimates = tables.estimates();
        Table intervals = tables.intervals();
        List<String> keys = keys(estimates);
        List<Column> columns = new ArrayList<>(keys.stream()
                .map(key -> estimates.columns().get(estimates.index(key)))
                .toList());
        columns.addAll(Column.list("interval:t", "measure:t", "value", "mcse", "standing:c"));
        Table table = Table.of("measures", columns);
        String marked = marked(measures);
        boolean onlyCurves = measures.stream().anyMatch(OF_CURVES::contains)
                && measures.stream()
                        .noneMatch(measure -> OF_ESTIMATES.contains(measure) && !measure.equals("failures"));
        Function<Row, String> band = bandOf(intervals);
        for (Table source : List.of(estimates, tables.integrated(), intervals)) {
            boolean ofIntervals = source.name().equals(intervals.name());
            List<String> known =
                    ofIntervals ? OF_INTERVALS : source.name().equals(estimates.name()) ? OF_ESTIMATES : OF_CURVES;
            List<String> own = measures.stream()
                    .filter(measure -> (measure.equals("failures") && onlyCurves)
                            ? known.equals(OF_CURVES)
                            : known.contains(measure))
                    .toList();
            Trust trust = tables.trust(source);
            int[] naming = source.indices(keys);
            int[] values = source.indices(own);
            int[] errors = source.indices(own.stream()
                    .map(measure -> (measure.equals("mean") ? "bias" : measure) + "_mcse")
                    .toList());
            for (Row row : source.rows()) {
                for (int i = 0; i < own.size(); i++) {
                    Standing standing = trust.isUnstable(row, own.get(i))
                            ? Standing.UNSTABLE
                            : own.get(i).equals(marked) ? contest.standing(row) : Standing.NONE;
                    table.rows()
                            .add(row.select(naming)
                                    .followedBy(
                                            ofIntervals ? band.apply(row) : null,
                                            own.get(i),
                                            row.number(values[i]),
                                            row.number(errors[i]),
                                            standing.ordinal()));
                }
            }
        }
        return table;
    }
}
