package fuzzylife.goodness;

import fuzzylife.fuzzy.Sample;
import fuzzylife.numerics.Order;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The masses p at some {@link Places} that maximise Σ c ln(L / S), where a row has the count c, the probability
 * L = Σ μ p, and the chance S of living until its entry.
 *
 * <p>This is Yu's cocktail algorithm (2010): an EM step, exchanges of mass between neighbours, and new places where the
 * gradient asks for them. A place's gain is D = Σ c μ / L and its cost B = Σ c / S over the units under watch there. At
 * the maximum D = B wherever there is mass, and D ≤ B elsewhere.
 */
final class MassSearch {
    /** The largest D / B - 1 that is left. The log-likelihood is then within n times this of its maximum. */
    private static final double TOLERANCE = 1e-7;

    /** With late entry the maximum may be a limit, which is only neared. */
    private static final int MOST_ROUNDS = 300;

    /** Sweeps between two looks for new places, which cost far more. */
    private static final int SWEEPS = 12;

    private final Sample sample;
    private final Places places;
    private final double[] masses;
    private final double[] entering;
    private final double[] costs;
    private final double[] probabilities;

    /** The places in use, and for each the rows whose membership changes on the way to it from the one before. */
    private int[] support = new int[0];

    private int[] starts = new int[0];
    private int[] rows = new int[0];
    private double[] changes = new double[0];

    private MassSearch(Sample sample, Places places) {
        this.sample = sample;
        this.places = places;
        masses = new double[places.size()];
        entering = new double[places.size()];
        costs = new double[places.size()];
        probabilities = new double[sample.size()];
        IntStream.range(0, sample.size()).forEach(row -> entering[places.firstWatched(row)] += sample.count(row));
    }

    /** The mass at each place. The masses sum to 1. */
    static double[] maximum(Sample sample, Places places) {
        return new MassSearch(sample, places).maximise();
    }

    private double[] maximise() {
        cover();
        int[] next = IntStream.range(0, masses.length)
                .filter(place -> masses[place] > 0)
                .toArray();
        for (int round = 0; round < MOST_ROUNDS && next.length > 0; round++) {
            use(next);
            for (int sweep = 0; sweep < SWEEPS; sweep++) {
                weigh();
                exchange();
                if (rescale() < TOLERANCE) {
                    break;
                }
            }
            next = nextSupport(nearSupport());
            next = next.length > 0
                    ? next
                    : nextSupport(IntStream.range(0, masses.length).toArray());
        }
        double total = Arrays.stream(masses).sum();
        return Arrays.stream(masses).map(mass -> mass / total).toArray();
    }

    /** A first guess, on the fewest places such that each row has a membership of at least 1/2 at one of them. */
    private void cover() {
        int latest = -1;
        for (int row : Order.of(
                sample.size(), (one, other) -> Integer.compare(places.lastOfCore(one), places.lastOfCore(other)))) {
            latest = latest >= 0 && places.membership(row, latest) >= 0.5 ? latest : places.lastOfCore(row);
            masses[latest] += sample.count(row) / sample.total();
        }
    }

    private void use(int[] chosen) {
        if (Arrays.equals(chosen, support)) {
            return;
        }
        support = chosen;
        starts = new int[chosen.length + 1];
        places.forEachChange(chosen, (row, index, change) -> starts[index + 1]++);
        Arrays.parallelPrefix(starts, Integer::sum);
        rows = new int[starts[chosen.length]];
        changes = new double[rows.length];
        int[] filled = starts.clone();
        places.forEachChange(chosen, (row, index, change) -> {
            rows[filled[index]] = row;
            changes[filled[index]++] = change;
        });
    }

    /** Sets each L and B from the masses. L is the sum of each change of membership times the mass from there on. */
    private void weigh() {
        Arrays.fill(probabilities, 0);
        double surviving = 0;
        for (int place = masses.length - 1, index = support.length - 1; place >= 0; place--) {
            surviving += masses[place];
            costs[place] = entering[place] > 0 ? entering[place] / surviving : 0;
            if (index >= 0 && support[index] == place) {
                for (int i = starts[index]; i < starts[index + 1]; i++) {
                    probabilities[rows[i]] += changes[i] * surviving;
                }
                index--;
            }
        }
        for (int place = 1; place < costs.length; place++) {
            costs[place] += costs[place - 1];
        }
    }

    /**
     * A Newton step for each pair of neighbours. It is damped by the greatest share that it takes of an L, and so never
     * overshoots.
     */
    private void exchange() {
        for (int index = 1; index < support.length; index++) {
            int left = support[index - 1];
            int right = support[index];
            double slope = costs[left] - costs[right];
            double curvature = 0;
            double least = 0;
            double greatest = 0;
            for (int i = starts[index]; i < starts[index + 1]; i++) {
                double share = changes[i] / probabilities[rows[i]];
                slope += sample.count(rows[i]) * share;
                curvature += sample.count(rows[i]) * share * share;
                least = share < least ? share : least;
                greatest = share > greatest ? share : greatest;
            }
            double step = curvature > 0 ? slope / (curvature - slope * (slope > 0 ? least : greatest)) : 0;
            step = Math.max(-masses[right], Math.min(masses[left], step));
            masses[left] -= step;
            masses[right] += step;
            for (int i = starts[index]; i < starts[index + 1]; i++) {
                probabilities[rows[i]] += step * changes[i];
            }
        }
    }

    /** The EM step: each mass times D / B. Returns the greatest relative change. */
    private double rescale() {
        double gain = 0;
        double worst = 0;
        for (int index = 0; index < support.length; index++) {
            for (int i = starts[index]; i < starts[index + 1]; i++) {
                gain += sample.count(rows[i]) * changes[i] / probabilities[rows[i]];
            }
            int place = support[index];
            if (masses[place] > 0 && gain > 0) {
                masses[place] *= gain / costs[place];
                worst = Math.max(worst, Math.abs(gain / costs[place] - 1));
            }
        }
        return worst;
    }

    /** The places 0, 1, 2, 4, ... steps from one with mass. All places are tried only when none of these gains. */
    private int[] nearSupport() {
        int[] distances = new int[masses.length];
        for (int place = 0, last = -1; place < masses.length; place++) {
            last = masses[place] > 0 ? place : last;
            distances[place] = place - last;
        }
        BitSet near = new BitSet();
        for (int place = masses.length - 1, next = masses.length; place >= 0; place--) {
            next = masses[place] > 0 ? place : next;
            near.set(place, Integer.bitCount(Math.min(distances[place], next - place)) <= 1);
        }
        return near.stream().toArray();
    }

    /**
     * The places with mass, and between each two the candidate with the greatest D / B above 1. None if no candidate is
     * above 1.
     */
    private int[] nextSupport(int[] candidates) {
        weigh();
        double[] gains = new double[candidates.length];
        places.forEachChange(
                candidates, (row, index, change) -> gains[index] += sample.count(row) * change / probabilities[row]);
        IntStream.Builder next = IntStream.builder();
        boolean settled = true;
        double gain = 0;
        double highest = 1 + TOLERANCE;
        int best = -1;
        for (int index = 0; index < candidates.length; index++) {
            int place = candidates[index];
            gain += gains[index];
            settled &= gain / costs[place] <= 1 + TOLERANCE;
            if (masses[place] == 0 && gain / costs[place] > highest) {
                highest = gain / costs[place];
                best = place;
            }
            if (best >= 0 && (masses[place] > 0 || index + 1 == candidates.length)) {
                next.add(best);
                highest = 1 + TOLERANCE;
                best = -1;
            }
            if (masses[place] > 0) {
                next.add(place);
            }
        }
        return settled ? new int[0] : next.build().toArray();
    }
}
