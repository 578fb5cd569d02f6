package fuzzylife.cut;

import fuzzylife.family.Behaviour;
import fuzzylife.fuzzy.Box;
import fuzzylife.fuzzy.Sample;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** The δ-cuts of a sample's own fuzzy minimum, maximum, mean, harmonic mean and variance (divisor n). */
public record FuzzyStatistics(Range minimum, Range maximum, Range mean, Range harmonicMean, Range variance) {
    public static FuzzyStatistics of(Sample sample, double delta) {
        Box box = new Box(sample, delta, 0);
        Quantity variance = new Quantity(values -> values[0], link -> link, Behaviour.SPREAD, time -> 0);
        BoxSearch search = new BoxSearch(new SumProbe(false, (mean, second, values) -> values[0] = second, 1), null);
        return new FuzzyStatistics(
                atCorners(box, times -> times.min().orElseThrow()),
                atCorners(box, times -> times.max().orElseThrow()),
                atCorners(box, times -> times.sum() / box.size()),
                atCorners(box, times -> box.size() / times.map(time -> 1 / time).sum()),
                search.range(box, List.of(variance), 0).get(0));
    }

    private static Range atCorners(Box box, ToDoubleFunction<DoubleStream> rising) {
        return Range.proven(
                rising.applyAsDouble(Arrays.stream(box.lower())), rising.applyAsDouble(Arrays.stream(box.upper())));
    }

    public Map<String, Range> byName() {
        Map<String, Range> named = new LinkedHashMap<>();
        named.put("minimum", minimum);
        named.put("maximum", maximum);
        named.put("mean", mean);
        named.put("harmonic-mean", harmonicMean);
        named.put("variance", variance);
        return named;
    }
}
