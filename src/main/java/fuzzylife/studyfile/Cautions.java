package fuzzylife.studyfile;

import fuzzylife.analysis.Interval;
import fuzzylife.analysis.Method;
import fuzzylife.config.ModelGrid;
import fuzzylife.design.Design;
import fuzzylife.estimate.PointProcedure;
import fuzzylife.family.Family;
import fuzzylife.family.FormulaFamily;
import fuzzylife.family.JointModel;
import fuzzylife.family.Relabelling;
import fuzzylife.fuzzy.Feature;
import fuzzylife.study.Scenario;
import fuzzylife.study.Study;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What a user should know about a valid study before it runs. */
public final class Cautions {
    private Cautions() {}

    public static List<String> of(Study study) {
        Set<String> cautions = new LinkedHashSet<>();
        for (Scenario scenario : study.scenarios()) {
            scenario.grids().stream().map(ModelGrid::methods).distinct().forEach(methods -> {
                for (int i = 0; i < methods.size(); i++) {
                    addFor(scenario, scenario.methodLabels().get(i), methods.get(i), cautions);
                }
            });
        }
        return List.copyOf(cautions);
    }

    /** Parts that can trade names do so in some replicates, whatever the sample size. */
    private static void addForSwaps(Method method, Set<String> cautions) {
        JointModel model = method.model();
        List<double[]> fixed = model.familyValues(
                method.fixed().stream().mapToDouble(value -> value).toArray());
        boolean staysNear = method.estimator() instanceof PointProcedure point
                && !point.start().isEmpty();
        for (int index = 0; index < fixed.size() && !staysNear; index++) {
            Family family = model.families().get(index);
            double[] given = fixed.get(index);
            if (family instanceof FormulaFamily formula && !formula.order().isEmpty()) {
                continue;
            }
            Relabelling.of(family).stream()
                    .filter(relabelling -> Arrays.equals(relabelling.apply(family.parameters(), given), given))
                    .findFirst()
                    .ifPresent(relabelling ->
                            cautions.add("the parts of " + family.name() + " can swap: it is the same law with "
                                    + relabelling.describe(family.parameters())
                                    + ". Estimates then mix the parts up, and the bias, MSE and coverage of those parameters mean nothing."
                                    + " Give the family an order, a list of parameters that rise from part to part."));
        }
    }

    private static void addFor(Scenario scenario, String label, Method method, Set<String> cautions) {
        for (Design design : scenario.designs()) {
            if (design.features().contains(Feature.CENSORED)
                    && (!method.estimator().takes().contains(Feature.CENSORED)
                            || !method.deltas().isEmpty())) {
                cautions.add(label + (method.deltas().isEmpty() ? "" : "'s cuts")
                        + " cannot take censored units, so such replicates of " + design.label()
                        + " count as failures.");
            } else if (design.features().contains(Feature.FUZZY)
                    && method.estimator().takesCentroids()) {
                cautions.add(label + " works on plain numbers, and takes the fuzzy times of " + design.label()
                        + " by their centroids.");
            }
        }
        addForSwaps(method, cautions);
        for (Interval interval : method.intervals()) {
            method.parameterTargets().stream()
                    .filter(target -> !interval.covers(target))
                    .forEach(target -> cautions.add(label + " gives no " + interval.name() + " interval for "
                            + target.name() + ": it is a threshold, for which that interval is not valid."));
        }
    }
}
