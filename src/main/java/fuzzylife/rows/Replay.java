package fuzzylife.rows;

import fuzzylife.analysis.Band;
import fuzzylife.analysis.Interval;
import fuzzylife.analysis.Outcomes;
import fuzzylife.estimate.Failure;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Strata;
import fuzzylife.simulate.Replicator;
import fuzzylife.study.Cell;
import fuzzylife.study.Study;
import fuzzylife.table.Column;
import fuzzylife.table.Row;
import fuzzylife.table.Table;
import fuzzylife.tally.Layout;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One replicate of a study, computed again: what the methods saw and what each gave. */
public record Replay(Strata data, Table observations, Table estimates, Table intervals, Table failures) {
    public static Replay of(Study study, Cell cell, long replicate) {
        Replicator replicator = new Replicator(study, cell);
        Outcomes[] outcomes = replicator.run(replicate, 1).outcomes();
        Layout layout = replicator.layout();
        List<String> labels = cell.scenario().methodLabels();
        Strata data = replicator.data(replicate);
        Replay replay = new Replay(
                data,
                observations(cell, data),
                Table.of("estimates", Column.list("method:t", "target:t", "k", "truth", "estimate", "se")),
                Table.of(
                        "intervals", Column.list("method:t", "target:t", "k", "interval:t", "level", "lower", "upper")),
                Table.of("failures", Column.list("method:t", "interval:t", "reason:t", "explanation:t")));
        Function<Layout.Line, Row> naming = line -> new Row(
                labels.get(line.method()),
                layout.target(line).name(),
                layout.target(line).k());
        for (Layout.Line line : layout.estimates()) {
            Outcomes own = outcomes[line.method()];
            replay.estimates
                    .rows()
                    .add(naming.apply(line)
                            .followedBy(
                                    line.truth(),
                                    own.estimates(line.target())[0],
                                    own.standardErrors(line.target())[0]));
            replay.note(labels.get(line.method()), null, own.missingValue(line.target(), layout.target(line), 0));
        }
        for (Layout.Line line : layout.intervals()) {
            Band band = outcomes[line.method()].bands().get(line.band());
            replay.intervals
                    .rows()
                    .add(naming.apply(line)
                            .followedBy(
                                    band.interval().name(),
                                    band.level(),
                                    band.lower(line.target(), 0),
                                    band.upper(line.target(), 0)));
        }
        for (int method = 0; method < outcomes.length; method++) {
            replay.note(labels.get(method), null, outcomes[method].failure(0));
            for (Interval interval : layout.methods().get(method).intervals()) {
                replay.note(labels.get(method), interval.name(), Outcomes.failure(outcomes[method].bands(interval), 0));
            }
        }
        return replay;
    }

    /** With the columns {@code entry} and {@code sample} only where the cell has late entry or two samples. */
    private static Table observations(Cell cell, Strata data) {
        Table table = Table.of(
                "sample",
                Column.list("lower", "core_lower", "core_upper", "upper", "count:c", "cause:c", "entry", "sample:t"));
        for (int stratum = 0; stratum < data.size(); stratum++) {
            Sample sample = data.get(stratum);
            for (int row = 0; row < sample.size(); row++) {
                table.rows()
                        .add(new Row(
                                sample.lower(row),
                                sample.coreLower(row),
                                sample.coreUpper(row),
                                sample.upper(row),
                                (long) sample.count(row),
                                sample.cause(row) == 0 ? null : sample.cause(row),
                                sample.entry(row),
                                cell.model().strata().get(stratum).name()));
            }
        }
        return table.select(table.names().stream()
                .filter(name -> name.equals("entry")
                        ? cell.design().entry() != null
                        : !name.equals("sample") || data.size() > 1)
                .toList());
    }

    private void note(String method, @Nullable String interval, @Nullable Failure failure) {
        if (failure != null) {
            failures.rows().add(new Row(method, interval, failure.reason(), failure.explanation()));
        }
    }
}
