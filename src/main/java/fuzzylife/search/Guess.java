package fuzzylife.search;

import fuzzylife.family.Domain;
import fuzzylife.family.FormulaFamily;
import fuzzylife.family.Law;
import fuzzylife.family.Parameter;
import fuzzylife.family.Support;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.RandomStream;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A member of a user's family, and how to stretch it to the scale of any data. How each parameter changes with the unit
 * of time is found by trial, so a rate, a squared time and the λ of λ t^α all start equally well in any unit.
 */
final class Guess {
    /** The step in ln t of the central differences that give the {@link #drifts}, to about eight digits. */
    private static final double NUDGE = 1e-4;

    private static final double EXACT_FIT = 1e-8;
    /** How far the guesses after the first scatter, in positions of {@link Parameter#inside}. */
    private static final double SCATTER = 1.5;

    private final Coordinates coordinates;
    private final double[] positions;
    private final double[] member;
    /** ln of the member's median, counted from where its lifetimes begin. */
    private final double logAge;
    /**
     * The derivative of each coordinate in the logarithm of the unit; null if no parameters can take up a change of
     * unit.
     */
    private final double @Nullable [] drifts;
    /**
     * As bits, the coordinates that are multiplied by a power of the unit. The others are shifted, as logarithms are.
     */
    private final int multiplied;

    /** Guess 0 is a typical member of the family, and later ones are random. This overwrites the plot's points. */
    Guess(Coordinates coordinates, int number, HazardPlot plot) {
        this.coordinates = coordinates;
        positions = positions(coordinates, number);
        member = new double[positions.length];
        Arrays.setAll(member, i -> coordinate(i, positions[i]));
        double[] values = new double[coordinates.parameters()];
        coordinates.toValues(member, values);
        Law law = new Law(coordinates.model()).at(values);
        logAge = Elementary.log(law.lifetime(Elementary.LN_2) - law.start());
        plot.load(law, Elementary.exp(NUDGE));
        double[] up = plot.step(member);
        plot.load(law, Elementary.exp(-NUDGE));
        double[] down = plot.step(member);
        double[] found = new double[member.length];
        Arrays.setAll(found, i -> (up[i] - down[i]) / (2 * NUDGE));
        plot.load(law, Math.E);
        int real = IntStream.range(0, member.length)
                .map(i -> coordinates.describe(i).domain() == Domain.REAL ? 1 << i : 0)
                .sum();
        multiplied = IntStream.rangeClosed(0, real)
                .filter(bits -> (bits & ~real) == 0 && plot.misfit(stretched(found, bits, 1)) < EXACT_FIT)
                .findFirst()
                .orElse(-1);
        drifts = multiplied >= 0 && Double.isFinite(logAge) ? found : null;
    }

    private static double[] positions(Coordinates coordinates, int number) {
        RandomStream stream = new RandomStream(RandomStream.key(0, number));
        Support support = coordinates.model().support();
        double[] positions = new double[coordinates.size()];
        for (int i = 0; i < positions.length; i++) {
            // The small stagger keeps parameters apart, where a formula may divide by their difference.
            positions[i] = number == 0 ? 0.05 * (i + 1) : SCATTER * (2 * stream.uniform() - 1);
            positions[i] += support.upper().parameter() == coordinates.parameter(i) ? 2 * SCATTER : 0;
        }
        if (coordinates.model().family() instanceof FormulaFamily formula) {
            int[] rising = formula.order().stream()
                    .mapToInt(coordinates::coordinate)
                    .filter(i -> i >= 0)
                    .toArray();
            double[] sorted = Arrays.stream(rising)
                    .mapToDouble(i -> positions[i])
                    .sorted()
                    .toArray();
            for (int rank = 0; rank < rising.length; rank++) {
                positions[rising[rank]] = number == 0 ? rank - (rising.length - 1) / 2.0 : sorted[rank];
            }
        }
        return positions;
    }

    private double coordinate(int index, double position) {
        Parameter parameter = coordinates.describe(index);
        return parameter.range() == null ? position : parameter.inside(position);
    }

    private double[] stretched(double[] slopes, int bits, double logFactor) {
        double[] x = new double[member.length];
        Arrays.setAll(
                x,
                i -> (bits >> i & 1) == 0
                        ? member[i] + slopes[i] * logFactor
                        : member[i] * Elementary.exp(slopes[i] / member[i] * logFactor));
        return x;
    }

    /**
     * Sets the entries of {@code x} that are not kept.
     *
     * @param logTime that of a typical failure, counted from where the lifetimes begin
     * @param plot with the points of the data
     */
    void set(double[] x, boolean[] kept, double logTime, HazardPlot plot) {
        if (drifts != null) {
            double[] guess = stretched(drifts, multiplied, logTime - logAge);
            Arrays.setAll(x, i -> kept[i] ? x[i] : guess[i]);
            return;
        }
        // No exact rescaling is known. Try each parameter as a pure number, a time and a rate, and keep the best fit.
        double[] trial = x.clone();
        double least = Double.NaN;
        int ways = 1;
        for (boolean isKept : kept) {
            ways *= isKept ? 1 : 3;
        }
        for (int choices = 0; choices < ways; choices++) {
            for (int i = 0, rest = choices; i < x.length; rest /= kept[i++] ? 1 : 3) {
                Parameter parameter = coordinates.describe(i);
                double reach = parameter.isBounded() ? SCATTER : logTime;
                trial[i] = kept[i] ? x[i] : coordinate(i, positions[i] + ((rest + 1) % 3 - 1) * reach);
            }
            double misfit = plot.misfit(trial);
            if (!(misfit >= least)) {
                least = misfit;
                System.arraycopy(trial, 0, x, 0, x.length);
            }
        }
    }
}
