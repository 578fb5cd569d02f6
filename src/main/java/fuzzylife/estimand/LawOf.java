package fuzzylife.estimand;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.Program;
import fuzzylife.family.Expectation;
import fuzzylife.family.JointModel;
import fuzzylife.family.Law;
import fuzzylife.family.Model;
import fuzzylife.family.Stratum;
import fuzzylife.numerics.Decimals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A lifetime law within a joint model: that of a sample, or of one of its causes alone.
 *
 * @param prefix what the names of its targets and functions begin with, such as {@code cause1.} or {@code stress.}
 * @param parameters its own, as expressions of θ
 */
public record LawOf(String prefix, int stratum, Model model, List<Expression> parameters) {
    /** For each stratum, the law of each cause and then that of the whole sample. */
    public static List<LawOf> all(JointModel joint) {
        List<LawOf> laws = new ArrayList<>();
        for (int index = 0; index < joint.strata().size(); index++) {
            Stratum stratum = joint.strata().get(index);
            Model model = stratum.model();
            for (int i = 0; i < model.causes(); i++) {
                laws.add(new LawOf(
                        stratum.prefix() + Model.prefix(i + 1),
                        index,
                        Model.of(model.families().get(i)),
                        stratum.parameters().subList(model.offset(i), model.offset(i + 1))));
            }
            laws.add(new LawOf(stratum.prefix(), index, model, stratum.parameters()));
        }
        return laws;
    }

    public Target reliabilityAt(double time) {
        return reliability(Decimals.shortest(time), Expression.constant(time), KForm.HAZARD, Double.NaN);
    }

    /** The target {@code h(time)}, for the curves of a report. */
    public Target hazardAt(double time) {
        return curvePoint("h", time, hazard(Expression.constant(time)));
    }

    public Target densityAt(double time) {
        Expression x = Expression.constant(time);
        return curvePoint("f", time, hazard(x).times(reliability(x)));
    }

    private Target curvePoint(String function, double time, Expression value) {
        return new Target(
                prefix + function + "(" + Decimals.shortest(time) + ")",
                Double.NaN,
                value,
                Link.LOG,
                Collections.emptySortedMap(),
                -1,
                true,
                false);
    }

    /** The target {@code R(label)}: fuzzy with the factor k, or plain if that is NaN. */
    Target reliability(String label, Expression time, KForm form, double k) {
        return new Target(
                prefix + "R(" + label + ")",
                k,
                form.reliability(this, time, Double.isNaN(k) ? 1 : k),
                Link.LOG_HAZARD,
                Collections.emptySortedMap(),
                -1,
                true,
                true);
    }

    /** H(x) = -ln S(x). */
    Expression cumulativeHazard(Expression x) {
        // At 0 itself a formula may come to 0 × ∞.
        return x.constantValue() == 0 && !model.hasThreshold()
                ? Expression.ZERO
                : at(x, logSurvival().negate()).positivePart();
    }

    Expression reliability(Expression x) {
        return cumulativeHazard(x).negate().exp();
    }

    /** h(x) = H'(x), which is 0 before the lifetimes begin. */
    Expression hazard(Expression x) {
        Expression hazard =
                at(x, logSurvival().derivative(Expectation.TIME).negate()).positivePart();
        return x.isNeverNegative() || model.hasThreshold() ? hazard : hazard.times(x.step());
    }

    private Expression logSurvival() {
        return model.logSurvival(0, Expectation.TIME, parameters);
    }

    private static Expression at(Expression x, Expression ofTime) {
        return ofTime.substitute(Map.of(Expectation.TIME, x));
    }

    /**
     * For one thread: gives the law at the θ in the first entries of some scalars. Each call reuses one {@link Law}.
     */
    Function<double[], Law> mover() {
        Law law = new Law(model);
        Evaluator own = new Evaluator(Program.of(parameters), 1);
        double[] values = new double[parameters.size()];
        return scalars -> {
            own.bind(scalars);
            Arrays.setAll(values, own::value);
            return law.at(values);
        };
    }
}
