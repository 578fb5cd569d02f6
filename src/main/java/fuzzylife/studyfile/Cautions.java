package fuzzylife.studyfile;

import fuzzylife.analysis.Interval;
import fuzzylife.analysis.Method;
import fuzzylife.config.ModelGrid;
import fuzzylife.design.Censoring;
import fuzzylife.design.Design;
import fuzzylife.estimate.PointProcedure;
import fuzzylife.estimate.Procedure;
import fuzzylife.family.Family;
import fuzzylife.family.FormulaFamily;
import fuzzylife.family.JointModel;
import fuzzylife.family.Relabelling;
import fuzzylife.fuzzy.Feature;
import fuzzylife.study.Scenario;
import fuzzylife.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What a user should know about a valid study before it runs. */
public final class Cautions {
    private Cautions() {}

    public static List<String> of(Study study) {
        Set<String> cautions = new LinkedHashSet<>();
        for (Scenario scenario : study.scenarios()) {
            scenario.grids().stream().map(ModelGrid::methods).distinct().forEach(methods -> {
                for (int i = 0; i < methods.size(); i++) {
                    addFor(scenario.methodLabels().get(i), methods.get(i), cautions);
                }
                addForDesigns(scenario, methods, study.settings().hasCommonReplicates(), cautions);
            });
        }
        return List.copyOf(cautions);
    }

    /** Warns of label switching, as in a mixture: the parts swap in some replicates, whatever the sample size. */
    private static void addForSwaps(Method method, Set<String> cautions) {
        JointModel model = method.model();
        List<double[]> fixed = model.familyValues(method.fixedValues());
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
                                    + ". Estimates then mix the parts up, and the bias,"
                                    + " MSE and coverage of those parameters mean nothing."
                                    + " Give the family an order, a list of parameters that rise from part to part."));
        }
    }

    /** Warns where a method does not suit a design's data, with one sentence for each kind of mismatch. */
    private static void addForDesigns(Scenario scenario, List<Method> methods, boolean isCommon, Set<String> cautions) {
        List<String> refusing = new ArrayList<>();
        List<String> plain = new ArrayList<>();
        for (int i = 0; i < methods.size(); i++) {
            Procedure estimator = methods.get(i).estimator();
            String label = scenario.methodLabels().get(i);
            boolean hasCuts = !methods.get(i).deltas().isEmpty();
            if (hasCuts || !estimator.takes().contains(Feature.CENSORED)) {
                refusing.add(label + (hasCuts ? "'s cuts" : ""));
            }
            if (estimator.takesCentroids()) {
                plain.add(label);
            }
        }
        String both = designsWith(
                scenario,
                design -> design.features().containsAll(List.of(Feature.FUZZY, Feature.CENSORED))
                        && !endsAtABorder(design));
        if (!both.isEmpty() && plain.size() < methods.size()) {
            cautions.add("under " + both
                    + ", a failure's record may reach beyond the true time at which others are censored."
                    + " The fuzzy likelihood does not allow for that, so its bias may not vanish as n grows.");
        }
        String censored = designsWith(scenario, design -> design.features().contains(Feature.CENSORED));
        if (!refusing.isEmpty() && !censored.isEmpty()) {
            cautions.add(String.join(", ", refusing) + " cannot take censored units, so such replicates of " + censored
                    + " count as failures"
                    + (isCommon ? ", and under common-replicates no other method counts them either." : "."));
        }
        String fuzzy = designsWith(scenario, design -> design.features().contains(Feature.FUZZY));
        if (!plain.isEmpty() && !fuzzy.isEmpty()) {
            cautions.add(String.join(", ", plain)
                    + (plain.size() == 1 ? " works on plain numbers, and takes" : " work on plain numbers, and take")
                    + " the fuzzy times of " + fuzzy + " by their centroids.");
        }
    }

    private static boolean endsAtABorder(Design design) {
        Censoring censoring = design.censoring();
        return censoring != null && design.recording().hasBorderAt(censoring.fixedTime());
    }

    private static String designsWith(Scenario scenario, Predicate<Design> test) {
        return scenario.designs().stream().filter(test).map(Design::label).collect(Collectors.joining(", "));
    }

    private static void addFor(String label, Method method, Set<String> cautions) {
        addForSwaps(method, cautions);
        for (Interval interval : method.intervals()) {
            method.parameterTargets().stream()
                    .filter(target -> !interval.covers(target))
                    .forEach(target -> cautions.add(label + " gives no " + interval.name() + " interval for "
                            + target.name() + ": it is a threshold, for which that interval is not valid."));
        }
    }
}
