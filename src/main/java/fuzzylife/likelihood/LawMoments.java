package fuzzylife.likelihood;

import fuzzylife.family.KnownFamily;
import fuzzylife.numerics.ChebyshevTiles;
import fuzzylife.numerics.Elementary;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A formula's mean and variance to about eight digits, from {@link ChebyshevTiles} in its one or two coordinates. That
 * pays in a study, whose replicates all ask near one point.
 */
public final class LawMoments {
    private static final int MOST_TILINGS = 32;
    private static final int MOST_STEPS = 6;
    /** In units. The root then errs by about its square. */
    private static final double LAST_STEP = 1e-3;

    private final UnaryOperator<double[]> exact;
    private final Map<List<Double>, ChebyshevTiles> tilings = new HashMap<>();
    private final double[] widths;
    private final double[] step = new double[2];
    private @Nullable ChebyshevTiles tiles;

    /** {@code exact} gives the mean and variance by integration. */
    public LawMoments(Coordinates coordinates, UnaryOperator<double[]> exact) {
        this.exact = exact;
        widths = new double[coordinates.size()];
    }

    public static boolean suit(Coordinates coordinates) {
        return coordinates.size() <= 2 && !(coordinates.model().family() instanceof KnownFamily);
    }

    /** Chooses tiles of about half a unit. */
    public void setUnits(double[] units) {
        boolean isNew = tiles == null;
        for (int i = 0; i < widths.length; i++) {
            double width = Math.scalb(0.5, Math.getExponent(units[i]));
            isNew |= width != widths[i];
            widths[i] = width;
        }
        if (isNew) {
            if (tilings.size() > MOST_TILINGS) {
                tilings.clear();
            }
            tiles = tilings.computeIfAbsent(
                    Arrays.stream(widths).boxed().toList(),
                    unused -> new ChebyshevTiles(
                            x -> Arrays.stream(exact.apply(x))
                                    .map(Elementary::log)
                                    .toArray(),
                            2,
                            widths));
        }
    }

    public double[] at(double[] x) {
        double[][] logs = tiles == null ? null : tiles.at(x, 0);
        return logs == null ? exact.apply(x) : new double[] {Elementary.exp(logs[0][0]), Elementary.exp(logs[0][1])};
    }

    /**
     * Moves {@code x} to where the law has these moments, by Newton's method on their logarithms. It takes only short whole
     * steps, and so needs a good start. With one coordinate it matches the mean alone.
     */
    public boolean match(double[] moments, double[] x, double[] units) {
        double logMean = Elementary.log(moments[0]);
        double logVariance = Elementary.log(moments[1]);
        for (int round = 0; round < MOST_STEPS; round++) {
            double[][] logs = tiles == null ? null : tiles.at(x, 1);
            if (logs == null) {
                return false;
            }
            double first = logMean - logs[0][0];
            double second = logVariance - logs[0][1];
            if (x.length == 1) {
                step[0] = first / logs[1][0];
            } else {
                double inverse = 1 / (logs[1][0] * logs[2][1] - logs[2][0] * logs[1][1]);
                step[0] = (first * logs[2][1] - second * logs[2][0]) * inverse;
                step[1] = (second * logs[1][0] - first * logs[1][1]) * inverse;
            }
            double length = 0;
            for (int i = 0; i < x.length; i++) {
                x[i] += step[i];
                length += Math.abs(step[i] / units[i]);
            }
            if (!(length > LAST_STEP && length < 1)) {
                return length <= LAST_STEP;
            }
        }
        return false;
    }
}
