package fuzzylife.design;

import fuzzylife.numerics.RandomStream;
import fuzzylife.numerics.kernel.View;
import fuzzylife.observe.Units;
import java.util.Arrays;

/**
 * Carries out a {@link LifeTest} in which survivors leave before its end. They are drawn at random, which is also how
 * the groups of a first-failure test are formed: those that leave with a failed unit are any k - 1 of the survivors.
 */
final class Progression implements Censoring.Plan {
    private final LifeTest test;
    private final int[] counts;

    /** The units still on test, in any order, and where each stands among them. */
    private final int[] onTest;

    private final int[] places;
    private final double[] leavingTimes;
    private int left;

    Progression(LifeTest test, int[] counts, int units) {
        this.test = test;
        this.counts = counts;
        onTest = new int[units];
        places = new int[units];
        leavingTimes = new double[units];
    }

    @Override
    public void apply(Units units, RandomStream stream) {
        left = onTest.length;
        Arrays.setAll(onTest, unit -> unit);
        Arrays.setAll(places, unit -> unit);
        Arrays.fill(leavingTimes, Double.POSITIVE_INFINITY);
        units.withdrawInBatches(new View(leavingTimes));
        int failures = 0;
        for (int unit = 0; unit < onTest.length; unit++) {
            double time = units.times()[unit];
            boolean isLate = time > test.time();
            if (isLate && (test.stop() == LifeTest.Stop.FIRST || failures >= counts.length)) {
                units.endTest(unit, test.time());
                return;
            }
            if (leavingTimes[unit] < Double.POSITIVE_INFINITY) {
                continue;
            }
            remove(unit);
            failures++;
            if (failures == counts.length && (isLate || test.stop() != LifeTest.Stop.LAST)) {
                units.endTest(unit + 1, time);
                return;
            }
            boolean isHeldBack = failures >= counts.length || (isLate && test.stop() == LifeTest.Stop.ADAPT);
            int groups = isHeldBack ? 0 : counts[failures - 1];
            for (int leaving = test.groupSize() * (groups + 1) - 1; leaving > 0; leaving--) {
                int chosen = onTest[(int) stream.below(left)];
                leavingTimes[chosen] = time;
                remove(chosen);
            }
        }
    }

    private void remove(int unit) {
        int last = onTest[--left];
        onTest[places[unit]] = last;
        places[last] = places[unit];
    }
}
