package fuzzylife.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Nelder and Mead's simplex from many starts. It shares nothing with the product's search, and uses no derivatives. */
final class SlowSearch {
    private static final int STEPS_PER_PARAMETER = 300;

    record End(double[] x, double height) {}

    private final ToDoubleFunction<double[]> function;

    SlowSearch(ToDoubleFunction<double[]> function) {
        this.function = function;
    }

    /** Where each search ends, the highest first. Starts lie round a centre, most of them near it. */
    List<End> from(double[] centre, double scatter, int starts, Random random) {
        return Stream.generate(() -> Arrays.stream(centre)
                        .map(x -> x + scatter * random.nextGaussian())
                        .toArray())
                .limit(20L * starts)
                .filter(x -> Double.isFinite(at(x).height))
                .limit(starts)
                .map(x -> climb(climb(x, 0.5).x, 0.05))
                .sorted(Comparator.comparingDouble(End::height).reversed())
                .toList();
    }

    private End at(double[] x) {
        double height = function.applyAsDouble(x);
        return new End(x, Double.isFinite(height) ? height : Double.NEGATIVE_INFINITY);
    }

    private End climb(double[] start, double size) {
        int last = start.length;
        End[] simplex = new End[last + 1];
        Arrays.setAll(
                simplex,
                corner -> at(IntStream.range(0, last)
                        .mapToDouble(i -> start[i] + (i == corner ? size : 0))
                        .toArray()));
        for (int step = 0; ; step++) {
            Arrays.sort(simplex, Comparator.comparingDouble(End::height).reversed());
            if (step == STEPS_PER_PARAMETER * last || simplex[0].height - simplex[last].height < 1e-9) {
                return simplex[0];
            }
            double[] centre = new double[last];
            for (int corner = 0; corner < last; corner++) {
                for (int i = 0; i < last; i++) {
                    centre[i] += simplex[corner].x[i] / last;
                }
            }
            End reflected = along(centre, simplex[last].x, -1);
            End next = reflected;
            if (reflected.height > simplex[0].height) {
                End expanded = along(centre, simplex[last].x, -2);
                next = expanded.height > reflected.height ? expanded : reflected;
            } else if (reflected.height <= simplex[last - 1].height) {
                next = along(centre, simplex[last].x, reflected.height > simplex[last].height ? -0.5 : 0.5);
            }
            if (next.height > simplex[last].height) {
                simplex[last] = next;
            } else {
                Arrays.setAll(simplex, corner -> along(simplex[0].x, simplex[corner].x, 0.5));
            }
        }
    }

    private End along(double[] from, double[] to, double share) {
        double[] x = new double[from.length];
        Arrays.setAll(x, i -> from[i] + share * (to[i] - from[i]));
        return at(x);
    }
}
