package fuzzylife.bench;

import fuzzylife.study.Study;
import fuzzylife.studyfile.StudyFile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The time of a replicate at n = 100 for each family, by some methods under some schemes, beside Weibull's. */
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
              observe = %s
              methods = %s
            }""";

    private static final String FACTOR = "{ scheme = factor, k-min = 0.8, k-max = 1.1 }";
    private static final String MLE = "{ estimator = mle, intervals = wald }";

    private record Column(String title, String observe, String method) {}

    private static final List<Column> COLUMNS = List.of(
            new Column("factor", FACTOR, MLE),
            new Column("spread", "{ scheme = spread, left = 2, right = 2 }", MLE),
            new Column("floor", "{ scheme = floor, width = 2, core = [0.2, 0.6] }", MLE),
            new Column("partition", "{ scheme = partition, peaks = [0, 2, 4, 7, 10, 14, 20, 30, 45, 80] }", MLE),
            new Column("censored", FACTOR + "{ censor.random { family = exponential, mean = 25 } }", MLE),
            new Column("exact", "exact", MLE),
            new Column("moments", FACTOR, "moments"),
            new Column("mps", FACTOR, "mps"),
            new Column("squares", FACTOR, "least-squares"));

    private FamilyCosts() {}

    /** Prints microseconds for Weibull, and multiples of those for the rest. */
    public static void main(String[] arguments) {
        Map<String, String> lines = new LinkedHashMap<>();
        for (Column column : COLUMNS) {
            Study study = StudyFile.parse("benchmark", STUDY.formatted(column.observe, column.method));
            double[] micros = Turns.microseconds(
                    study.allCells().map(cell -> Turns.late(study, cell)).toList());
            lines.merge("", "%10s".formatted(column.title), String::concat);
            for (int cell = 0; cell < micros.length; cell++) {
                lines.merge(
                        study.cell(cell).model().name(),
                        cell == 0 ? "%7.1f us".formatted(micros[0]) : "%10.1f".formatted(micros[cell] / micros[0]),
                        String::concat);
            }
        }
        lines.forEach((family, figures) -> System.out.printf("%-24s%s%n", family, figures));
    }
}
