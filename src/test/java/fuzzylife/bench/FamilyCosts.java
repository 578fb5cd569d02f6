package fuzzylife.bench;

import fuzzylife.study.Cell;
import fuzzylife.study.Study;
import fuzzylife.studyfile.StudyFile;

/** The time of an mle replicate at n = 100 for each family under each scheme, beside Weibull's. */
public final class FamilyCosts {

    private static final String STUDY = """
            families.weibull-by-formula {
              parameters { shape = positive, scale = positive }
              survival = "exp(-(t / scale)^shape)"
            }
            scenarios {
              model = [
                { family = weibull, shape = 2, scale = 10 }
                { family = gamma, shape = 3, scale = 3 }
                { family = lognormal, meanlog = 2, sdlog = 0.5 }
                { family = log-logistic, shape = 3, scale = 10 }
                { family = birnbaum-saunders, shape = 0.5, scale = 10 }
                { family = shifted-exponential, location = 2, rate = 0.15 }
                { family = shifted-rayleigh, location = 2, scale = 6 }
                { family = exponential-sum, rate = 0.3, a = 2, b = 1 }
                { family = weibull-by-formula, shape = 2, scale = 10 }
                { family = burr-x, shape = 2, rate = 0.12 }
                { family = chen, beta = 0.5, lambda = 0.04 }
                { family = frechet, shape = 3, scale = 8 }
                { family = generalized-exponential, shape = 3, rate = 0.2 }
                { family = gompertz, shape = 0.15, rate = 0.04 }
                { family = inverse-gaussian, mean = 10, shape = 30 }
                { family = linear-failure-rate, a = 0.05, b = 0.01 }
                { family = lomax, shape = 2, scale = 15 }
                { family = nadarajah-haghighi, alpha = 0.6, lambda = 0.3 }
                { family = pareto, shape = 3, scale = 6 }
                { family = power-lindley, alpha = 1.5, beta = 0.06 }
              ]
              n = 100
              observe = [
                { scheme = factor, k-min = 0.8, k-max = 1.1 }
                { scheme = spread, left = 2, right = 2 }
                { scheme = floor, width = 2, core = [0.2, 0.6] }
                { scheme = partition, peaks = [0, 2, 4, 7, 10, 14, 20, 30, 45, 80] }
                { label = censored, scheme = factor, k-min = 0.8, k-max = 1.1, censor.random { family = exponential, mean = 25 } }
                exact
              ]
              methods { estimator = mle, intervals = wald }
            }""";

    private FamilyCosts() {}

    public static void main(String[] arguments) {
        Study study = StudyFile.parse("benchmark", STUDY);
        print(study, Turns.microseconds(study));
    }

    /** Microseconds for Weibull, and multiples of those for the rest. */
    private static void print(Study study, double[] micros) {
        int schemes = (int) study.allCells().map(Cell::design).distinct().count();
        System.out.printf("%-24s", "");
        study.allCells()
                .limit(schemes)
                .forEach(cell -> System.out.printf("%10s", cell.design().label()));
        for (int cell = 0; cell < study.cells(); cell++) {
            if (cell % schemes == 0) {
                System.out.printf("%n%-24s", study.cell(cell).model().name());
            }
            System.out.printf(
                    cell < schemes ? "%7.1f us" : "%10.1f",
                    micros[cell] / (cell < schemes ? 1 : micros[cell % schemes]));
        }
        System.out.println();
    }
}
