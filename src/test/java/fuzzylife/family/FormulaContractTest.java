package fuzzylife.family;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.typesafe.config.ConfigFactory;
import fuzzylife.Samples;
import fuzzylife.config.Catalog;
import fuzzylife.expression.Expression;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Strata;
import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.likelihood.JointLikelihood;
import fuzzylife.likelihood.Likelihood;
import fuzzylife.settings.Node;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The contract of {@link FamilyContractTest} for each law of the library, and for laws typed as papers print them. The
 * reference values come from src/test/python/references.py.
 */
class FormulaContractTest {
    private static final Path REFERENCE = Path.of("src/test/resources/reference");
    private static final Catalog CATALOG = new Catalog();

    static {
        CATALOG.define(Node.of(
                ConfigFactory.parseFile(REFERENCE.resolve("printed.conf").toFile())
                        .root()));
    }

    private static List<List<String>> rows(String table, String name) throws IOException {
        List<List<String>> rows = Files.readAllLines(REFERENCE.resolve(table + ".csv")).stream()
                .map(line -> List.of(line.split(",")))
                .filter(row -> row.get(0).equals(name.split("_")[0]))
                .toList();
        assertThat(rows).isNotEmpty();
        return rows;
    }

    static Stream<String> families() {
        return CATALOG.families().values().stream()
                .filter(FormulaFamily.class::isInstance)
                .map(Family::name);
    }

    private static Model model(String name) {
        return Model.of(CATALOG.families().get(name));
    }

    private static double[] values(String name) throws IOException {
        return Samples.numbers(rows("formula-tails", name).get(0).get(1));
    }

    private static double[] numbers(List<String> row) {
        return row.stream().skip(2).mapToDouble(Double::parseDouble).toArray();
    }

    @ParameterizedTest
    @MethodSource("families")
    void survivalDensityAndQuantileHoldFarIntoBothTails(String name) throws IOException {
        Law law = new Law(model(name)).at(values(name));
        for (List<String> row : rows("formula-tails", name)) {
            double[] expected = numbers(row);
            assertThat(-law.cumulativeHazard(expected[0]))
                    .as("S at " + row)
                    .isCloseTo(expected[1], withinPercentage(1e-5));
            assertThat(law.logDensity(expected[0]))
                    .as("f at " + row)
                    .isCloseTo(expected[2], within(1e-8 * (1 + Math.abs(expected[2]))));
            // A quantile formula takes the probability, which has no digits left for the far upper tail.
            if (expected[1] > -20) {
                assertThat(law.lifetime(-expected[1])).as("Q at " + row).isCloseTo(expected[0], withinPercentage(1e-5));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("families")
    void integralsMatchMpmath(String name) throws IOException {
        Coordinates coordinates = Coordinates.allFree(model(name));
        for (List<String> row : rows("formula-integrals", name)) {
            double[] expected = numbers(row);
            assertThat(JointLikelihood.at(coordinates, new Strata(Samples.of(expected)), values(name)))
                    .as(row.toString())
                    .isCloseTo(expected[4], within(1e-7));
        }
    }

    /** With rows across both ends of the support, an exact time, a censored one and a late entry. */
    @ParameterizedTest
    @MethodSource("families")
    void derivativesMatchDifferences(String name) throws IOException {
        Sample sample = Samples.of(rows("formula-integrals", name).stream()
                .map(FormulaContractTest::numbers)
                .filter(row -> row[4] > -6)
                .toArray(double[][]::new));
        Law law = new Law(model(name)).at(values(name));
        sample.add(new Trapezoid().setExact(law.lifetime(0.5)), 2, 0);
        sample.add(new Trapezoid().setCensored(law.lifetime(0.6)), 1, 0, law.lifetime(0.2));
        sample.add(
                new Trapezoid().set(0, law.lifetime(0.4), law.lifetime(2), 2 * law.lifetime(4)),
                1,
                0,
                law.lifetime(0.1));
        Coordinates coordinates = Coordinates.allFree(model(name));
        int size = coordinates.size();
        double[] x = new double[size];
        coordinates.fromValues(values(name), x);
        Likelihood likelihood = new Likelihood(coordinates, true);
        likelihood.load(sample);
        double[] gradient = new double[size];
        double[] hessian = new double[size * size];
        likelihood.evaluate(x, gradient, hessian);
        for (int i = 0; i < size; i++) {
            double step = 1e-4 / Math.sqrt(1 + Math.abs(hessian[i * (size + 1)]));
            double[][] slopes = new double[2][size];
            double[] heights = new double[2];
            for (int side = 0; side < 2; side++) {
                double[] moved = x.clone();
                moved[i] += (2 * side - 1) * step;
                heights[side] = likelihood.evaluate(moved, slopes[side], new double[size * size]);
            }
            assertThat(gradient[i]).isCloseTo((heights[1] - heights[0]) / (2 * step), within(1e-8 / step));
            for (int j = 0; j < size; j++) {
                double scale =
                        Math.sqrt((1 + Math.abs(hessian[i * (size + 1)])) * (1 + Math.abs(hessian[j * (size + 1)])));
                assertThat(hessian[i * size + j])
                        .isCloseTo((slopes[1][j] - slopes[0][j]) / (2 * step), within(1e-3 * scale));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("families")
    void drawsAreSortedAndFollowTheLaw(String name) throws IOException {
        FamilyContractTest.assertDrawsFollowTheLaw(model(name), values(name), 5000, name);
    }

    /** F(T) is uniform under any law, so its mean is 1 / 2. */
    @ParameterizedTest
    @MethodSource("families")
    void expectationsCoverTheWholeLaw(String name) throws IOException {
        Model model = model(name);
        List<Expression> parameters = model.variables(Expression::scalar);
        Expression survival = model.logSurvival(0, Expectation.TIME, parameters).exp();
        assertThat(new Expectation(model, parameters, List.of(survival))
                        .evaluate(new Law(model).at(values(name)), values(name))[0])
                .isCloseTo(0.5, within(1e-7));
    }

    /** The library is spared these checks when it is loaded and used. */
    @ParameterizedTest
    @MethodSource("families")
    void itIsALawAllOverItsDomain(String name) {
        Family family = CATALOG.families().get(name);
        LawCheck check = new LawCheck(family);
        Random random = new Random(3);
        for (int trial = 0; trial < 40; trial++) {
            assertThat(check.fault(family.parameters().stream()
                            .mapToDouble(parameter -> parameter.inside(4 * random.nextDouble() - 2))
                            .toArray()))
                    .isNull();
        }
    }
}
