package fuzzylife.estimator;

import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Fit;
import fuzzylife.estimate.JointFitter;
import fuzzylife.estimate.PointEstimator;
import fuzzylife.estimate.PointProcedure;
import fuzzylife.family.Family;
import fuzzylife.family.Parameter;
import fuzzylife.fuzzy.Feature;
import fuzzylife.fuzzy.LastSet;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.Decimals;
import fuzzylife.order.OrderSums;
import java.io.Serializable;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * A user's estimator that gives each parameter by a formula: in the ordered times, in other estimators' results, and in
 * the parameters before it.
 *
 * @param values in the order of their computation
 */
public record ClosedForm(String name, List<Value> values, List<Use> uses, boolean readsTimes)
        implements PointProcedure {
    /** The text of a {@link ValueFormula}. */
    public record Value(int parameter, String formula) implements Serializable {}

    /** Another estimator, with the name that the formulas call it by. */
    public record Use(String alias, PointProcedure estimator) implements Serializable {}

    @Override
    public boolean supports(Family family) {
        return true;
    }

    @Override
    public boolean canFix() {
        return true;
    }

    @Override
    public boolean canShare() {
        return true;
    }

    @Override
    public boolean isComposite() {
        return true;
    }

    @Override
    public boolean takesCentroids() {
        return readsTimes || uses.stream().anyMatch(use -> use.estimator.takesCentroids());
    }

    @Override
    public Set<Feature> takes() {
        Set<Feature> taken = readsTimes ? EnumSet.of(Feature.FUZZY) : EnumSet.allOf(Feature.class);
        uses.forEach(use -> taken.retainAll(use.estimator.takes()));
        return taken;
    }

    @Override
    public PointEstimator.Fitter fitter(Coordinates coordinates, Accuracy accuracy) {
        return sharingFitter(coordinates, accuracy).forOneSample();
    }

    @Override
    public JointFitter sharingFitter(Coordinates coordinates, Accuracy accuracy) {
        List<String> aliases = uses.stream().map(Use::alias).toList();
        List<JointFitter> others = uses.stream()
                .map(use -> JointFitter.of(use.estimator, coordinates, accuracy))
                .toList();
        List<ValueFormula> formulas = values.stream()
                .map(value -> ValueFormula.parse(value.formula, value.parameter, coordinates.joint(), aliases))
                .toList();
        List<OrderSums> sums = formulas.stream()
                .map(each -> new OrderSums(each.formula(), List.of()))
                .toList();
        int size = coordinates.parameters();
        double[] scalars = new double[size * (1 + others.size())];
        coordinates.applyFixed(scalars);
        Fit other = new Fit(size);
        LastSet lastSet = new LastSet(coordinates.joint().strata().size());
        return (data, nearby, fit) -> {
            for (int i = 0; i < others.size(); i++) {
                Failure failure = others.get(i).fit(data, nearby, other);
                if (failure != null) {
                    return failure;
                }
                System.arraycopy(other.values(), 0, scalars, size * (1 + i), size);
            }
            Strata seen = lastSet.atPeak(data);
            for (int i = 0; i < sums.size(); i++) {
                int parameter = formulas.get(i).parameter();
                Failure failure = sums.get(i).load(seen.get(formulas.get(i).stratum()), Double.NEGATIVE_INFINITY);
                if (failure != null) {
                    return failure;
                }
                scalars[parameter] = sums.get(i).evaluate(scalars);
                if (!coordinates.contains(parameter, scalars[parameter])) {
                    return outOfRange(coordinates.joint().parameters().get(parameter), scalars[parameter]);
                }
            }
            System.arraycopy(scalars, 0, fit.values(), 0, size);
            return null;
        };
    }

    private static Failure outOfRange(Parameter parameter, double value) {
        return new Failure(
                Failure.OUT_OF_RANGE.reason(),
                "the estimator's formula for " + parameter.name()
                        + (Double.isFinite(value)
                                ? " gives " + Decimals.rounded(value, 6) + ", which that parameter cannot take"
                                : " has no finite value for these data"));
    }
}
