package fuzzylife.search;

import fuzzylife.family.Stratum;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.likelihood.StrataSum;
import fuzzylife.numerics.Newton;
import fuzzylife.numerics.Objective;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Where a search over all the strata begins: as near as it can be to each one's own {@link Start}. */
public final class JointStart {
    private final Coordinates coordinates;
    private final Coordinates[] strata;
    private final Start[] starts;

    /** For each stratum, the index of each of its coordinates among the joint ones; negative for a formula in them. */
    private final int[][] sources;

    private final double[][] points;

    public JointStart(Coordinates coordinates) {
        this.coordinates = coordinates;
        strata = new Coordinates[coordinates.joint().strata().size()];
        Arrays.setAll(strata, coordinates::ofStratum);
        starts = Arrays.stream(strata).map(Start::new).toArray(Start[]::new);
        points = Arrays.stream(strata).map(own -> new double[own.size()]).toArray(double[][]::new);
        sources = new int[strata.length][];
        Arrays.setAll(
                sources,
                index -> IntStream.range(0, strata[index].size())
                        .map(k -> coordinates.coordinate(
                                coordinates.joint().strata().get(index).source(strata[index].parameter(k))))
                        .toArray());
    }

    /** How many different starts are worth trying. */
    public int attempts() {
        int most = 0;
        for (Start start : starts) {
            most = Math.max(most, start.attempts());
        }
        return most;
    }

    /** The number of rows in the last data. */
    int rows() {
        int rows = 0;
        for (Start start : starts) {
            rows += start.rows();
        }
        return rows;
    }

    /** See {@link Start#leastAttempts}. */
    int leastAttempts() {
        int most = 0;
        for (Start start : starts) {
            most = Math.max(most, start.leastAttempts());
        }
        return most;
    }

    public void find(Strata data, int attempt, double[] x) {
        if (starts.length == 1) {
            starts[0].find(data.get(0), attempt, x);
            return;
        }
        Arrays.fill(x, 0);
        int[] counts = new int[x.length];
        for (int stratum = 0; stratum < starts.length; stratum++) {
            starts[stratum].find(data.get(stratum), attempt, points[stratum]);
            for (int k = 0; k < sources[stratum].length; k++) {
                int i = sources[stratum][k];
                if (i >= 0) {
                    // A shared end of the support must lie beyond all samples. Other shared values are averaged.
                    double own = points[stratum][k];
                    counts[i]++;
                    Stratum part = coordinates.joint().strata().get(stratum);
                    if (counts[i] > 1 && part.beginsAt(coordinates.parameter(i))) {
                        x[i] = Math.min(x[i], own);
                    } else if (counts[i] > 1 && part.endsAt(coordinates.parameter(i))) {
                        x[i] = Math.max(x[i], own);
                    } else {
                        x[i] += (own - x[i]) / counts[i];
                    }
                }
            }
        }
        if (Arrays.stream(counts).anyMatch(count -> count == 0)) {
            moveNearest(x);
        }
    }

    /** Moves x to match the strata's own starts by least squares, for parameters that enter only through formulas. */
    private void moveNearest(double[] x) {
        List<Objective> closeness = Arrays.stream(points)
                .<Objective>map(goal -> (own, gradient, hessian) -> {
                    Arrays.setAll(gradient, k -> goal[k] - own[k]);
                    Arrays.setAll(hessian, entry -> entry / own.length == entry % own.length ? -1 : 0);
                    return -Arrays.stream(gradient).map(miss -> miss * miss).sum() / 2;
                })
                .toList();
        new Newton(x.length).maximise(new StrataSum(coordinates, closeness), x, 0.01, 30);
    }

    /** Measures the data for {@link #setUnits}, without finding a start. */
    public JointStart measure(Strata data) {
        for (int stratum = 0; stratum < starts.length; stratum++) {
            starts[stratum].measure(data.get(stratum));
        }
        return this;
    }

    /** Sets what counts as a large move in each coordinate near {@code x}. */
    public void setUnits(double[] x, double[] units) {
        if (starts.length == 1) {
            starts[0].setUnits(x, units);
            return;
        }
        Start.setUnits(coordinates, x, 1, units);
        for (int stratum = 0; stratum < starts.length; stratum++) {
            int[] source = sources[stratum];
            double[] own = new double[source.length];
            starts[stratum].setUnits(pointOf(stratum, x), own);
            IntStream.range(0, own.length).filter(k -> source[k] >= 0).forEach(k -> units[source[k]] = own[k]);
        }
    }

    /** A stratum's own coordinates, with 0 for one that is a formula. The next call overwrites them. */
    private double[] pointOf(int stratum, double[] x) {
        for (int k = 0; k < points[stratum].length; k++) {
            points[stratum][k] = sources[stratum][k] < 0 ? 0 : x[sources[stratum][k]];
        }
        return points[stratum];
    }

    /** See {@link Resolution#calibrate}. Each search with a {@link Climber} must begin with it. */
    public void calibrate(double[] x) {
        for (int stratum = 0; stratum < starts.length; stratum++) {
            starts[stratum].calibrate(pointOf(stratum, x));
        }
    }

    /** See {@link Resolution}. */
    boolean isResolved(double[] x) {
        for (int stratum = 0; stratum < starts.length; stratum++) {
            if (!starts[stratum].isResolved(pointOf(stratum, x))) {
                return false;
            }
        }
        return true;
    }

    /** The joint coordinate of a stratum's free threshold; negative if it has none. */
    private int thresholdOf(int stratum) {
        int own = strata[stratum].freeThreshold();
        return own < 0 ? own : sources[stratum][own];
    }

    /** The free thresholds, as the last data bound them. */
    List<ThresholdRange> thresholds() {
        if (coordinates.freeThreshold() < 0) {
            return List.of();
        }
        Map<Integer, ThresholdRange> ranges = new TreeMap<>();
        for (int stratum = 0; stratum < starts.length; stratum++) {
            int threshold = thresholdOf(stratum);
            if (threshold >= 0) {
                ranges.merge(threshold, starts[stratum].thresholdRange(threshold), ThresholdRange::and);
            }
        }
        return List.copyOf(ranges.values());
    }
}
