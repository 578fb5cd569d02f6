package fuzzylife.replica;

import fuzzylife.family.Family;
import fuzzylife.family.Law;
import fuzzylife.family.Model;
import fuzzylife.family.Quantiles;
import fuzzylife.fuzzy.LastSet;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.Order;
import fuzzylife.numerics.RandomStream;
import fuzzylife.numerics.kernel.View;
import fuzzylife.observe.Scheme;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Draws samples from a fitted law whose units enter, are censored and lose their causes as those of the data did. */
final class Replica {
    private final Sample data;
    private final Scheme.Recorder recorder;
    private final SeenCensoring censoring;
    private final boolean hasCauses;
    private final double maskedShare;
    private final int[] rowOfUnit;
    private final Quantiles[] laws;

    /** For each cause, its cumulative hazard at the entry of each row. */
    private final double[][] entryHazards;

    private final double[] times;
    private final int[] causes;
    private final Trapezoid number = new Trapezoid();
    private final Sample sample = new Sample();

    Replica(Sample data, Model model, double[] values, Scheme.Recorder recorder, SeenCensoring censoring) {
        this.data = data;
        this.recorder = recorder;
        this.censoring = censoring;
        hasCauses = model.hasCauses();
        rowOfUnit = IntStream.range(0, data.size())
                .flatMap(row -> IntStream.generate(() -> row).limit((long) data.count(row)))
                .toArray();
        maskedShare = Arrays.stream(rowOfUnit)
                .filter(row -> !data.isCensored(row))
                .mapToDouble(row -> data.cause(row) == 0 ? 1 : 0)
                .average()
                .orElse(0);
        times = new double[rowOfUnit.length];
        causes = new int[rowOfUnit.length];
        laws = new Quantiles[model.families().size()];
        entryHazards = new double[laws.length][];
        for (int cause = 0; cause < laws.length; cause++) {
            Family family = model.families().get(cause);
            laws[cause] = new Quantiles(family, times.length).at(values, model.offset(cause));
            Law law = new Law(Model.of(family)).at(values, model.offset(cause));
            entryHazards[cause] = IntStream.range(0, data.size())
                    .mapToDouble(row -> data.entry(row) > 0 ? law.cumulativeHazard(data.entry(row)) : 0)
                    .toArray();
        }
    }

    /** Draws one sample. The next call overwrites it. */
    Sample draw(RandomStream stream) {
        drawLifetimes(stream);
        sample.clear();
        if (censoring.kind == SeenCensoring.Kind.AT_FAILURES) {
            withdrawAtFailures(stream);
        } else {
            IntStream.range(0, times.length).forEach(unit -> watch(unit, stream));
        }
        sample.mergeEqualRows();
        if (LastSet.isDeclared(data)) {
            LastSet.declare(sample);
        }
        return sample;
    }

    /** Given that a unit lived until its entry, its cumulative hazard from there on is a standard exponential. */
    private void drawLifetimes(RandomStream stream) {
        for (int cause = 0; cause < laws.length; cause++) {
            double[] hazards = laws[cause].hazards();
            for (int unit = 0; unit < times.length; unit++) {
                hazards[unit] = entryHazards[cause][rowOfUnit[unit]] - Elementary.log(stream.uniform());
            }
            View drawn = laws[cause].convert(times.length);
            for (int unit = 0; unit < times.length; unit++) {
                if (cause == 0 || drawn.get(unit) < times[unit]) {
                    times[unit] = drawn.get(unit);
                    causes[unit] = cause + 1;
                }
            }
        }
    }

    private void watch(int unit, RandomStream stream) {
        int row = rowOfUnit[unit];
        double entry = data.entry(row);
        if (censoring.kind == SeenCensoring.Kind.INSPECTION) {
            double inspection = data.isCensored(row) ? data.coreLower(row) : data.coreUpper(row);
            boolean failed = times[unit] <= inspection;
            sample.add(
                    failed ? number.set(0, 0, inspection, inspection) : number.setCensored(inspection),
                    1,
                    failed ? reportedCause(unit, stream) : 0,
                    entry);
            return;
        }
        int leaving = censoring.drawRow(row, stream);
        if (leaving >= 0 && times[unit] > data.coreLower(leaving)) {
            sample.add(data.get(leaving, number), 1, 0, entry);
        } else {
            addFailure(unit, stream);
        }
    }

    private void addFailure(int unit, RandomStream stream) {
        recorder.record(times[unit], stream, number);
        sample.add(
                number,
                1,
                Double.isInfinite(number.upper()) ? 0 : reportedCause(unit, stream),
                data.entry(rowOfUnit[unit]));
    }

    private int reportedCause(int unit, RandomStream stream) {
        return hasCauses && stream.uniform() >= maskedShare ? causes[unit] : 0;
    }

    /** Withdraws survivors by their number. The units are exchangeable, so that is as good as a random choice. */
    private void withdrawAtFailures(RandomStream stream) {
        int[] withdrawals = censoring.withdrawals();
        BitSet gone = new BitSet();
        int failures = 0;
        for (int unit : Order.of(times, times.length)) {
            if (!gone.get(unit)) {
                gone.set(unit);
                addFailure(unit, stream);
                for (int left = withdrawals[failures++], next = 0; left > 0; left--) {
                    next = gone.nextClearBit(next);
                    gone.set(next);
                    sample.add(number.setCensored(times[unit]), 1, 0);
                }
            }
        }
    }
}
