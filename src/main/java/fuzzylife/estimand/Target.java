package fuzzylife.estimand;

import fuzzylife.expression.Expression;
import fuzzylife.family.Domain;
import fuzzylife.family.JointModel;
import fuzzylife.family.Parameter;
import fuzzylife.numerics.Decimals;
import java.util.Collections;
import java.util.SortedMap;

/**
 * A quantity to estimate, as an expression in scalars: first θ, then the times that a study's cell sets, then the
 * target's own {@link Functional}s.
 *
 * @param k the factor of a fuzzy target; NaN for every other
 * @param functionals by the index of their scalars; each may use those before it
 * @param parameter the index of the parameter that it is, or -1
 * @param regular false if it depends on thresholds alone, in which the likelihood is not regular
 * @param ordered whether it is known to move one way as lives grow longer
 */
public record Target(
        String name,
        double k,
        Expression value,
        Link link,
        SortedMap<Integer, Functional> functionals,
        int parameter,
        boolean regular,
        boolean ordered) {
    public static Target ofParameter(JointModel model, int index) {
        Parameter parameter = model.parameters().get(index);
        return new Target(
                parameter.name(),
                Double.NaN,
                model.variables().get(index),
                Link.of(parameter.domain()),
                Collections.emptySortedMap(),
                index,
                parameter.domain() != Domain.THRESHOLD,
                true);
    }

    public boolean isParameter() {
        return parameter >= 0;
    }

    public Target withoutK() {
        return new Target(name, Double.NaN, value, link, functionals, parameter, regular, ordered);
    }

    /** Its name, with its K if it has one. */
    public String label() {
        return Double.isNaN(k) ? name : name + " at K = " + Decimals.shortest(k);
    }

    public Expression linked() {
        return link.apply(value);
    }
}
