package fuzzylife.search;

import fuzzylife.family.Domain;
import fuzzylife.family.FormulaFamily;
import fuzzylife.family.KnownFamily;
import fuzzylife.family.Support;
import fuzzylife.fuzzy.Sample;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.Order;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where a search on one sample begins. It follows from the data alone, never from a study's true values. */
public final class Start {
    private final Coordinates coordinates;
    private final Summary summary = new Summary();
    private final Coordinates[] families;
    private final @Nullable HazardPlot[] plots;
    private final double[] values;
    private final boolean allKnown;
    private final Support support;
    private Sample measured = new Sample();

    public Start(Coordinates coordinates) {
        this.coordinates = coordinates;
        support = coordinates.model().support();
        families = new Coordinates[coordinates.model().families().size()];
        Arrays.setAll(families, coordinates::ofFamily);
        plots = new HazardPlot[families.length];
        values = new double[coordinates.parameters()];
        allKnown = coordinates.model().families().stream().allMatch(KnownFamily.class::isInstance);
    }

    /** How many different starts are worth trying. */
    public int attempts() {
        return support.hasThreshold() ? 1 : allKnown ? 2 : 6;
    }

    /** Whether the families are built in, so that one maximum is all there is to find. */
    public boolean isReliable() {
        return allKnown;
    }

    public void find(Sample sample, int attempt, double[] x) {
        measure(sample);
        // The moments of the rows make a good start unless they say little about each family's own law.
        boolean incomplete = families.length > 1 || censoredShare(sample) > 0.35 || coordinates.isRestricted();
        boolean plot = !support.hasThreshold() && (!allKnown || incomplete == (attempt == 0));
        if (!plot && families.length == 1) {
            fromMoments(0, values);
            if (coordinates.freeThreshold() >= 0) {
                values[support.threshold()] = thresholdStart(sample, support.start(values));
            }
            coordinates.fromValues(values, x);
            return;
        }
        double[] middles = new double[sample.size()];
        Arrays.setAll(middles, sample::middle);
        int[] order = Order.of(middles, middles.length);
        for (int index = 0, next = 0; index < families.length; next += families[index++].size()) {
            double[] own = ofFamily(index, sample, order, plot, attempt);
            System.arraycopy(own, 0, x, next, own.length);
        }
    }

    private static double censoredShare(Sample sample) {
        if (!sample.anyCensored()) {
            return 0;
        }
        double censored = 0;
        for (int row = 0; row < sample.size(); row++) {
            censored += sample.isCensored(row) ? sample.count(row) : 0;
        }
        return censored / sample.total();
    }

    private void fromMoments(int index, double[] own) {
        families[index].applyFixed(own);
        ((KnownFamily) families[index].model().family())
                .start(summary.mean, summary.variance, summary.logMean, summary.logVariance, own);
    }

    /** Just below the earliest failure, by about the gap that a sample of this size leaves. */
    private double thresholdStart(Sample sample, double byMoments) {
        double earliest = Double.POSITIVE_INFINITY;
        for (int row = 0; row < sample.size(); row++) {
            // No middle lies before its row's lower end.
            if (sample.lower(row) <= earliest && !sample.isCensored(row)) {
                earliest = Math.min(earliest, sample.middle(row));
            }
        }
        double start = earliest - spread() * (support.jumps() ? 1 / sample.total() : 1.5 / Math.sqrt(sample.total()));
        return Double.isFinite(start) ? start : byMoments;
    }

    private double[] ofFamily(int index, Sample sample, int[] order, boolean usePlot, int attempt) {
        Coordinates family = families[index];
        double[] own = new double[family.parameters()];
        double[] x = new double[family.size()];
        boolean known = family.model().family() instanceof KnownFamily;
        if (known) {
            fromMoments(index, own);
        } else {
            Map<String, Double> given = family.model().family() instanceof FormulaFamily formula && attempt == 0
                    ? formula.start()
                    : Map.of();
            Arrays.setAll(
                    own,
                    i -> given.getOrDefault(
                            family.model().family().parameters().get(i).name(), Double.NaN));
        }
        family.fromValues(own, x);
        if (usePlot && x.length > 0) {
            HazardPlot plot = plots[index] == null ? new HazardPlot(family) : plots[index];
            plots[index] = plot;
            plot.load(sample, order, coordinates.model().hasCauses() ? index + 1 : 0);
            boolean complete = Arrays.stream(x).noneMatch(Double::isNaN);
            if (!complete) {
                plot.guess(summary.logMean, x.clone(), attempt / 2, x);
            }
            if (known || (!complete && attempt % 2 == 0)) {
                plot.improve(x);
            }
        }
        return x;
    }

    /** The standard deviation of the last sample: the unit in which a threshold moves. */
    public double spread() {
        return Math.sqrt(summary.variance);
    }

    /** Takes the spread from a sample that needs no start. */
    public Start measure(Sample sample) {
        measured = sample;
        summary.load(sample);
        return this;
    }

    /** What the last sample says of the threshold, which is this coordinate of the search. */
    ThresholdRange thresholdRange(int coordinate) {
        return ThresholdRange.of(coordinate, support, measured, spread());
    }

    /** Sets what counts as a large move in each coordinate near {@code x}. */
    public void setUnits(double[] x, double[] units) {
        setUnits(coordinates, x, spread(), units);
    }

    static void setUnits(Coordinates coordinates, double[] x, double spread, double[] units) {
        for (int i = 0; i < x.length; i++) {
            Domain domain = coordinates.domain(coordinates.parameter(i));
            units[i] =
                    domain == Domain.THRESHOLD ? spread : domain == Domain.REAL ? Math.max(1, Math.abs(x[i]) / 10) : 1;
        }
    }
}
