package fuzzylife.family;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.Program;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Recognises a formula whose density jumps at its threshold and is smooth from there on, as Pareto's is. Its integrals
 * can then be taken as those of a built-in family are.
 */
public final class SmoothStart {
    private static final Map<FormulaFamily, Boolean> KNOWN = new ConcurrentHashMap<>();

    /** Arbitrary places in the parameters' domains. */
    private static final double[] TRIALS = {-0.7, 0.6, 1.3};

    private SmoothStart() {}

    /** The model's support, but with an order of 0 for such a formula. */
    public static Support supportOf(Model model) {
        Support support = model.support();
        return support.hasThreshold()
                        && support.isEndless()
                        && model.family() instanceof FormulaFamily formula
                        && KNOWN.computeIfAbsent(formula, SmoothStart::passesThreshold)
                ? Support.fromThreshold(support.threshold(), 0)
                : support;
    }

    /** A root or a logarithm of the age has no value just before the threshold, and its slope none at it. */
    private static boolean passesThreshold(FormulaFamily family) {
        Expression logRate = FormulaLaw.logRate(family, Model.of(family).variables(Expression::scalar));
        Evaluator evaluator = new Evaluator(Program.of(List.of(logRate, logRate.derivative(Expectation.TIME))), 2);
        for (double trial : TRIALS) {
            double[] values = family.parameters().stream()
                    .mapToDouble(parameter -> parameter.inside(trial))
                    .toArray();
            double threshold = family.support().start(values);
            evaluator.column(0)[0] = threshold;
            evaluator.column(0)[1] = threshold - 1e-3 * Math.abs(threshold);
            evaluator.bind(values);
            evaluator.run(2);
            if (!Double.isFinite(evaluator.value(0) + evaluator.output(0).get(1) + evaluator.value(1))) {
                return false;
            }
        }
        return true;
    }
}
