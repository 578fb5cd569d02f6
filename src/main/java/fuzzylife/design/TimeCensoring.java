package fuzzylife.design;

import fuzzylife.fuzzy.Sample;
import fuzzylife.numerics.Decimals;
import org.jspecify.annotations.Nullable;

/** Type I: the test ends at a fixed time. */
record TimeCensoring(double time) implements Censoring {
    @Override
    public @Nullable String conflictWith(Sample sample) {
        return sample.greatestLower() > time
                ? "it ends the test at " + Decimals.shortest(time) + ", and a unit was seen at "
                        + Decimals.shortest(sample.greatestLower())
                : null;
    }

    @Override
    public Plan plan(int n) {
        return (units, stream) -> {
            int failures = 0;
            while (failures < n && units.times()[failures] <= time) {
                failures++;
            }
            units.endTest(failures, time);
        };
    }
}
