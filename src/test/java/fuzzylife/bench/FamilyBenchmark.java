package fuzzylife.bench;

import fuzzylife.study.Replicator;
import fuzzylife.study.Study;
import fuzzylife.study.StudyFile;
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

/** Time for one fuzzy mle replicate at n = 100, from the draw to the Wald interval. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 6, time = 1)
@Measurement(iterations = 5, time = 1)
@OperationsPerInvocation(FamilyBenchmark.BLOCK)
public class FamilyBenchmark {
    static final int BLOCK = 64;

    @Param({
        "weibull,shape=2,scale=10",
        "gamma,shape=3,scale=3",
        "lognormal,meanlog=2,sdlog=0.5",
        "log-logistic,shape=3,scale=10",
        "birnbaum-saunders,shape=0.5,scale=10",
        "shifted-exponential,location=2,rate=0.15",
        "shifted-rayleigh,location=2,scale=6",
        "formula,shape=2,scale=10"
    })
    public String model;

    private Replicator replicator;
    private long next;

    @Setup
    public void prepare() {
        Study study = StudyFile.parse("benchmark", """
                families.formula { parameters { shape = positive, scale = positive }, survival = "exp(-(t / scale)^shape)" }
                scenarios { model { family = %s }, n = 100, observe { scheme = factor, k-min = 0.8, k-max = 1.1 }
                  methods { estimator = mle, intervals = wald } }""".formatted(model));
        replicator = new Replicator(study, study.cell(0));
    }

    @Benchmark
    public Object replicate() {
        next += BLOCK;
        return replicator.run(next, BLOCK);
    }
}
