package fuzzylife.numerics.kernel;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Time for each value. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 10, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@OperationsPerInvocation(KernelBenchmark.SIZE)
public class KernelBenchmark {
    static final int SIZE = 384;
    private static final int ROWS = 6;

    @Param({"vector", "scalar"})
    public String form;

    private final double[] in = new Random(1).doubles(SIZE, 0.1, 5).toArray();
    private final double[] out = new double[SIZE];
    private final View view = new View(in);
    private final View[] views =
            Stream.generate(() -> new View(in.clone())).limit(6).toArray(View[]::new);
    private final double[][] sums = new double[5][SIZE];
    private final long[] states = new Random(2).longs(Kernels.LANES).toArray();
    private final double[] factors = Arrays.copyOf(in, SIZE / Kernels.LANES);
    private final int[] indices = new int[SIZE];

    private ColumnKernels columns;
    private SumKernels sumKernels;
    private DrawKernels draws;
    private IntegralKernels integrals;

    @Setup
    public void choose() {
        boolean vector = form.equals("vector");
        columns = vector ? Kernels.COLUMNS : new ColumnKernels();
        sumKernels = vector ? Kernels.SUMS : new SumKernels();
        draws = vector ? Kernels.DRAWS : new DrawKernels();
        integrals = vector ? Kernels.INTEGRALS : new IntegralKernels();
    }

    @Benchmark
    public void exp() {
        columns.exp(view, out, SIZE);
    }

    @Benchmark
    public void log() {
        columns.log(view, out, SIZE);
    }

    @Benchmark
    public void powerSums() {
        sumKernels.powerSums(in, 1, SIZE, out);
    }

    @Benchmark
    public void runningLogSums() {
        draws.runningLogSums(states, factors, out);
    }

    @Benchmark
    public void indices() {
        draws.indices(states[0], 3600, indices, SIZE / 2);
    }

    @Benchmark
    public void exponentiate() {
        integrals.exponentiate(view, in, ROWS, SIZE / ROWS, out, sums[0], sums[1], 0);
    }

    @Benchmark
    public void momentSums() {
        integrals.momentSums(in, views, 2, ROWS, SIZE / ROWS, sums, 0);
    }
}
