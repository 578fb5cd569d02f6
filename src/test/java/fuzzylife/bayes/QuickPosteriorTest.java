package fuzzylife.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fuzzylife.analysis.Analysis;
import fuzzylife.analysis.Band;
import fuzzylife.analysis.Estimation;
import fuzzylife.analysis.Method;
import fuzzylife.analysis.Outcomes;
import fuzzylife.estimate.Accuracy;
import fuzzylife.fuzzy.Strata;
import fuzzylife.simulate.Replicator;
import fuzzylife.study.Study;
import fuzzylife.studyfile.StudyFile;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A study's posteriors, which take every shortcut, beside ones that take none. */
class QuickPosteriorTest {
    private static double[] summaries(Outcomes outcomes, int target) {
        Band tails = outcomes.bands().get(0);
        Band shortest = outcomes.bands().get(1);
        return new double[] {
            outcomes.estimates(target)[0],
            outcomes.standardErrors(target)[0],
            tails.lower(target, 0),
            tails.upper(target, 0),
            shortest.lower(target, 0),
            shortest.upper(target, 0)
        };
    }

    private static Outcomes read(Replicator replicator, int method, Accuracy accuracy, Strata data, long key) {
        Method own = replicator.layout().methods().get(method);
        Estimation estimation = new Estimation(own, accuracy).run(data, key);
        assertThat(estimation.failure()).isNull();
        return Analysis.readOnce(estimation, replicator.layout().targets().get(method), own.intervals());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            weibull, shape = 2, scale = 10                    | shape = "gamma(2, 1)", scale = "gamma(5, 0.5)"
            weibull, shape = 0.7, scale = 10                  | shape = "gamma(0.01, 0.01)", scale = "gamma(0.01, 0.001)"
            generalized-exponential, shape = 2, rate = 0.2    | shape = "gamma(2, 1)", rate = "gamma(2, 5)"
            lomax, shape = 3, scale = 20                      | shape = "gamma(3, 1)", scale = "gamma(4, 0.2)"
            rayleigh, theta = 100                             | theta = "inverse-gamma(3, 200)"
            """)
    void aGridOfOneOrTwoParametersIsWithinAThousandthOfAFineOne(String model, String prior) {
        Study study = StudyFile.parse("study.conf", """
                scenarios { model { family = %s }, n = [12, 40], reliability.at = 8
                  observe = [exact, { scheme = factor, k-min = 0.8, k-max = 1.1 }, { scheme = spread, left = 3, right = 4, censor.time = 15 }, { scheme = floor, width = 4 }]
                  methods { estimator = bayes, prior { %s }, intervals = [credible, hpd] } }
                """.formatted(model, prior));
        study.allCells().forEach(cell -> {
            Replicator replicator = new Replicator(study, cell);
            for (int replicate = 0; replicate < 2; replicate++) {
                Strata data = replicator.data(replicate);
                Outcomes quick = read(replicator, 0, Accuracy.STUDY, data, 1);
                Outcomes fine = read(replicator, 0, Accuracy.FULL, data, 1);
                for (int target = 0;
                        target < replicator.layout().targets().get(0).size();
                        target++) {
                    double[] expected = summaries(fine, target);
                    for (int i = 0; i < expected.length; i++) {
                        // A shortest interval can slide a little without growing.
                        assertThat(summaries(quick, target)[i])
                                .as(cell.toString())
                                .isCloseTo(
                                        expected[i],
                                        within(Math.max(1e-3 * expected[i], (i < 4 ? 1e-3 : 7e-3) * expected[1])));
                    }
                }
            }
        });
    }

    /** Both are set against 160,000 draws, in posterior standard deviations, over eight streams and the three parameters. */
    @Test
    void weightedDrawsErrLessThanTenThousandDrawsOfChains() {
        String bayes =
                "estimator = bayes, intervals = [credible, hpd], prior { shape = \"gamma(3, 2)\", scale = \"gamma(4, 2)\", power = \"gamma(3, 2)\" }";
        Study study = StudyFile.parse("study.conf", """
                scenarios { model { family = exponentiated-weibull, shape = 1.5, scale = 2, power = 1.5 }, n = 24, observe { scheme = factor, k-min = 0.9, k-max = 1.05 }
                  methods = [{ %s }, { %1$s, label = chains, sampler = mcmc }, { %1$s, label = long, sampler = mcmc, draws = 160000 }] }
                """.formatted(bayes));
        Replicator replicator = new Replicator(study, study.cell(0));
        Strata data = replicator.data(0);
        Outcomes reference = read(replicator, 2, Accuracy.STUDY, data, 0);
        double[][] squares = new double[2][6];
        for (int trial = 0; trial < 16; trial++) {
            Outcomes outcomes = read(replicator, trial % 2, Accuracy.STUDY, data, trial + 1);
            for (int target = 0; target < 3; target++) {
                double[] expected = summaries(reference, target);
                for (int i = 0; i < expected.length; i++) {
                    squares[trial % 2][i] +=
                            Math.pow((summaries(outcomes, target)[i] - expected[i]) / expected[1], 2) / 24;
                }
            }
        }
        IntStream.range(0, 6)
                .forEach(i -> assertThat(squares[0][i]).as("summary " + i).isLessThan(squares[1][i]));
    }
}
