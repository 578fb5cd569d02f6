package fuzzylife.fit;

import fuzzylife.analysis.Analysis;
import fuzzylife.analysis.Estimation;
import fuzzylife.analysis.Interval;
import fuzzylife.analysis.Method;
import fuzzylife.analysis.Outcomes;
import fuzzylife.estimand.Target;
import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Yield;
import fuzzylife.family.Domain;
import fuzzylife.family.Parameter;
import fuzzylife.fuzzy.Feature;
import fuzzylife.fuzzy.LastSet;
import fuzzylife.likelihood.Coordinates;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a user should know about a fit, in sentences. */
final class FitNotes {
    private final Method method;
    private final List<Target> targets;
    private final Outcomes outcomes;
    private final List<String> notes = new ArrayList<>();

    private FitNotes(Method method, List<Target> targets, Outcomes outcomes) {
        this.method = method;
        this.targets = targets;
        this.outcomes = outcomes;
    }

    static List<String> of(Analysis analysis, List<Estimate> estimates) {
        Estimation estimation = analysis.estimation();
        List<Target> targets = analysis.targets().list();
        Outcomes outcomes = analysis.outcomes();
        FitNotes fit = new FitNotes(estimation.method(), targets, outcomes);
        Failure failure = outcomes.failure(0);
        if (failure != null) {
            fit.notes.add("There is no point estimate: " + failure.explanation() + ".");
        }
        if (fit.method.estimator().takesCentroids()
                && estimation.data().features().contains(Feature.FUZZY)) {
            fit.notes.add("The estimator works on plain numbers,"
                    + " so the point estimate takes each fuzzy time by its centroid.");
        }
        if (fit.method.estimator().takesCentroids()
                && IntStream.range(0, estimation.data().size())
                        .mapToObj(estimation.data()::get)
                        .anyMatch(LastSet::isDeclared)) {
            fit.notes.add(FitResult.WARNING
                    + "the rows that rise and have no end look like the last set of a partition,"
                    + " and are taken as failures at its peak."
                    + " If they are censored units, use --estimator mle.");
        }
        if (estimation.data().features().contains(Feature.FUZZY)
                && fit.method.intervals().stream()
                        .anyMatch(interval -> interval.needsReplicas() && interval.needs() == Yield.POINT)) {
            fit.notes.add("The percentiles of parametric-bootstrap double any bias that the recording causes;"
                    + " bootstrap-t removes it.");
        }
        fit.addForIntervals();
        if (failure == null) {
            IntStream.range(0, targets.size()).forEach(fit::addForValue);
        }
        if (failure == null && fit.method.yields(Yield.POINT)) {
            IntStream.range(0, estimation.coordinates().size())
                    .forEach(coordinate -> fit.addForEdge(estimation, coordinate));
        }
        if (failure == null && fit.method.yields(Yield.EXPECTATIONS)) {
            fit.notes.addAll(PosteriorNotes.of(analysis, estimates));
        }
        return fit.notes;
    }

    private void addForEdge(Estimation estimation, int coordinate) {
        Coordinates coordinates = estimation.coordinates();
        Parameter parameter = coordinates.describe(coordinate);
        int index = coordinates.parameter(coordinate);
        double value = estimation.fit().values()[index];
        boolean atEnd = value == parameter.least() || value == parameter.greatest();
        String place = parameter.name()
                + (atEnd
                        ? " lies at the edge of its range " + parameter.range()
                        : " lies at an edge of the likelihood");
        if (method.yields(Yield.COVARIANCE)
                && estimation.fit().covariance()[index * (coordinates.parameters() + 1)] == 0) {
            boolean othersDepend =
                    parameter.domain() != Domain.THRESHOLD || !targets.stream().allMatch(Target::isParameter);
            if (othersDepend) {
                notes.add(FitResult.WARNING + place
                        + " and counts as known, so what depends on it has too small a standard error;"
                        + " profile intervals let it move.");
            }
        } else if (atEnd) {
            notes.add("The estimate of " + place + ".");
        }
    }

    private void addForIntervals() {
        for (Interval interval : method.intervals()) {
            Failure failure = Outcomes.failure(outcomes.bands(interval), 0);
            if (failure != null) {
                String missing = IntStream.range(0, targets.size())
                        .filter(i -> interval.covers(targets.get(i))
                                && outcomes.bands(interval).stream().anyMatch(band -> Double.isNaN(band.lower(i, 0))))
                        .mapToObj(i -> targets.get(i).label())
                        .collect(Collectors.joining(", "));
                notes.add("Some " + interval.name() + " intervals are missing: " + failure.explanation() + "."
                        + (missing.isEmpty() ? "" : " They are those of " + missing + "."));
            }
            targets.stream()
                    .filter(target -> !interval.isCut() && !interval.covers(target) && outcomes.failure(0) == null)
                    .forEach(target -> notes.add("No " + interval.name() + " interval is given for " + target.label()
                            + ": it is a threshold, for which that interval is not valid."));
        }
        outcomes.bands().stream()
                .filter(band -> band.failedResamples(0) > 0)
                .findFirst()
                .ifPresent(band -> notes.add(band.failedResamples(0) + " of "
                        + band.interval().resamples() + " resamples gave no estimate and were left out."));
    }

    private void addForValue(int index) {
        Target target = targets.get(index);
        double value = outcomes.estimates(index)[0];
        if (Double.isInfinite(value)) {
            notes.add(target.label() + " is infinite"
                    + (target.ordered()
                            ? ": the fitted tail is too heavy for it to exist."
                            : " at the estimate, or too large to compute."));
        } else if (Double.isNaN(value) && method.yields(Yield.POINT)) {
            notes.add(FitResult.WARNING + target.label() + " has no value at the estimate"
                    + ": its formula is undefined there, or an integral in it does not settle."
                    + (method.model().isBuiltIn() ? "" : " If the law ends somewhere, give the family its support."));
        } else if (method.model().isStressStrength() && target.label().equals("R") && (value == 1 || value < 1e-14)) {
            notes.add(FitResult.WARNING + "the two laws barely overlap, so R is too near " + Math.round(value)
                    + " for its distance from there, or its intervals, to be resolved.");
        } else if (target.isParameter() && isThreshold(target.parameter()) && value < 0) {
            notes.add("The " + target.name() + " is below zero, so this law allows negative lifetimes; consider --fix "
                    + target.name() + "=0.");
        }
    }

    private boolean isThreshold(int parameter) {
        return method.model().strata().stream().anyMatch(stratum -> stratum.beginsAt(parameter));
    }
}
