package fuzzylife.rows;

import fuzzylife.analysis.Interval;
import fuzzylife.analysis.Outcomes;
import fuzzylife.estimate.Failure;
import fuzzylife.fuzzy.Sample;
import fuzzylife.input.Names;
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
public record Replay(Sample sample, Table observations, Table estimates, Table intervals, Table failures) {
    public static Replay of(Study study, Cell cell, long replicate) {
        Replicator replicator = new Replicator(study, cell);
        Outcomes[] outcomes = replicator.run(replicate, 1);
        Layout layout = replicator.layout();
        List<String> labels = cell.scenario().methodLabels();
        Replay replay = new Replay(
                replicator.sample(replicate),
                Table.of("sample", Column.list("lower", "core_lower", "core_upper", "upper", "count:c", "cause:c")),
                Table.of("estimates", Column.list("method:t", "target:t", "k", "truth", "estimate", "se")),
                Table.of(
                        "intervals", Column.list("method:t", "target:t", "k", "interval:t", "level", "lower", "upper")),
                Table.of("failures", Column.list("method:t", "interval:t", "reason:t", "explanation:t")));
        Sample sample = replay.sample;
        for (int row = 0; row < sample.size(); row++) {
            replay.observations
                    .rows()
                    .add(new Row(
                            sample.lower(row),
                            sample.coreLower(row),
                            sample.coreUpper(row),
                            sample.upper(row),
                            (long) sample.count(row),
                            sample.cause(row) == 0 ? null : sample.cause(row)));
        }
        Function<Layout.Line, Row> naming = line -> new Row(
                labels.get(line.method()),
                layout.target(line).name(),
                layout.target(line).k());
        for (Layout.Line line : layout.estimates()) {
            Outcomes own = outcomes[line.method()];
            replay.estimates
                    .rows()
                    .add(naming.apply(line)
                            .followedBy(line.truth(), own.estimates[line.target()][0], own.errors[line.target()][0]));
        }
        for (Layout.Line line : layout.intervals()) {
            Outcomes own = outcomes[line.method()];
            replay.intervals
                    .rows()
                    .add(naming.apply(line)
                            .followedBy(
                                    Names.of(layout.band(line).interval()),
                                    layout.band(line).level(),
                                    own.lower[line.band()][line.target()][0],
                                    own.upper[line.band()][line.target()][0]));
        }
        for (int method = 0; method < outcomes.length; method++) {
            replay.note(labels.get(method), null, outcomes[method].failures[0]);
            for (Interval interval : layout.methods().get(method).intervals()) {
                replay.note(
                        labels.get(method),
                        Names.of(interval),
                        outcomes[method].intervalFailures[interval.ordinal()][0]);
            }
        }
        return replay;
    }

    private void note(String method, @Nullable String interval, @Nullable Failure failure) {
        if (failure != null) {
            failures.rows().add(new Row(method, interval, failure.reason(), failure.explanation()));
        }
    }
}
