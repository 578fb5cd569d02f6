package fuzzylife.design;

import fuzzylife.fuzzy.Sample;
import fuzzylife.settings.Node;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Type II: the test ends at a given failure. */
record FailureCensoring(int failures) implements Censoring {
    static FailureCensoring read(Node value, Context context) {
        long failures = value.count(1, Design.LARGEST_SAMPLE);
        value.require(
                failures <= context.smallestSample(),
                "must be at most the scenario's smallest n, " + context.smallestSample());
        return new FailureCensoring((int) failures);
    }

    @Override
    public @Nullable String conflictWith(Sample sample) {
        long seen = (long) IntStream.range(0, sample.size())
                .filter(row -> !sample.isCensored(row) || sample.lower(row) < sample.coreLower(row))
                .mapToDouble(sample::count)
                .sum();
        return seen == failures ? null : "it gives " + failures + " failures, and the data have " + seen;
    }

    @Override
    public Plan plan(int n) {
        // Trial runs take smaller samples than any that the study has.
        int last = Math.min(n, failures);
        return (units, stream) -> units.endTest(last, units.times()[last - 1]);
    }
}
