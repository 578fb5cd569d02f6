package fuzzylife.bench;

import fuzzylife.analysis.Estimation;
import fuzzylife.estimate.Accuracy;
import fuzzylife.fuzzy.Strata;
import fuzzylife.simulate.Replicator;
import fuzzylife.study.Study;
import fuzzylife.studyfile.StudyFile;
import java.util.List;
import java.util.LongSummaryStatistics;

/** The time of a bootstrap refit beside that of a first fit, and of a search that fails beside one that succeeds. */
public final class RefitCosts {

    private static final int SAMPLES = 1500;
    private static final String FACTOR = "observe { scheme = factor, k-min = 0.8, k-max = 1.1 }";
    private static final String FLOOR = "observe { scheme = floor, core = [0.2, 0.6] }";
    private static final String WEIBULL = "model { family = weibull, shape = 2, scale = 10 }, n = 50";
    private static final String BY_FORMULA =
            "model { family = generalized-exponential, shape = 2, rate = 0.5 }, n = 50";

    private RefitCosts() {}

    public static void main(String[] arguments) {
        for (String model : List.of(WEIBULL, BY_FORMULA)) {
            refit(model + ", " + FACTOR, "mle", "bootstrap", 1000);
            refit(model + ", " + FACTOR, "mle", "bootstrap", 200);
            refit(model + ", " + FLOOR, "mle", "bootstrap", 200);
            refit(model, "mle", "bootstrap", 1000);
            refit(model, "least-squares", "bootstrap", 1000);
            refit(model, "mle", "parametric-bootstrap", 1000);
            refit(model + ", " + FACTOR, "mle", "parametric-bootstrap", 200);
        }
        for (String model : List.of(
                "lomax, shape = 3, scale = 2",
                "burr-xii, c = 2, k = 2, scale = 1",
                "exponentiated-weibull, power = 1.5, shape = 1.5, scale = 2",
                "weibull-3, location = 1, shape = 1.5, scale = 2")) {
            failures(model);
        }
    }

    private static void refit(String scenario, String estimator, String interval, int resamples) {
        Study study = StudyFile.parse("benchmark", """
                scenarios = [
                  { %1$s, methods = %2$s }
                  { %1$s, methods { estimator = %2$s, intervals = %3$s, resamples = %4$d } }
                ]""".formatted(scenario, estimator, interval, resamples));
        double[] micros = Turns.microseconds(List.of(
                Turns.late(study, study.cell(0)), Turns.late(study, study.cell(1)), Turns.early(study, study.cell(0))));
        double refit = (micros[1] - micros[0]) / resamples;
        System.out.printf(
                "%s, %s, %s of %d: a refit takes %.1f us; ratio to a guided fit %.2f, to an unguided one %.2f%n",
                study.cell(0), estimator, interval, resamples, refit, refit / micros[0], refit / micros[2]);
    }

    /** Both by the full search. The first third of the samples warm the JIT up. */
    private static void failures(String model) {
        Study study = StudyFile.parse("benchmark", "scenarios { model { family = " + model + " }, n = 30 }");
        Replicator cell = new Replicator(study, study.cell(0));
        Estimation estimation = new Estimation(cell.layout().methods().get(0), Accuracy.STUDY);
        LongSummaryStatistics failed = new LongSummaryStatistics();
        LongSummaryStatistics found = new LongSummaryStatistics();
        for (int replicate = 0; replicate < 3 * SAMPLES; replicate++) {
            Strata data = cell.data(replicate);
            long started = System.nanoTime();
            boolean fails = estimation.run(data, 0).failure() != null;
            if (replicate >= SAMPLES) {
                (fails ? failed : found).accept(System.nanoTime() - started);
            }
        }
        System.out.printf(
                "%s: %d fail; a success %.0f us; ratio %.1f%n",
                model, failed.getCount(), found.getAverage() / 1e3, failed.getAverage() / found.getAverage());
    }
}
