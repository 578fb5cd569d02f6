package fuzzylife.estimand;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.Program;
import fuzzylife.family.Domain;
import fuzzylife.family.Expectation;
import fuzzylife.family.Law;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * A number that follows from the parameters but has no formula: an integral or a root. An expression holds it as a
 * scalar.
 */
@FunctionalInterface
public interface Functional {
    /**
     * A worker for one thread. It is given the scalars that come before its own, and returns NaN where there is no
     * value.
     */
    ToDoubleFunction<double[]> solver();

    /** The time by which the cumulative hazard reaches a value. */
    static Functional lifetime(LawOf law, Expression hazard) {
        return () -> {
            Function<double[], Law> moved = law.mover();
            Evaluator goal = new Evaluator(Program.of(List.of(hazard)), 1);
            return scalars -> {
                goal.bind(scalars);
                return Domain.POSITIVE.contains(goal.value(0))
                        ? moved.apply(scalars).lifetime(goal.value(0))
                        : Double.NaN;
            };
        };
    }

    /** The mean of a function of {@link Expectation#TIME}. */
    static Functional mean(LawOf law, Expression function) {
        return () -> {
            Function<double[], Law> moved = law.mover();
            if (function.equals(Expectation.TIME)) {
                return scalars -> moved.apply(scalars).mean();
            }
            Expectation expectation = new Expectation(law.model(), law.parameters(), List.of(function));
            return scalars -> expectation.evaluate(moved.apply(scalars), scalars)[0];
        };
    }
}
