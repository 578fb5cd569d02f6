package fuzzylife.search;

import fuzzylife.family.JointModel;
import fuzzylife.family.Law;
import fuzzylife.family.Stratum;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Strata;
import fuzzylife.numerics.Elementary;
import java.util.stream.IntStream;

/** Recognises a law that has shrunk, in part, onto one exact time. A mixture can always raise its likelihood so. */
final class Spike {
    /** The density at a time, times the way to its nearest neighbour. No law that spreads over both has more than about 1. */
    private static final double GREATEST_MASS = 2;

    private Spike() {}

    static boolean isIn(JointModel model, Strata data, double[] values) {
        return IntStream.range(0, data.size()).anyMatch(index -> {
            Stratum stratum = model.strata().get(index);
            return data.get(index).anyExact()
                    && isIn(new Law(stratum.model()).at(stratum.values(values)), data.get(index));
        });
    }

    private static boolean isIn(Law law, Sample sample) {
        double[] times = IntStream.range(0, sample.size())
                .filter(sample::isExact)
                .mapToDouble(sample::lower)
                .sorted()
                .distinct()
                .toArray();
        return IntStream.range(0, times.length).anyMatch(i -> {
            double gap = Math.min(
                    times[i] - (i == 0 ? 0 : times[i - 1]), i + 1 < times.length ? times[i + 1] - times[i] : times[i]);
            return Elementary.exp(law.logDensity(times[i])) * gap > GREATEST_MASS;
        });
    }
}
