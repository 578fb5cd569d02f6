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

    private final UnaryOperator<double[]> exact;
    private final Map<List<Double>, ChebyshevTiles> tilings = new HashMap<>();
    private final double[] widths;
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
                            widths));
        }
    }

    public double[] at(double[] x) {
        double[] moments = new double[2];
        if (tiles == null || !tiles.evaluate(x, moments)) {
            return exact.apply(x);
        }
        moments[0] = Elementary.exp(moments[0]);
        moments[1] = Elementary.exp(moments[1]);
        return moments;
    }
}
