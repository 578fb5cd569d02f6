package fuzzylife.numerics;

import java.util.Random;
import java.util.concurrent.TimeUnit;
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
@Measurement(iterations = 3, time = 1)
@OperationsPerInvocation(KernelBenchmark.SIZE)
public class KernelBenchmark {
    static final int SIZE = 384;

    @Param({"vector", "scalar"})
    public String form;

    private final double[] in = new Random(1).doubles(SIZE, 0.1, 5).toArray();
    private final double[] out = new double[SIZE];
    private final View view = new View(in);
    private Kernels kernels;

    @Setup
    public void choose() {
        kernels = form.equals("vector") ? Kernels.BEST : new ScalarKernels();
    }

    @Benchmark
    public void exp() {
        kernels.exp(view, out, SIZE);
    }

    @Benchmark
    public void log() {
        kernels.log(view, out, SIZE);
    }

    @Benchmark
    public void uniforms() {
        kernels.uniforms(1, out, 0, SIZE);
    }

    @Benchmark
    public void columnSums() {
        kernels.columnSums(in, view, view, view, 6, SIZE / 6, out, 0);
    }
}
