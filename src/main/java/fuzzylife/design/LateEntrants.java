package fuzzylife.design;

import fuzzylife.family.Law;
import fuzzylife.family.Model;
import fuzzylife.family.Quantiles;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.Order;
import fuzzylife.numerics.RandomStream;
import fuzzylife.numerics.kernel.View;
import fuzzylife.observe.Units;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Left truncation: pairs of an entry time and a lifetime are drawn until n units have outlived their entry. */
public final class LateEntrants implements Cohorts {
    /** A design is refused if a smaller share of the units would live to enter. */
    public static final double LEAST_SHARE = 1e-3;

    /** Pairs drawn at a time. It is part of what a seed gives, and must never change. */
    private static final int PAIRS = 64;

    /**
     * Drawing gives up after this many times the pairs that {@link #LEAST_SHARE} needs. No valid design gets so far.
     */
    private static final double PATIENCE = 100;

    private static final long ENTRY_KEY = RandomStream.key(0, "entry");

    private final Model model;
    private final Quantiles[] lifetimeLaws;
    private final Quantiles entryLaw;
    private final RandomStream stream = new RandomStream(0);
    private final double[] pairTimes = new double[PAIRS];
    private final int[] pairCauses = new int[PAIRS];
    private double[] times;
    private double[] entries;
    private int[] causes;

    LateEntrants(Model model, TrueLaw entry, int n) {
        this.model = model;
        lifetimeLaws = model.families().stream()
                .map(family -> new Quantiles(family, PAIRS))
                .toArray(Quantiles[]::new);
        entryLaw = entry.quantiles(PAIRS);
        times = new double[n];
        entries = new double[n];
        causes = new int[n];
    }

    /**
     * Whether P(lifetime > entry) reaches {@link #LEAST_SHARE}. It is the mean of S at the {@link #quantilesOf} the
     * entry law.
     */
    public static boolean enoughEnter(Law lifetime, double[] entryQuantiles) {
        double sum = 0;
        for (double entry : entryQuantiles) {
            sum += Elementary.exp(-lifetime.cumulativeHazard(entry));
            if (sum >= LEAST_SHARE * entryQuantiles.length) {
                return true;
            }
        }
        return false;
    }

    /** The law's quantiles at (i + 1/2) / m, for m = 2 / {@link #LEAST_SHARE}. */
    public static double[] quantilesOf(TrueLaw entry) {
        Law law = entry.law();
        int count = (int) (2 / LEAST_SHARE);
        return IntStream.range(0, count)
                .mapToDouble(i -> law.lifetime(-Elementary.log1p(-(i + 0.5) / count)))
                .toArray();
    }

    @Override
    public LateEntrants at(double[] values) {
        for (int i = 0; i < lifetimeLaws.length; i++) {
            lifetimeLaws[i].at(values, model.offset(i));
        }
        return this;
    }

    @Override
    public int batch() {
        return 1;
    }

    @Override
    public void draw(long[] keys) {
        stream.restart(RandomStream.key(keys[0], ENTRY_KEY));
        int entered = 0;
        for (long pairs = 0; entered < times.length; pairs += PAIRS) {
            if (pairs > PATIENCE * times.length / LEAST_SHARE) {
                throw new IllegalStateException("hardly any unit lives until its entry");
            }
            entered = drawPairs(entered);
        }
        int[] order = Order.of(times, times.length);
        times = Arrays.stream(order).mapToDouble(unit -> times[unit]).toArray();
        entries = Arrays.stream(order).mapToDouble(unit -> entries[unit]).toArray();
        causes = Arrays.stream(order).map(unit -> causes[unit]).toArray();
    }

    /** Adds those that enter to the units so far, and returns their new number. */
    private int drawPairs(int before) {
        Lifetimes.drawFirstFailures(lifetimeLaws, stream, pairTimes, pairCauses);
        View pairEntries = entryLaw.draw(stream, PAIRS);
        int entered = before;
        for (int pair = 0; pair < PAIRS; pair++) {
            if (entered < times.length && pairTimes[pair] > pairEntries.get(pair)) {
                times[entered] = pairTimes[pair];
                entries[entered] = pairEntries.get(pair);
                causes[entered++] = model.hasCauses() ? pairCauses[pair] : 0;
            }
        }
        return entered;
    }

    @Override
    public void fill(int place, Units units) {
        units.set(times, causes, entries);
    }
}
