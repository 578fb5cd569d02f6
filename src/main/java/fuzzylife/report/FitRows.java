package fuzzylife.report;

import fuzzylife.fit.Criteria;
import fuzzylife.fit.FitResult;
import fuzzylife.fit.Fits;
import fuzzylife.fit.IntervalEstimate;
import fuzzylife.goodness.Goodness;
import fuzzylife.input.Data;
import fuzzylife.input.Names;
import fuzzylife.table.Column;
import fuzzylife.table.Row;
import fuzzylife.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A fit's results as tables. With several fits, the last columns are {@code group} and/or {@code estimator}. */
final class FitRows {
    static final List<Column> GOODNESS = Column.list("ks", "cvm", "ad", "ks_p", "cvm_p", "ad_p");

    private static final List<Column> ENDS = Column.list("level", "lower", "upper", "lower_end:t", "upper_end:t");

    private FitRows() {}

    /** Stacks the fits' tables, and adds the keys that name each fit. */
    static Table ofAll(Fits fits, Function<FitResult, Table> ofOne) {
        Table first = ofOne.apply(fits.first());
        Table all = Table.of(first.name(), joined(first.columns(), keysOf(fits)));
        for (Fits.Group group : fits.groups()) {
            Optional.ofNullable(group.fit())
                    .ifPresent(fit -> ofOne.apply(fit)
                            .rows()
                            .forEach(row ->
                                    all.rows().add(row.followedBy(group.keys().toArray()))));
        }
        return all;
    }

    private static List<Column> keysOf(Fits fits) {
        return Column.list(fits.keys().stream().map(key -> key + ":t").toArray(String[]::new));
    }

    private static List<Column> joined(List<Column> first, List<Column> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    static Table estimates(FitResult fit) {
        return new Table(
                "estimates",
                Column.list("target:t", "k", "estimate", "se", "centroid", "effective_size", "split_rhat"),
                fit.estimates().stream()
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

    static Table intervals(FitResult fit) {
        return withEnds(
                "intervals",
                Column.list("target:t", "k", "interval:t"),
                fit.intervals(),
                each -> new Row(each.target(), each.k(), each.interval()));
    }

    static Table statistics(FitResult fit) {
        return withEnds(
                "sample_statistics", Column.list("statistic:t"), fit.statistics(), each -> new Row(each.target()));
    }

    private static Table withEnds(
            String name, List<Column> keys, List<IntervalEstimate> intervals, Function<IntervalEstimate, Row> naming) {
        return new Table(
                name,
                joined(keys, ENDS),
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

    /** In the order of {@link #GOODNESS}. */
    static Object[] valuesOf(Goodness goodness) {
        return new Object[] {
            goodness.ks(), goodness.cvm(), goodness.ad(), goodness.ksP(), goodness.cvmP(), goodness.adP()
        };
    }

    static Table ranking(FitResult fit) {
        return new Table(
                "ranking",
                joined(
                        Column.list(
                                "family:t",
                                "parameters:c",
                                "log_likelihood",
                                "aic",
                                "bic",
                                "failure:t",
                                "aicc",
                                "hqic"),
                        joined(GOODNESS, Column.list("fixed:t"))),
                fit.ranking().stream()
                        .map(each -> new Row(
                                        each.family(),
                                        each.failure() == null ? each.parameters() : null,
                                        each.logLikelihood(),
                                        each.aic(),
                                        each.bic(),
                                        each.failure(),
                                        each.aicc(),
                                        each.hqic())
                                .followedBy(valuesOf(each.goodness()))
                                .followedBy(new Object[] {each.fixed()}))
                        .toList());
    }

    static Table rivalEstimates(FitResult fit) {
        return new Table(
                "rivals",
                Column.list("family:t", "parameter:t", "estimate", "se"),
                fit.ranking().stream()
                        .flatMap(each -> each.estimates().stream()
                                .map(estimate -> new Row(
                                        each.family(),
                                        estimate.target(),
                                        estimate.estimate(),
                                        estimate.standardError())))
                        .toList());
    }

    /** How well each group is fitted, by each method. */
    static Table groups(Fits fits) {
        Table table = Table.of(
                fits.methods().isEmpty() ? "groups" : "estimators",
                joined(
                        joined(
                                keysOf(fits),
                                Column.list(
                                        "family:t",
                                        "units",
                                        "censored",
                                        "log_likelihood",
                                        "aic",
                                        "bic",
                                        "failure:t",
                                        "aicc",
                                        "hqic")),
                        GOODNESS));
        for (Fits.Group group : fits.groups()) {
            FitResult fit = group.fit();
            Criteria criteria = group.criteria();
            Data data = group.data().get(0);
            table.rows()
                    .add(new Row(group.keys().toArray())
                            .followedBy(
                                    fit == null ? null : fit.method().model().name(),
                                    amount(data.sample().total()),
                                    amount(data.census().getOrDefault("right-censored", 0.0)),
                                    criteria.logLikelihood(),
                                    criteria.aic(),
                                    criteria.bic(),
                                    group.failure(),
                                    criteria.aicc(),
                                    criteria.hqic())
                            .followedBy(valuesOf(
                                    fit == null ? Goodness.NONE : fit.goodness().get(0))));
        }
        return table;
    }

    /** A number of units: a Long, so that it prints as an integer, unless weights make it fractional. */
    static Number amount(double units) {
        return units == Math.rint(units) ? (Number) (long) units : (Number) units;
    }

    /** A row for each estimate and interval. {@code tested} adds the distances and their p-values. */
    static Table flat(FitResult fit, boolean tested) {
        Table estimates = estimates(fit);
        Table intervals = intervals(fit);
        List<String> keys = List.of("target", "k");
        List<Column> added = intervals.columns().stream()
                .filter(column -> !keys.contains(column.name()))
                .toList();
        int[] addedIndices = intervals.indices(added.stream().map(Column::name).toList());
        Table table = Table.of("fit", joined(joined(estimates.columns(), added), tested ? GOODNESS : List.of()));
        Map<Row, List<Row>> byTarget = intervals.groupBy(keys);
        for (Row estimate : estimates.rows()) {
            for (Row interval : byTarget.getOrDefault(
                    estimate.select(estimates.indices(keys)),
                    List.of(new Row(new Object[intervals.columns().size()])))) {
                Row row = estimate.followedBy(
                        Arrays.stream(addedIndices).mapToObj(interval::get).toArray());
                table.rows().add(tested ? row.followedBy(valuesOf(fit.goodness().get(0))) : row);
            }
        }
        return table;
    }
}
