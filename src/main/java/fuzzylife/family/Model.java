package fuzzylife.family;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import fuzzylife.expression.Expression;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apiguardian.api.API;

/**
 * One family, or independent causes of failure in series, one family each. Causes count from 1, and 0 stands for the
 * whole system. The parameters are those of the causes, one after another.
 */
@API(status = STABLE, since = "1.0")
public record Model(List<Family> families, boolean hasCauses) implements Serializable {
    public static Model of(Family family) {
        return new Model(List.of(family), false);
    }

    /** The number of causes that data must tell apart. */
    public int causes() {
        return hasCauses ? families.size() : 0;
    }

    /** The only family, or that of the first cause. */
    public Family family() {
        return families.get(0);
    }

    public String name() {
        return families.stream().map(Family::name).collect(Collectors.joining("+"));
    }

    /** What the names of a cause's parameters and targets begin with. */
    @API(status = INTERNAL)
    public static String prefix(int cause) {
        return cause == 0 ? "" : "cause" + cause + ".";
    }

    public List<Parameter> parameters() {
        List<Parameter> all = new ArrayList<>();
        for (int i = 0; i < families.size(); i++) {
            String prefix = prefix(hasCauses ? i + 1 : 0);
            families.get(i).parameters().forEach(p -> all.add(p.withPrefix(prefix)));
        }
        return all;
    }

    /** The index of the first parameter of {@code families().get(index)}. */
    public int offset(int index) {
        int offset = 0;
        for (int i = 0; i < index; i++) {
            offset += families.get(i).parameters().size();
        }
        return offset;
    }

    /** A variable for each parameter, made from its index and whether it is positive. */
    @API(status = INTERNAL)
    public List<Expression> variables(BiFunction<Integer, Boolean, Expression> variable) {
        List<Expression> variables = new ArrayList<>();
        parameters()
                .forEach(p -> variables.add(
                        variable.apply(variables.size(), p.domain().least() == 0)));
        return variables;
    }

    public Expression logSurvival(int cause, Expression t, List<Expression> values) {
        Expression sum = Expression.ZERO;
        for (int i = 0; i < families.size(); i++) {
            if (cause == 0 || cause == i + 1) {
                sum = sum.plus(families.get(i).logSurvival(t, share(i, values)));
            }
        }
        return sum;
    }

    /** ln(f_j Π S_l) over the other causes l for a failure by cause j; for cause 0, the sum over j under the log. */
    public Expression logDensity(int cause, Expression t, List<Expression> values) {
        if (families.size() == 1) {
            return family().logDensity(t, values);
        }
        Expression hazard = Expression.ZERO;
        Expression others = Expression.ZERO;
        for (int i = 0; i < families.size(); i++) {
            Expression logSurvival = families.get(i) instanceof FormulaFamily formula
                    ? formula.logSurvivalAsFactor(t, share(i, values))
                    : logSurvival(i + 1, t, values);
            Expression logDensity = families.get(i).logDensity(t, share(i, values));
            hazard = hazard.plus(logDensity.minus(logSurvival).exp());
            others = others.plus(cause == i + 1 ? logDensity : logSurvival);
        }
        return cause == 0 ? others.plus(hazard.log()) : others;
    }

    /**
     * ln F or ln S of the whole system, in {@link Expectation#TIME}.
     *
     * @param guarded whether a tiny probability needs all its digits, which may cost a formula an integral
     */
    @API(status = INTERNAL)
    public Expression logTail(boolean lower, boolean guarded, List<Expression> values) {
        if (families.size() == 1 && family() instanceof FormulaFamily formula) {
            FormulaLaw law =
                    FormulaLaw.of(formula, values, guarded ? FormulaLaw.Guard.NEAR_ZERO : FormulaLaw.Guard.NOWHERE);
            return lower ? law.logCdf() : law.logSurvival();
        }
        Expression logSurvival = logSurvival(0, Expectation.TIME, values);
        return lower ? logSurvival.expm1().negate().log() : logSurvival;
    }

    /** ln F or ln S at a time. It is NaN where a formula would need an integral to keep its digits. */
    @API(status = INTERNAL)
    public Expression typicalLogTail(boolean lower, Expression t, List<Expression> values) {
        if (families.size() == 1 && family() instanceof FormulaFamily formula) {
            FormulaLaw law = FormulaLaw.of(formula, values, FormulaLaw.Guard.BY_REFUSAL);
            return (lower ? law.logCdf() : law.logSurvival()).substitute(Map.of(Expectation.TIME, t));
        }
        return logTail(lower, true, values).substitute(Map.of(Expectation.TIME, t));
    }

    /** ln f in {@link Expectation#TIME}. For a formula it may not be finite far in a tail. */
    @API(status = INTERNAL)
    public Expression typicalLogDensity(List<Expression> values) {
        return families.size() == 1 && family() instanceof FormulaFamily formula
                ? FormulaLaw.of(formula, values, FormulaLaw.Guard.BY_REFUSAL).logDensity()
                : logDensity(0, Expectation.TIME, values);
    }

    private List<Expression> share(int index, List<Expression> values) {
        return values.subList(offset(index), offset(index + 1));
    }

    /** Causes in series have no thresholds. Their density jumps at zero if that of every cause does. */
    @API(status = INTERNAL)
    public Support support() {
        if (families.size() == 1) {
            return Support.of(family());
        }
        return families.stream().allMatch(family -> Support.of(family).jumps())
                ? Support.fromZero(0)
                : Support.FROM_ZERO;
    }

    /** Whether every family is built in, so that its likelihood has one peak and its integrals no rough ends. */
    @API(status = INTERNAL)
    public boolean isBuiltIn() {
        for (Family family : families) {
            if (!(family instanceof KnownFamily)) {
                return false;
            }
        }
        return true;
    }

    /**
     * Whether the density can be positive and finite at this time, which is an end of the support. A formula is tried
     * at two arbitrary sets of parameter values.
     */
    @API(status = INTERNAL)
    public boolean takesFailureAt(double time) {
        if (isBuiltIn() || support().hasThreshold()) {
            return support().hasThreshold() || support().jumps();
        }
        Law law = new Law(this);
        return DoubleStream.of(-0.7, 0.6)
                .allMatch(position -> Double.isFinite(law.at(parameters().stream()
                                .mapToDouble(parameter -> parameter.inside(position))
                                .toArray())
                        .logDensity(time)));
    }

    public boolean hasThreshold() {
        return Support.of(family()).hasThreshold();
    }
}
