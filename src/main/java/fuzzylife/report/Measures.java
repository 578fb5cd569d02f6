package fuzzylife.report;

import fuzzylife.report.Display.Standing;
import fuzzylife.rows.ResultRows;
import fuzzylife.table.Column;
import fuzzylife.table.Row;
import fuzzylife.table.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A study's results in long form, one measure in each row, which is what a pivot starts from. */
final class Measures {
    static final List<String> OF_ESTIMATES =
            List.of("truth", "mean", "bias", "emp_se", "mse", "rmse", "model_se", "replications", "failures");
    static final List<String> OF_INTERVALS = List.of(
            "coverage", "miss_below", "miss_above", "length", "shape", "unbounded", "failed_resamples", "unproven");

    private Measures() {}

    /** The columns that name a row of the estimates, from the scenario to K. The stress sample's size goes beside n. */
    static List<String> keys(Table estimates) {
        List<String> keys = new ArrayList<>(estimates.names().subList(0, estimates.index("k") + 1));
        keys.remove("cell");
        if (estimates.index(ResultRows.STRESS_SIZE) >= 0) {
            keys.add(keys.indexOf("n") + 1, ResultRows.STRESS_SIZE);
        }
        return keys;
    }

    /** Such as {@code wald}, or {@code cut 0.5} for δ = 0.5. */
    static Function<Row, String> bandOf(Table intervals) {
        int interval = intervals.index("interval");
        int level = intervals.index("level");
        return row -> row.text(interval) + (row.text(interval).startsWith("cut") ? " " + row.text(level) : "");
    }

    /** The keys, then interval, measure, value, mcse and standing. The marks go on the MSE, or else on the first. */
    static Table of(Table estimates, Table intervals, List<String> measures, Contest contest) {
        List<String> keys = keys(estimates);
        List<Column> columns = new ArrayList<>(keys.stream()
                .map(key -> estimates.columns().get(estimates.index(key)))
                .toList());
        columns.addAll(Column.list("interval:t", "measure:t", "value", "mcse", "standing:c"));
        Table table = Table.of("measures", columns);
        String marked = Stream.concat(Stream.of("mse", "rmse"), measures.stream())
                .filter(measure ->
                        measures.contains(measure) && OF_ESTIMATES.contains(measure) && !measure.equals("truth"))
                .findFirst()
                .orElse("");
        Function<Row, String> band = bandOf(intervals);
        for (boolean ofEstimates : List.of(true, false)) {
            Table source = ofEstimates ? estimates : intervals;
            List<String> own = measures.stream()
                    .filter((ofEstimates ? OF_ESTIMATES : OF_INTERVALS)::contains)
                    .toList();
            int[] naming = source.indices(keys);
            int[] values = source.indices(own);
            int[] errors = source.indices(own.stream()
                    .map(measure -> (measure.equals("mean") ? "bias" : measure) + "_mcse")
                    .toList());
            for (Row row : source.rows()) {
                for (int i = 0; i < own.size(); i++) {
                    Standing standing = own.get(i).equals(marked) ? contest.standing(row) : Standing.NONE;
                    table.rows()
                            .add(row.select(naming)
                                    .followedBy(
                                            ofEstimates ? null : band.apply(row),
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
