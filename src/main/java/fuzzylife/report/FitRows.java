package fuzzylife.report;

import fuzzylife.fit.Estimate;
import fuzzylife.fit.FitResult;
import fuzzylife.fit.IntervalEstimate;
import fuzzylife.fit.RankedFamily;
import fuzzylife.input.Names;
import fuzzylife.table.Column;
import fuzzylife.table.Row;
import fuzzylife.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A fit's results as the tables that are printed. */
final class FitRows {
    private static final List<Column> ENDS = Column.list("level", "lower", "upper", "lower_end:t", "upper_end:t");

    private FitRows() {}

    static Table estimates(List<Estimate> estimates) {
        return new Table(
                "estimates",
                Column.list("target:t", "k", "estimate", "se", "centroid", "effective_size", "split_rhat"),
                estimates.stream()
                        .map(each -> new Row(
                                each.target(),
                                each.k(),
                                each.estimate(),
                                each.standardError(),
                                each.centroid(),
                                each.effectiveSize(),
                                each.splitRhat()))
                        .toList());
    }

    static Table intervals(List<IntervalEstimate> intervals) {
        return withEnds(
                "intervals",
                Column.list("target:t", "k", "interval:t"),
                intervals,
                each -> new Row(each.target(), each.k(), each.interval()));
    }

    static Table statistics(List<IntervalEstimate> statistics) {
        return withEnds("sample_statistics", Column.list("statistic:t"), statistics, each -> new Row(each.target()));
    }

    private static Table withEnds(
            String name, List<Column> keys, List<IntervalEstimate> intervals, Function<IntervalEstimate, Row> naming) {
        return new Table(
                name,
                Stream.concat(keys.stream(), ENDS.stream()).toList(),
                intervals.stream()
                        .map(each -> naming.apply(each)
                                .followedBy(
                                        each.level(),
                                        each.lower(),
                                        each.upper(),
                                        word(each.lowerEnd()),
                                        word(each.upperEnd())))
                        .toList());
    }

    private static @Nullable String word(IntervalEstimate.End end) {
        return end == IntervalEstimate.End.PLAIN ? null : Names.of(end);
    }

    static Table ranking(List<RankedFamily> ranking) {
        return new Table(
                "ranking",
                Column.list("family:t", "parameters:c", "log_likelihood", "aic", "bic", "failure:t"),
                ranking.stream()
                        .map(each -> new Row(
                                each.family(),
                                each.failure() == null ? each.parameters() : null,
                                each.logLikelihood(),
                                each.aic(),
                                each.bic(),
                                each.failure()))
                        .toList());
    }

    /** Each estimate, once for each of its intervals. */
    static Table flat(FitResult fit) {
        Table estimates = estimates(fit.estimates());
        Table intervals = intervals(fit.intervals());
        List<String> keys = List.of("target", "k");
        List<Column> added = intervals.columns().stream()
                .filter(column -> !keys.contains(column.name()))
                .toList();
        int[] addedIndices = intervals.indices(added.stream().map(Column::name).toList());
        Table table = Table.of(
                "fit",
                Stream.concat(estimates.columns().stream(), added.stream()).toList());
        Map<Row, List<Row>> byTarget = intervals.groupBy(keys);
        for (Row estimate : estimates.rows()) {
            for (Row interval : byTarget.getOrDefault(
                    estimate.select(estimates.indices(keys)),
                    List.of(new Row(new Object[intervals.columns().size()])))) {
                table.rows()
                        .add(estimate.followedBy(Arrays.stream(addedIndices)
                                .mapToObj(interval::get)
                                .toArray()));
            }
        }
        return table;
    }
}
