package fuzzylife.bench;

import fuzzylife.Samples;
import fuzzylife.cut.CutBounds;
import fuzzylife.cut.Cuts;
import fuzzylife.estimate.Accuracy;
import fuzzylife.fuzzy.Sample;
import fuzzylife.interval.CutInterval;
import fuzzylife.likelihood.Coordinates;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Time for eleven cuts of both parameters, from 100 trapezoids of unequal widths. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 6, time = 1)
@Measurement(iterations = 4, time = 1)
public class CutBenchmark {
    @Param({"shifted-exponential", "weibull", "birnbaum-saunders", "gamma", "log-logistic"})
    public String family;

    private final Sample sample = Samples.of(Samples.vague(1, 100, 0.6));
    private Cuts cuts;

    @Setup
    public void prepare() {
        Coordinates coordinates = Samples.coordinates(family);
        cuts = new Cuts(
                coordinates,
                Samples.estimator(CutBounds.ESTIMATORS.get(family)),
                Samples.targets(coordinates),
                Accuracy.STUDY);
    }

    @Benchmark
    public Object elevenCuts() {
        return cuts.of(sample, CutInterval.TENTHS);
    }
}
