package fuzzylife.cut;

import fuzzylife.fuzzy.Box;
import fuzzylife.numerics.Order;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * A path through a box from the all-lower corner to the all-upper one. On each stretch some units move together while
 * the others rest at an end. Estimators treat units alike, so their extremes lie on or near two kinds of route.
 */
final class Route {
    final Box box;
    /** The order in which units leave their lower ends, and that in which they reach their upper ends. */
    final int[] leaving;

    final int[] arriving;
    /** For each stretch: how many have left and have arrived, and the value that the moving units start and stop at. */
    final int[] left;

    final int[] arrived;
    final double[] from;
    final double[] to;
    private int length;

    private Route(Box box, int[] leaving, int[] arriving, int mostStretches) {
        this.box = box;
        this.leaving = leaving;
        this.arriving = arriving;
        left = new int[mostStretches];
        arrived = new int[mostStretches];
        from = new double[mostStretches];
        to = new double[mostStretches];
    }

    /** The route on which each time is c clamped to its interval, as c rises. It has the least spread for each sum. */
    static Route clamping(Box box) {
        int n = box.size();
        Route route = new Route(box, box.byLower(), Order.of(box.upper(), n), 2 * n);
        int gone = 0;
        double value = 0;
        for (int come = 0; come < n; ) {
            boolean leaves = gone < n && box.lower()[route.leaving[gone]] <= box.upper()[route.arriving[come]];
            double next = leaves ? box.lower()[route.leaving[gone]] : box.upper()[route.arriving[come]];
            route.add(gone, come, gone > come ? value : next, next);
            value = next;
            gone += leaves ? 1 : 0;
            come += leaves ? 0 : 1;
        }
        return route;
    }

    /**
     * One unit at a time crosses to its upper end, greatest key first: the greatest spread for each sum, provided that
     * no interval lies inside another.
     */
    static Route staircase(Box box, IntToDoubleFunction key) {
        double[] keys = new double[box.size()];
        Arrays.setAll(keys, unit -> -key.applyAsDouble(unit));
        int[] order = Order.of(keys, keys.length);
        Route route = new Route(box, order, order, order.length);
        for (int i = 0; i < order.length; i++) {
            route.add(i + 1, i, box.lower()[order[i]], box.upper()[order[i]]);
        }
        return route;
    }

    private void add(int gone, int come, double start, double stop) {
        if (stop > start) {
            left[length] = gone;
            arrived[length] = come;
            from[length] = start;
            to[length++] = stop;
        }
    }

    /** The number of stretches. Positions run from 0 to this. */
    int length() {
        return length;
    }

    int stretch(double position) {
        return Math.min((int) position, length - 1);
    }

    /** The value of the moving units. */
    double value(double position) {
        int stretch = stretch(position);
        return position == stretch + 1
                ? to[stretch]
                : from[stretch] + (position - stretch) * (to[stretch] - from[stretch]);
    }

    void place(double position, double[] point) {
        int stretch = stretch(position);
        Arrays.fill(point, value(position));
        for (int i = left[stretch]; i < point.length; i++) {
            point[leaving[i]] = box.lower()[leaving[i]];
        }
        for (int i = 0; i < arrived[stretch]; i++) {
            point[arriving[i]] = box.upper()[arriving[i]];
        }
    }
}
