package fuzzylife.likelihood.quadrature;

import fuzzylife.family.Law;
import fuzzylife.numerics.Elementary;

/** Decides which panels are too rough for their share of an observation's mass, and divides them. */
final class Splitter {
    /** A rough panel whose nodes give it less than this share of its row's mass is tested for being negligible. */
    static final double TINY_SHARE = 1e-6;

    /** A panel is not divided if the log of its share of the row's mass is provably below this. */
    private static final double LOG_NEGLIGIBLE = -21;

    private static final double ROUGHEST_JUDGED = 3;
    private static final double PEELING_RATIO = 16;
    private static final double FAST_PEELING_RATIO = 1e4;
    private static final int MOST_PEELED = 12;

    private final Panels panels;
    private final Law law;

    Splitter(Panels panels, Law law) {
        this.panels = panels;
        this.law = law;
    }

    /**
     * Whether a rough panel's error, which goes as the eleventh power of its roughness, is small enough for its share.
     */
    static boolean isAccurate(double roughness, double share) {
        double cube = roughness * roughness * roughness;
        return roughness <= ROUGHEST_JUDGED && share * cube * cube * cube * roughness * roughness <= 1;
    }

    /** Appends the parts of an inaccurate panel, unless that would be of no use, and says whether it did. */
    boolean split(int panel, double roughness, double share, double logTotal) {
        double from = panels.start[panel];
        double to = panels.end(panel);
        if (Double.isNaN(logTotal)
                || to - from < 1e-13 * to
                || (!(share > TINY_SHARE) && isNegligible(panel, from, to, logTotal))) {
            return false;
        }
        if (from == 0 && panels.isWide(panel)) {
            peel(panel, logTotal);
            return true;
        }
        int parts = roughness < 1.8 ? 2 : roughness < 2.8 ? 3 : 4;
        double ratio = panels.isWide(panel) ? Elementary.exp(panels.logLength(panel) / parts) : 1;
        double step = ratio > 1 ? 0 : (to - from) / parts;
        for (int part = 1; part <= parts; part++) {
            double next = part == parts ? to : from * ratio + step;
            panels.addPart(panel, from, next);
            from = next;
        }
        return true;
    }

    /** Divides a panel that starts at zero into ever smaller ones toward zero, until the rest is negligible. */
    private void peel(int panel, double logTotal) {
        double to = panels.end(panel);
        int peeled = 0;
        do {
            double from = to / (peeled < 2 ? 4 : peeled < 8 ? PEELING_RATIO : FAST_PEELING_RATIO);
            panels.addPart(panel, from, to);
            to = from;
        } while (++peeled < MOST_PEELED && !panels.hasUnderflowed && !isNegligible(panel, 0, to, logTotal - 1));
        panels.addPart(panel, 0, to);
    }

    /** A strict bound, since nodes can miss a narrow density: the mass is below both S(from) and F(to). */
    private boolean isNegligible(int panel, double from, double to, double logTotal) {
        double height = Math.max(panels.membership(panel, from), panels.membership(panel, to));
        double limit = logTotal + LOG_NEGLIGIBLE - Elementary.log(height);
        return (from > 0 && -law.cumulativeHazard(from) <= limit)
                || !(Elementary.log1mexp(-law.cumulativeHazard(to)) > limit);
    }
}
