package fuzzylife.observe;

import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.numerics.RandomStream;
import fuzzylife.observe.Scheme.Recorder;
import fuzzylife.observe.Scheme.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The built-in recording schemes. */
public final class Schemes {
    private record Simple(String name, List<String> keys, String description, Function<Settings, Recorder> reader)
            implements Scheme {
        @Override
        public Recorder configure(Settings settings) {
            return reader.apply(settings);
        }
    }

    public static final List<Scheme> BUILT_IN = List.of(
            new Simple("exact", List.of(), "the lifetime x itself", settings -> new Exact()),
            new Simple(
                    "floor",
                    List.of("width", "core"),
                    "the cell [s, s + width] that holds x, as a trapezoid",
                    settings -> Grid.read(settings, 0)),
            new Simple(
                    "round",
                    List.of("width", "core"),
                    "the same, with cells centred on multiples of the width",
                    settings -> Grid.read(settings, 0.5)),
            new Simple("factor", List.of("k-min", "k-max"), "the triangle (k-min x, x, k-max x)", Factor::read),
            new Simple(
                    "spread", List.of("left", "right"), "a triangle round x with uniform random spreads", Spread::read),
            new Simple(
                    "partition",
                    List.of("peaks"),
                    "a triangle of a fuzzy partition, drawn by its membership at x",
                    Partition::read));

    private Schemes() {}

    record Exact() implements Recorder {
        @Override
        public void record(double lifetime, RandomStream stream, Trapezoid out) {
            out.setExact(lifetime);
        }
    }

    /** Cells of one width, whose borders lie {@code shift} widths below its multiples. */
    record Grid(double width, double shift, double coreFrom, double coreTo) implements Recorder {
        static Grid read(Settings settings, double shift) {
            double width = settings.number("width", 1);
            settings.require(width > 0, "width", "must be above 0");
            double[] core = settings.numbers("core", 0, 1);
            settings.require(
                    Trapezoid.isCore(core),
                    "core",
                    "must be two shares [a, b] of the width with 0 <= a <= b <= 1, such as [0.5, 0.5]");
            return new Grid(width, shift, core[0], core[1]);
        }

        @Override
        public void record(double lifetime, RandomStream stream, Trapezoid out) {
            out.setCell((Math.floor(lifetime / width + shift) - shift) * width, width, coreFrom, coreTo);
        }
    }

    record Factor(double least, double greatest) implements Recorder {
        static Factor read(Settings settings) {
            Factor factor = new Factor(settings.number("k-min"), settings.number("k-max"));
            settings.require(factor.least >= 0 && factor.least <= 1, "k-min", "must be from 0 to 1");
            settings.require(factor.greatest >= 1, "k-max", "must be 1 or more");
            return factor;
        }

        @Override
        public void record(double lifetime, RandomStream stream, Trapezoid out) {
            out.set(least * lifetime, lifetime, lifetime, greatest * lifetime);
        }
    }

    record Spread(double left, double right) implements Recorder {
        static Spread read(Settings settings) {
            Spread spread = new Spread(settings.number("left"), settings.number("right"));
            settings.require(spread.left >= 0, "left", "must be 0 or more");
            settings.require(spread.right >= 0, "right", "must be 0 or more");
            return spread;
        }

        @Override
        public void record(double lifetime, RandomStream stream, Trapezoid out) {
            out.set(lifetime - left * stream.uniform(), lifetime, lifetime, lifetime + right * stream.uniform());
        }
    }

    /** Triangles whose memberships sum to 1 everywhere: the first stays at 1 down to zero, and the last for ever. */
    static final class Partition implements Recorder {
        private static final long serialVersionUID = 1;
        private final double[] peaks;

        private Partition(double[] peaks) {
            this.peaks = peaks;
        }

        static Partition read(Settings settings) {
            double[] peaks = settings.numbers("peaks");
            settings.require(
                    peaks.length >= 2
                            && peaks[0] >= 0
                            && IntStream.range(1, peaks.length).allMatch(i -> peaks[i] > peaks[i - 1]),
                    "peaks",
                    "must be two or more times from 0 up, each above the one before");
            return new Partition(peaks);
        }

        @Override
        public void record(double lifetime, RandomStream stream, Trapezoid out) {
            int last = peaks.length - 1;
            int found = Arrays.binarySearch(peaks, lifetime);
            int below = Math.max(0, Math.min(last - 1, found >= 0 ? found : -found - 2));
            double membershipAbove = (lifetime - peaks[below]) / (peaks[below + 1] - peaks[below]);
            int chosen = stream.uniform() < membershipAbove ? below + 1 : below;
            out.set(
                    chosen == 0 ? 0 : peaks[chosen - 1],
                    chosen == 0 ? 0 : peaks[chosen],
                    chosen == last ? Double.POSITIVE_INFINITY : peaks[chosen],
                    chosen == last ? Double.POSITIVE_INFINITY : peaks[chosen + 1]);
        }
    }
}
