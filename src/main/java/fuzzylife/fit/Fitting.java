package fuzzylife.fit;

import com.typesafe.config.Config;
import fuzzylife.analysis.Analysis;
import fuzzylife.analysis.Interval;
import fuzzylife.analysis.Method;
import fuzzylife.analysis.Outcomes;
import fuzzylife.analysis.PointAnalysis;
import fuzzylife.config.Catalog;
import fuzzylife.cut.Cuts;
import fuzzylife.estimand.Target;
import fuzzylife.estimate.Failure;
import fuzzylife.estimator.MaximumLikelihood;
import fuzzylife.input.BadInput;
import fuzzylife.input.Data;
import fuzzylife.input.Names;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.likelihood.Likelihood;
import fuzzylife.numerics.Decimals;
import fuzzylife.table.Column;
import fuzzylife.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Fits one family to data. */
public final class Fitting {
    static final List<Column> RANKING =
            Column.list("family:t", "parameters:c", "log_likelihood", "aic", "bic", "failure:t");

    private final Data data;
    private final FitSettings settings;
    private final Method method;
    private final List<Target> targets = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final Analysis analysis;

    private Fitting(Data data, FitSettings settings) {
        this.data = data;
        this.settings = settings;
        method = settings.method();
        targets.addAll(method.parameterTargets());
        targets.addAll(settings.reliability().targets(method.model(), share -> Double.NaN));
        targets.addAll(Target.lives());
        analysis = Analysis.of(method, targets, 1, true);
    }

    /** The settings have the keys of a study's method, with {@code family}, {@code level}, {@code seed} and so on. */
    public static FitResult fit(Data data, Config settings) {
        Catalog catalog = FitSettings.catalog(settings);
        if (!settings.hasPath("family")) {
            throw new BadInput("name the family to fit");
        }
        boolean all = settings.getAnyRef("family").equals("all")
                || settings.getAnyRef("family").equals(List.of("all"));
        return all ? Ranking.fitAll(data, settings, catalog) : fit(data, FitSettings.read(settings, catalog, data));
    }

    static FitResult fit(Data data, FitSettings settings) {
        return new Fitting(data, settings).run();
    }

    private FitResult run() {
        checkCuts();
        FormulaChecks.beforeFit(method);
        analysis.analyse(data.sample(), settings.seed(), 0);
        Outcomes outcomes = analysis.finish(1);
        double[] values = method.fixed().stream().mapToDouble(value -> value).toArray();
        Failure failure = outcomes.failures[0];
        if (failure == null) {
            for (int i = 0; i < method.parameterTargets().size(); i++) {
                values[targets.get(i).index()] = outcomes.estimates[i][0];
            }
            FormulaChecks.atEstimate(method.model(), values);
        } else if (failure.reason().startsWith(Failure.ERROR)) {
            throw new IllegalStateException(failure.explanation());
        } else if (method.deltas().isEmpty()
                || Double.isNaN(outcomes.lower[method.bands().size() - 1][0][0])) {
            FormulaChecks.afterFailure(method);
            throw new NoEstimate(
                    "no " + method.model().name() + " estimate from " + data.name() + ": " + failure.explanation());
        } else {
            notes.add("There is no point estimate: " + failure.explanation() + ".");
        }
        addNotes(outcomes);
        FitTables tables = new FitTables(data, settings, targets, analysis, outcomes);
        return new FitResult(
                data,
                settings,
                Arrays.stream(values).boxed().toList(),
                failure == null ? logLikelihood(values) : Double.NaN,
                tables.estimates(notes),
                tables.intervals(values),
                tables.statistics(),
                Table.of("ranking", RANKING),
                notes);
    }

    private void checkCuts() {
        if (!method.deltas().isEmpty() && data.sample().anyCensored()) {
            throw new NoEstimate("no cuts from " + data.name() + ": " + Failure.NO_UPPER_END.explanation());
        }
        if (!method.deltas().isEmpty() && data.sample().total() > Cuts.MOST_UNITS) {
            throw new BadInput(data.name() + ": cuts take up to " + Decimals.grouped(Cuts.MOST_UNITS) + " units");
        }
    }

    private double logLikelihood(double[] values) {
        if (!(analysis instanceof PointAnalysis point)) {
            return Double.NaN;
        }
        if (method.estimator() instanceof MaximumLikelihood) {
            return point.fit().logLikelihood();
        }
        Coordinates coordinates = method.coordinates();
        Likelihood likelihood = new Likelihood(coordinates, false);
        likelihood.load(data.sample());
        double[] x = new double[coordinates.size()];
        coordinates.fromValues(values, x);
        double value = likelihood.value(x);
        return Double.isFinite(value) ? value : Double.NaN;
    }

    private void addNotes(Outcomes outcomes) {
        if (method.estimator().takesCentroids() && data.sample().anyFuzzy()) {
            notes.add(method.estimator().name()
                    + " works on plain numbers, so the point estimate takes each fuzzy time by its centroid.");
        }
        for (Interval interval : method.intervals()) {
            Failure failure = outcomes.intervalFailures[interval.ordinal()][0];
            if (failure != null) {
                notes.add("Some " + Names.of(interval) + " intervals are missing: " + failure.explanation() + ".");
            }
            if (!interval.covers(targets.get(0)) && !interval.isCut()) {
                notes.add("No " + Names.of(interval) + " interval is given for "
                        + targets.get(0).name() + ": it is a threshold, for which that interval is not valid.");
            }
        }
        if (outcomes.failedResamples[0] > 0) {
            notes.add(outcomes.failedResamples[0] + " of " + method.resamples()
                    + " resamples gave no estimate and were left out.");
        }
        for (int i = 0; i < targets.size(); i++) {
            if (Double.isInfinite(outcomes.estimates[i][0])) {
                notes.add(targets.get(i).name() + " is infinite: the fitted tail is too heavy for it to exist.");
            }
        }
        if (method.model().hasThreshold()
                && outcomes.estimates[0][0] < 0
                && targets.get(0).index() == 0) {
            notes.add("The location is below zero, so this law allows negative lifetimes; consider --fix location=0.");
        }
    }
}
