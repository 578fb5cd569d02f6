package fuzzylife.study;

import fuzzylife.config.Node;
import java.io.Serializable;

/**
 * Runs each cell until its Monte Carlo errors reach these targets; an infinite one is not in use. It looks only at the
 * rungs of one fixed ladder of counts, so where a cell stops depends on nothing but the cell.
 */
public record Precision(double coverage, double relativeBias, long mostReplications) implements Serializable {
    private static final long FIRST_RUNG = 128;

    static Precision read(Node node, long replications) {
        node.allow("coverage", "relative-bias", "max-replications");
        node.require(
                node.has("coverage") || node.has("relative-bias"), "needs a target: coverage, relative-bias or both");
        Node cap = node.get("max-replications", Math.max(replications, 10_000_000));
        Precision precision = new Precision(
                target(node, "coverage"), target(node, "relative-bias"), cap.count(1, StudyFile.MOST_REPLICATIONS));
        cap.require(precision.mostReplications >= replications, "must be at least replications, " + replications);
        return precision;
    }

    private static double target(Node node, String key) {
        return node.has(key) ? node.get(key).positive() : Double.POSITIVE_INFINITY;
    }

    /** The first rung at or above a count: 128, 192, 256, 384, 512 and so on, up to the cap. */
    long rung(long count) {
        long power = Math.max(FIRST_RUNG, Long.highestOneBit(count));
        return Math.min(
                mostReplications, count <= power ? power : count <= power + power / 2 ? power + power / 2 : 2 * power);
    }

    /** A row with no values, or a bias whose truth is zero, cannot reach a target and does not hold a cell back. */
    boolean isReached(Layout layout, Tally tally) {
        for (int row = 0; row < layout.estimates().size(); row++) {
            double truth = Math.abs(layout.estimates().get(row).truth());
            if (truth > 0 && tally.estimate(row).biasError() > relativeBias * truth) {
                return false;
            }
        }
        for (int row = 0; row < layout.intervals().size(); row++) {
            // Two hits and two misses more, so that a run of hits does not pass for an error of zero.
            IntervalTally interval = tally.interval(row);
            double share = (interval.coverage() * interval.count() + 2) / (interval.count() + 4);
            if (Math.sqrt(share * (1 - share) / interval.count()) > coverage) {
                return false;
            }
        }
        return true;
    }
}
