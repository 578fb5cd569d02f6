package fuzzylife.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaParserTest {
    private static final Expression T = Expression.column(0, true);
    private static final Expression A = Expression.scalar(0, true);
    private static final Map<String, Expression> NAMES = Map.of("t", T, "a", A);

    private static double evaluate(Expression formula, double t, double a) {
        Evaluator evaluator = new Evaluator(Program.of(List.of(formula)), 1);
        evaluator.column(0)[0] = t;
        evaluator.bind(new double[] {a});
        evaluator.run(1);
        return evaluator.value(0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 + 2 * t | 7
            -t^2 | -9
            2^t^2 | 512
            a^-1 | 0.5
            12 / t / a | 2
            t - a - 1 | 0
            (a - t)^3 | -1
            sin(pi / 6) + tan(pi / 4) + acos(1) | 1.5
            pnorm(t - 1.040036015459946) | 0.975
            gamma_q(a, t) | 0.19914827347145578
            gamma_p(1, t) + exp(-t) | 1
            log1p(expm1(t)) * 1e-1 | 0.3
            ln(e^t) | 3
            erf(t / 6) | 0.5204998778130465
            1e4 * erfc(t) | 0.22090496998585438
            dnorm(t - a) | 0.24197072451914337
            qnorm(t / 120) | -1.959963984540054
            qnorm(1 - a / 80) | 1.959963984540054
            qnorm(pnorm(-10 * t)) | -30
            gamma(t + a) / 24 + gamma(a / 4)^2 / pi | 2
            lgamma(t) | 0.6931471805599453
            12 * beta(a, t) | 1
            beta_i(a, 3, 1 / t) * 27 | 11
            beta_i(a / 4, 0.5, t / 4) * 3 | 2
            """)
    void followsTheUsualPrecedence(String text, double expected) {
        assertThat(evaluate(FormulaParser.parse(text, NAMES), 3, 2)).isCloseTo(expected, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            exp(-a * t | expected ')' at column 11
            2 t | expected one of + - * / ^ at column 3
            t + * a | at column 5
            a * b | unknown name b
            System.exit(1) | unknown function System.exit
            lg(t) | unknown function lg
            beta_i(a, t, 0.5) | the second argument of beta_i is a shape
            gamma * t | expected an opening bracket after gamma
            gamma_q(t, a) | may not depend on t
            t) | never opened at column 2
            1e999 | too large
            """)
    void pointsAtTheFault(String text, String message) {
        assertThatThrownBy(() -> FormulaParser.parse(text, NAMES))
                .isInstanceOf(FormulaParser.SyntaxError.class)
                .hasMessageContaining(message);
    }

    @Test
    void limitsLengthAndDepth() {
        assertThatThrownBy(() -> FormulaParser.parse("t+".repeat(1000) + "t", NAMES))
                .hasMessageContaining("2000 characters");
        assertThatThrownBy(() -> FormulaParser.parse("(".repeat(500) + "t", NAMES))
                .hasMessageContaining("nested 40 deep");
    }

    /** A formula as text, beside the same in plain Java. */
    private record Twin(String text, java.util.function.DoubleBinaryOperator value) {}

    private static Twin random(Random random, int depth) {
        if (depth == 0) {
            double constant = (1 + random.nextInt(4)) / 2.0;
            return List.of(
                            new Twin("t", (t, a) -> t),
                            new Twin("a", (t, a) -> a),
                            new Twin("" + constant, (t, a) -> constant))
                    .get(random.nextInt(3));
        }
        Twin x = random(random, depth - 1);
        Twin y = random(random, random.nextInt(depth));
        int choice = random.nextInt(13);
        if (choice < 5) {
            return new Twin("(" + x.text + "+-*/^".charAt(choice) + y.text + ")", (t, a) -> {
                double p = x.value.applyAsDouble(t, a);
                double q = y.value.applyAsDouble(t, a);
                return tame(new double[] {p + q, p - q, p * q, p / q, p > 0 ? Math.pow(p, q) : Double.NaN}[choice]);
            });
        }
        List<DoubleUnaryOperator> functions =
                List.of(Math::exp, Math::log, Math::sqrt, Math::log1p, Math::expm1, Math::atan, Math::tanh, Math::cos);
        String name = "exp log sqrt log1p expm1 atan tanh cos".split(" ")[choice - 5];
        return new Twin(
                name + "(" + x.text + ")",
                (t, a) -> tame(functions.get(choice - 5).applyAsDouble(x.value.applyAsDouble(t, a))));
    }

    /** Values near a pole or a zero are too ill-conditioned to compare. */
    private static double tame(double value) {
        return Math.abs(value) < 50 && Math.abs(value) > 0.02 ? value : Double.NaN;
    }

    @Test
    void randomFormulasAndTheirDerivativesMatchPlainJava() {
        Random random = new Random(5);
        int compared = 0;
        for (int i = 0; i < 3000; i++) {
            Twin twin = random(random, 4);
            Expression formula = FormulaParser.parse(twin.text, NAMES);
            double expected = twin.value.applyAsDouble(0.7, 1.3);
            double slope =
                    (twin.value.applyAsDouble(0.7, 1.3 + 1e-6) - twin.value.applyAsDouble(0.7, 1.3 - 1e-6)) / 2e-6;
            if (Double.isFinite(expected + slope)) {
                compared++;
                assertThat(evaluate(formula, 0.7, 1.3)).as(twin.text).isCloseTo(expected, within(1e-10));
                assertThat(evaluate(formula.derivative(A), 0.7, 1.3))
                        .as(twin.text)
                        .isCloseTo(slope, within(1e-5 * (1 + Math.abs(slope))));
            }
        }
        assertThat(compared).isGreaterThan(1000);
    }

    @Test
    void aMutatedFormulaIsCompiledOrRefusedWithItsColumn() {
        Random random = new Random(6);
        int refused = 0;
        for (int i = 0; i < 4000; i++) {
            StringBuilder text = new StringBuilder(random(random, 3).text);
            String symbols = "()+-*/^,. 0e9ta\"\\\u00e9\n";
            int place = random.nextInt(text.length());
            text.replace(
                    place, place + random.nextInt(2), String.valueOf(symbols.charAt(random.nextInt(symbols.length()))));
            try {
                evaluate(
                        FormulaParser.parse(text.toString(), NAMES)
                                .derivative(T)
                                .derivative(A),
                        0.7,
                        1.3);
            } catch (FormulaParser.SyntaxError error) {
                refused++;
                assertThat(error).hasMessageContaining("at column");
            }
        }
        assertThat(refused).isBetween(2000, 3900);
    }
}
