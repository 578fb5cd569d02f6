package fuzzylife.search;

import fuzzylife.family.KnownFamily;
import fuzzylife.family.Parameter;
import fuzzylife.family.Support;
import fuzzylife.fuzzy.Sample;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.Order;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where a search on one sample begins. It follows from the data alone, never from a study's true values. */
public final class Start {
    private final Coordinates coordinates;
    private final Summary summary = new Summary();
    private final Coordinates[] families;
    private final @Nullable HazardPlot[] plots;
    private final @Nullable FormulaStart[] formulas;
    /** Whether each plot has the points of the sample that was last measured. */
    private final boolean[] plotted;

    /** Whether some unit of each family is read off its plot. */
    private final boolean[] hasPlottedUnits;

    private final double[] values;
    private final boolean allKnown;
    private final @Nullable Resolution resolution;
    private final Support support;
    private Sample measured = new Sample();

    public Start(Coordinates coordinates) {
        this.coordinates = coordinates;
        support = coordinates.model().support();
        families = new Coordinates[coordinates.model().families().size()];
        Arrays.setAll(families, coordinates::ofFamily);
        plots = new HazardPlot[families.length];
        formulas = new FormulaStart[families.length];
        Arrays.setAll(
                formulas,
                i -> families[i].model().isBuiltIn() || families[i].size() == 0 ? null : new FormulaStart(families[i]));
        plotted = new boolean[families.length];
        hasPlottedUnits = new boolean[families.length];
        for (int index = 0; index < families.length; index++) {
            Coordinates own = families[index];
            hasPlottedUnits[index] = IntStream.range(0, own.size()).anyMatch(i -> HazardPlot.needsData(own, i));
        }
        values = new double[coordinates.parameters()];
        allKnown = coordinates.model().isBuiltIn();
        resolution = allKnown ? null : new Resolution(coordinates);
    }

    /** How many different starts are worth trying. */
    public int attempts() {
        return allKnown ? support.hasThreshold() ? 1 : 2 : Math.max(4, leastAttempts());
    }

    /** How many starts to try even if a peak is found. A family with more parameters tends to have more peaks. */
    public int leastAttempts() {
        int most = 0;
        for (int i = 0; i < families.length; i++) {
            most = Math.max(most, formulas[i] == null ? 0 : families[i].size());
        }
        return most <= 2 ? 1 : most == 3 ? 2 : 8 * (most - 3);
    }

    /** Whether the families are built in, so that one maximum is all there is to find. */
    public boolean isReliable() {
        return allKnown;
    }

    public void find(Sample sample, int attempt, double[] x) {
        measure(sample);
        // The moments of the rows make a good start unless they say little about each family's own law.
        boolean incomplete = families.length > 1 || censoredShare(sample) > 0.35 || coordinates.isRestricted();
        boolean plot = !allKnown || (!support.hasThreshold() && incomplete == (attempt == 0));
        if (!plot && families.length == 1) {
            fromMoments(0, values);
            if (coordinates.freeThreshold() >= 0) {
                values[support.threshold()] = thresholdStart(sample, support.start(values));
            }
            coordinates.fromValues(values, x);
            return;
        }
        for (int index = 0, next = 0; index < families.length; next += families[index++].size()) {
            double[] own = ofFamily(index, plot, attempt);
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

    private double[] ofFamily(int index, boolean usePlot, int attempt) {
        FormulaStart formula = formulas[index];
        if (formula != null) {
            return formula.find(measured, Elementary.exp(summary.logMean), plot(index), attempt);
        }
        double[] x = new double[families[index].size()];
        if (x.length > 0) {
            double[] own = new double[families[index].parameters()];
            fromMoments(index, own);
            families[index].fromValues(own, x);
            if (usePlot) {
                plot(index).improve(x, new boolean[x.length]);
            }
        }
        return x;
    }

    private HazardPlot plot(int index) {
        HazardPlot plot = plots[index] == null ? new HazardPlot(families[index]) : plots[index];
        plots[index] = plot;
        if (!plotted[index]) {
            double[] middles = new double[measured.size()];
            Arrays.setAll(middles, measured::middle);
            plot.load(
                    measured,
                    Order.of(middles, middles.length),
                    coordinates.model().hasCauses() ? index + 1 : 0);
            plotted[index] = true;
        }
        return plot;
    }

    int rows() {
        return measured.size();
    }

    /** The standard deviation of the last sample: the unit in which a threshold moves. */
    public double spread() {
        return Math.sqrt(summary.variance);
    }

    /** Measures a sample for {@link #setUnits} and {@link #spread}, without finding a start. */
    public Start measure(Sample sample) {
        measured = sample;
        summary.load(sample);
        Arrays.fill(plotted, false);
        return this;
    }

    /** See {@link Resolution#calibrate}. */
    void calibrate(double[] x) {
        if (resolution != null) {
            resolution.calibrate(x, measured);
        }
    }

    /** Whether the model's formulas keep enough digits at a point, for times like those of the last sample. */
    boolean isResolved(double[] x) {
        return resolution == null || resolution.holdsAt(x, measured);
    }

    /** What the last sample says of the threshold, which is this coordinate of the search. */
    ThresholdRange thresholdRange(int coordinate) {
        return ThresholdRange.of(coordinate, support, measured, spread());
    }

    /** Sets what counts as a large move in each coordinate near {@code x}. */
    public void setUnits(double[] x, double[] units) {
        setUnits(coordinates, x, spread(), units);
        for (int index = 0, next = 0; index < families.length; next += families[index++].size()) {
            if (hasPlottedUnits[index]) {
                plot(index).setUnits(Arrays.copyOfRange(x, next, next + families[index].size()), units, next);
            }
        }
    }

    static void setUnits(Coordinates coordinates, double[] x, double spread, double[] units) {
        for (int i = 0; i < x.length; i++) {
            Parameter parameter = coordinates.describe(i);
            double width = parameter.greatest() - parameter.least();
            units[i] = switch (parameter.domain()) {
                case THRESHOLD -> spread;
                case REAL -> Double.isFinite(width) ? width / 4 : Math.max(1, Math.abs(x[i]) / 10);
                case POSITIVE, UNIT -> 1;
            };
        }
    }
}
