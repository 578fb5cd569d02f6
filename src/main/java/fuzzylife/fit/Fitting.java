package fuzzylife.fit;

import fuzzylife.analysis.Analysis;
import fuzzylife.analysis.Band;
import fuzzylife.analysis.Estimation;
import fuzzylife.analysis.Interval;
import fuzzylife.analysis.Method;
import fuzzylife.analysis.Outcomes;
import fuzzylife.bayes.Convergence;
import fuzzylife.cut.Cuts;
import fuzzylife.estimand.Target;
import fuzzylife.estimand.TargetRequest;
import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Failure;
import fuzzylife.estimate.Yield;
import fuzzylife.fuzzy.LastSet;
import fuzzylife.input.BadInput;
import fuzzylife.input.Data;
import fuzzylife.likelihood.JointLikelihood;
import fuzzylife.numerics.Decimals;
import fuzzylife.replica.SeenReplicas;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Fits one model to a user's data. */
public final class Fitting {
    private final List<Data> data;
    private final FitSettings settings;
    private final Method method;
    private final List<Target> targets = new ArrayList<>();
    private final Estimation estimation;
    private final Analysis analysis;

    private Fitting(List<Data> data, FitSettings settings) {
        this.data = data;
        this.settings = settings;
        method = settings.method();
        TargetRequest request = settings.targets();
        targets.addAll(method.parameterTargets());
        targets.addAll(request.targets(method.model()));
        if (!settings.kRange().isEmpty()) {
            addPeaks(request);
        }
        targets.addAll(request.lives(method.model()));
        estimation = new Estimation(method, Accuracy.FULL);
        analysis = new Analysis(estimation, targets, 1);
    }

    /** Under a fuzzy K, a formula that holds K also has a plain row: its value at K = 1, where its cuts meet. */
    private void addPeaks(TargetRequest request) {
        request.withKs(List.of(1.0)).targets(method.model()).stream()
                .filter(target -> request.formulas().containsKey(target.name()) && !Double.isNaN(target.k()))
                .forEach(target -> {
                    int first = (int) targets.stream()
                            .takeWhile(other -> !other.name().equals(target.name()))
                            .count();
                    targets.add(first, target.withoutK());
                });
        if (method.model().isStressStrength() && !request.ks().contains(1.0)) {
            // The plain R is P(strength > stress), not the value at K = 1, so that value gets its own row after it.
            targets.add(
                    method.parameterTargets().size() + 1,
                    request.withKs(List.of(1.0)).targets(method.model()).get(1));
        }
    }

    static FitResult fit(List<Data> data, FitSettings settings, Adequacy adequacy) {
        return new Fitting(data, settings).run(adequacy);
    }

    private FitResult run(Adequacy adequacy) {
        checkCuts();
        FormulaChecks.beforeFit(method);
        if (method.estimator().takesCentroids()) {
            data.forEach(each -> LastSet.declareIfShown(each.sample()));
        }
        estimation.run(Data.strata(data), settings.seed());
        List<String> ofReplicas = List.of();
        if (estimation.failure() == null && method.intervals().stream().anyMatch(Interval::needsReplicas)) {
            SeenReplicas replicas = settings.observation().replicasForIntervals(estimation);
            estimation.setReplicas(values -> replicas);
            ofReplicas = ObserveOption.notesOf(replicas);
        }
        Outcomes outcomes = analysis.read(0).finish(1);
        double[] values = method.fixedValues();
        Failure failure = outcomes.failure(0);
        boolean noUnitFailed = ZeroFailureBound.noUnitFailed(estimation.data());
        boolean bounded = noUnitFailed && settings.zeroFailureBound();
        if (failure == null) {
            for (int i = 0; i < estimation.coordinates().size(); i++) {
                values[targets.get(i).parameter()] = outcomes.estimates(i)[0];
            }
            if (Arrays.stream(values).noneMatch(Double::isNaN)) {
                FormulaChecks.atEstimate(method.model(), values);
            }
        } else if (failure.reason().startsWith(Failure.ERROR)) {
            throw new IllegalStateException(failure.explanation());
        } else if (failure.reason().equals(Failure.NOT_A_LAW)) {
            throw new BadInput(failure.explanation()
                    + ". A closed range such as [-1, 1] keeps a parameter where the formula holds");
        } else if (!bounded && outcomes.bands().stream().allMatch(band -> Double.isNaN(band.lower(0, 0)))) {
            FormulaChecks.afterFailure(method);
            throw new NoEstimate(
                    "no " + method.model().name() + " estimate from " + Data.names(data) + ": " + failure.explanation()
                            + (noUnitFailed
                                    ? ". With --zero-failure-bound"
                                            + (estimation.coordinates().size() > 1
                                                    ? ", and --fix for all parameters but one,"
                                                    : "")
                                            + " the data still give a one-sided interval"
                                    : ""));
        }
        List<Estimate> estimates = estimates(outcomes);
        List<IntervalEstimate> intervals = intervals(outcomes);
        List<String> notes = FitNotes.of(analysis, estimates);
        notes.addAll(ofReplicas);
        if (bounded) {
            intervals.addAll(ZeroFailureBound.of(estimation, targets));
        } else if (settings.zeroFailureBound()) {
            notes.add("Some units failed, so there is no zero-failure bound.");
        }
        return new FitResult(
                data,
                estimation,
                new Criteria(
                        failure == null ? logLikelihood(values) : Double.NaN,
                        estimation.coordinates().size(),
                        estimation.data().total()),
                adequacy.measure(estimation, settings, notes),
                estimates,
                intervals,
                FuzzyEstimates.statistics(data.get(0).sample(), method.deltas()),
                List.of(),
                List.of(),
                notes);
    }

    private void checkCuts() {
        Data only = data.get(0);
        if (!method.deltas().isEmpty() && only.sample().anyCensored()) {
            throw new NoEstimate("no cuts from " + only.name() + ": " + Failure.NO_UPPER_END.explanation());
        }
        if (!method.deltas().isEmpty() && only.sample().total() > Cuts.MOST_UNITS) {
            throw new BadInput(only.name() + ": cuts take up to " + Decimals.grouped(Cuts.MOST_UNITS) + " units");
        }
    }

    private double logLikelihood(double[] values) {
        if (method.yields(Yield.MAXIMUM)) {
            return estimation.fit().logLikelihood();
        }
        double value = method.yields(Yield.POINT)
                ? JointLikelihood.at(estimation.coordinates(), estimation.data(), values)
                : Double.NaN;
        return Double.isFinite(value) ? value : Double.NaN;
    }

    private List<Estimate> estimates(Outcomes outcomes) {
        double[] centroids = FuzzyEstimates.centroids(estimation, targets, outcomes);
        return IntStream.range(0, targets.size())
                .mapToObj(i -> {
                    double value = outcomes.estimates(i)[0];
                    Convergence mixing = method.yields(Yield.POSTERIOR) && outcomes.failure(0) == null
                            ? analysis.marginals().get().convergence(i)
                            : null;
                    return new Estimate(
                            targets.get(i).name(),
                            targets.get(i).k(),
                            value,
                            outcomes.standardErrors(i)[0],
                            centroids[i],
                            mixing == null ? Double.NaN : Math.rint(mixing.effectiveSize()),
                            mixing == null ? Double.NaN : mixing.splitRhat());
                })
                .toList();
    }

    private List<IntervalEstimate> intervals(Outcomes outcomes) {
        List<IntervalEstimate> intervals = new ArrayList<>();
        for (int i = 0; i < targets.size(); i++) {
            Target target = targets.get(i);
            for (Band band : outcomes.bands()) {
                double lower = band.lower(i, 0);
                double upper = band.upper(i, 0);
                boolean isCut = band.interval().isCut();
                if (lower <= upper) {
                    intervals.add(new IntervalEstimate(
                            target.name(),
                            target.k(),
                            band.interval().name(),
                            band.level(),
                            lower,
                            upper,
                            IntervalEstimate.End.of(lower, isCut, !band.lowerIsUnproven(i, 0)),
                            IntervalEstimate.End.of(upper, isCut, !band.upperIsUnproven(i, 0))));
                }
            }
            if (!settings.kRange().isEmpty() && Double.isNaN(target.k()) && outcomes.failure(0) == null) {
                intervals.addAll(FuzzyEstimates.factorCuts(estimation, settings, target.name()));
            }
        }
        return intervals;
    }
}
