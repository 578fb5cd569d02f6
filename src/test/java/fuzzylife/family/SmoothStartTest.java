package fuzzylife.family;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fuzzylife.Samples;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.likelihood.Likelihood;
import fuzzylife.studyfile.StudyFile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SmoothStartTest {
    private static Model model(String formula) {
        return StudyFile.parse(
                        "study.conf",
                        "families.own { parameters { a = positive, b = positive }, support = [a, inf], " + formula
                                + " }, scenarios { model { family = own, a = 2, b = 3 }, n = 9 }")
                .cell(0)
                .model()
                .only();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "survival = \"(a / t)^b\" | true",
                "survival = \"exp(1 - exp(b * (t - a)))\" | true",
                "survival = \"exp(-(t - a)^b)\" | false",
                "survival = \"exp(-(t - a) - (t - a)^(1 + b))\" | false",
                "cdf = \"(1 - exp(-(t - a)^2))^b\" | false"
            })
    void onlyAnAnalyticJumpIsSmooth(String formula, boolean isSmooth) {
        assertThat(SmoothStart.supportOf(model(formula)).hasSmoothThreshold()).isEqualTo(isSmooth);
    }

    /** By parts, a triangle's mass is a second difference of ∫ S, which has a closed form. */
    private static double logMass(double logA, double logB) {
        double a = Math.exp(logA);
        double b = Math.exp(logB);
        double[] integrals = {1, 3, 4};
        for (int i = 1; i < 3; i++) {
            integrals[i] = a + a * (1 - Math.pow(a / integrals[i], b - 1)) / (b - 1);
        }
        return Math.log((integrals[1] - integrals[0]) / 2 - (integrals[2] - integrals[1]));
    }

    @ParameterizedTest
    @ValueSource(strings = {"survival = \"(a / t)^b\"", "density = \"b * a^b / t^(b + 1)\"", "hazard = \"b / t\""})
    void aTriangleAcrossTheThresholdHasParetosMass(String formula) {
        Likelihood likelihood = new Likelihood(Coordinates.allFree(model(formula)), true);
        likelihood.load(Samples.of(new double[] {1, 3, 3, 4}));
        double u = Math.log(2);
        double v = Math.log(3);
        double h = 1e-4;
        double[] gradient = new double[2];
        double[] hessian = new double[4];
        assertThat(likelihood.evaluate(new double[] {u, v}, gradient, hessian)).isCloseTo(logMass(u, v), within(1e-8));
        assertThat(gradient[0]).isCloseTo((logMass(u + h, v) - logMass(u - h, v)) / (2 * h), within(1e-6));
        assertThat(hessian[0])
                .isCloseTo((logMass(u + h, v) - 2 * logMass(u, v) + logMass(u - h, v)) / (h * h), within(1e-5));
        assertThat(hessian[1])
                .isCloseTo(
                        (logMass(u + h, v + h) - logMass(u + h, v - h) - logMass(u - h, v + h) + logMass(u - h, v - h))
                                / (4 * h * h),
                        within(1e-5));
    }
}
