package fuzzylife.studyfile;

import fuzzylife.analysis.Interval;
import fuzzylife.analysis.Method;
import fuzzylife.design.Design;
import fuzzylife.fuzzy.Feature;
import fuzzylife.study.ModelGrid;
import fuzzylife.study.Scenario;
import fuzzylife.study.Study;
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

    private static void addFor(Scenario scenario, String label, Method method, Set<String> cautions) {
        for (Design design : scenario.designs()) {
            if (design.features().contains(Feature.CENSORED)
                    && (method.estimator().takesCentroids() || !method.deltas().isEmpty())) {
                cautions.add(label + (method.deltas().isEmpty() ? "" : "'s cuts")
                        + " cannot take censored units, so such replicates of " + design.label()
                        + " count as failures.");
            } else if (design.features().contains(Feature.FUZZY)
                    && method.estimator().takesCentroids()) {
                cautions.add(label + " works on plain numbers, and takes the fuzzy times of " + design.label()
                        + " by their centroids.");
            }
        }
        for (Interval interval : method.intervals()) {
            method.parameterTargets().stream()
                    .filter(target -> !interval.covers(target))
                    .forEach(target -> cautions.add(label + " gives no " + interval.name() + " interval for "
                            + target.name() + ": it is a threshold, for which that interval is not valid."));
        }
    }
}
