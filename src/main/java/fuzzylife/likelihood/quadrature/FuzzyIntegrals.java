package fuzzylife.likelihood.quadrature;

import fuzzylife.expression.Program;
import fuzzylife.family.Law;
import fuzzylife.family.SmoothStart;
import fuzzylife.family.Support;
import fuzzylife.likelihood.Coordinates;
import org.jspecify.annotations.Nullable;

/**
 * Σ count ln ∫ f μ over fuzzy rows, with derivatives, to a relative error near 1e-8 in each integral.
 *
 * <p>Every evaluation checks each panel at the current parameters and divides those that are too rough. The panels
 * are kept for the next evaluation, unless the rows are so many that they are taken in slabs to bound memory. Where all
 * rows have one shape, each starts as a single panel under that shape's own Gauss rule.
 */
public final class FuzzyIntegrals {
    private static final int SLAB = 4096;
    private static final int MOST_ROUNDS = 60;
    private static final int MOST_PANELS_PER_ROW = 200;
    private static final double DIVIDED = -1;
    /** If more of the whole rows must be divided, it is quicker to lay all of them in layers of pieces. */
    private static final double MOST_DIVIDED_SHARE = 0.4;

    private final Panels panels;
    private final PanelIntegrals ofPanels;
    private final RowIntegrals ofRows;
    private final Splitter splitter;
    private final CommonShape commonShape = new CommonShape();
    private final Support support;
    private final Law law;
    private final @Nullable ThresholdTerms thresholdTerms;

    private Rows rows = new Rows();

    private GaussRule wholeRule = GaussRule.LEGENDRE;
    private boolean built;

    /** {@code law} must be kept at the parameters of each evaluation. */
    public FuzzyIntegrals(Coordinates coordinates, Program program, int firsts, int sums, Law law, Tail tail) {
        support = SmoothStart.supportOf(coordinates.model());
        this.law = law;
        panels = new Panels(support.order() == Support.SINGULAR);
        ofPanels = new PanelIntegrals(panels, program, firsts, sums);
        ofRows = new RowIntegrals(panels, ofPanels.masses, tail);
        splitter = new Splitter(panels, law);
        thresholdTerms = support.hasSmoothThreshold() && coordinates.isFree(support.threshold()) && sums > firsts
                ? new ThresholdTerms(coordinates)
                : null;
    }

    public void load(Rows newRows) {
        rows = newRows;
        built = false;
    }

    /** Adds to the totals, or makes the first NaN if the density cannot be resolved. */
    public void addTo(double[] totals, double[] scalars) {
        addTo(totals, scalars, false, null);
    }

    /**
     * Adds the log-likelihood of the rows, and its derivatives, to the totals.
     *
     * @param keepsPanels whether those of the last evaluation are not checked again
     * @param byRow if given, it gains the value for one unit of each row. There must then be no derivatives
     */
    public void addTo(double[] totals, double[] scalars, boolean keepsPanels, double @Nullable [] byRow) {
        for (int first = 0; first < rows.size(); first += SLAB) {
            ofPanels.bind(scalars);
            boolean divides = !built || !keepsPanels;
            if (!built || (divides && panels.size - emptied() > 12 * panels.rows + 200)) {
                build(rows.gather(first, SLAB));
            }
            built = resolve(scalars, divides);
            if (!built) {
                totals[0] = Double.NaN;
                return;
            }
            built = rows.size() <= SLAB;
            Masses masses = ofRows.withDerivatives();
            masses.addLogsTo(totals, rows.counts, panels.rows);
            for (int row = 0; byRow != null && row < panels.rows; row++) {
                byRow[rows.source(first + row)] += masses.logOf(row);
            }
            dropDivided();
        }
    }

    /** How many panels are holes in the layers of pieces. They do not count toward the limits on panels. */
    private int emptied() {
        return panels.whole > 0 ? 0 : panels.holeCount;
    }

    private void build(int count) {
        // A shape's rule does not hold for a row whose unit entered within it.
        GaussRule common = rows.anyClipped(count) ? null : commonShape.ruleFor(rows.corners, count);
        wholeRule = common == null ? GaussRule.LEGENDRE : common;

        if (common == null) {
            panels.setPieces(rows, count);
        } else {
            panels.setWholeRows(rows, count);
        }
        ofPanels.forgetFrom(0);
    }

    private int wholeRowsStartedBy(double time) {
        int count = 0;
        for (int row = panels.nextStartedBy(time, 0, panels.whole);
                row < panels.whole;
                row = panels.nextStartedBy(time, row + 1, panels.whole)) {
            count++;
        }
        return count;
    }

    private void divideWholeRow(int panel) {
        panels.makeHole(panel);
        panels.addPieces(rows, panel);
    }

    /** Integrates and divides panels until all are accurate. Returns false if it has to give up. */
    private boolean resolve(double[] scalars, boolean divides) {
        double threshold = support.hasSmoothThreshold() ? law.start() : Double.NEGATIVE_INFINITY;
        // A whole row's rule does not hold once a threshold cuts into the row.
        if (wholeRowsStartedBy(threshold) > MOST_DIVIDED_SHARE * panels.whole) {
            panels.setPieces(rows, panels.rows);
            ofPanels.forgetFrom(0);
        }
        for (int row = panels.nextStartedBy(threshold, 0, panels.whole);
                row < panels.whole;
                row = panels.nextStartedBy(threshold, row + 1, panels.whole)) {
            divideWholeRow(row);
        }
        ofRows.evaluateTails(rows);
        int mostPanels = MOST_PANELS_PER_ROW * panels.rows + 2000 + emptied();
        int done = 0;
        for (int round = 0; done < panels.size || round == 0; round++) {
            if (panels.hasUnderflowed || round > MOST_ROUNDS || panels.size > mostPanels) {
                return false;
            }
            integrateFrom(done, threshold, scalars);
            done = panels.size;
            if (!divides) {
                ofRows.sumMasses();
            } else if (round > 0 || !divideRoughWholeRows()) {
                ofRows.sumMasses();
                divideRoughPanels();
            }
        }
        return true;
    }

    private void integrateFrom(int first, double threshold, double[] scalars) {
        int firstPiece = Math.max(first, panels.whole);
        ofPanels.integrate(wholeRule, first, panels.whole, Double.NEGATIVE_INFINITY, true);
        ofPanels.integrate(GaussRule.LEGENDRE, firstPiece, panels.size, threshold, first == 0);
        if (thresholdTerms != null) {
            thresholdTerms.addTo(ofPanels.masses, panels, firstPiece, panels.size, threshold, scalars);
        }
        if (first == 0) {
            for (int i = 0; i < panels.holeCount; i++) {
                ofPanels.discard(panels.holes[i], 0);
            }
        }
    }

    private boolean divideRoughWholeRows() {
        int before = panels.size;
        for (int row = ofPanels.nextRough(0, panels.whole);
                row < panels.whole;
                row = ofPanels.nextRough(row + 1, panels.whole)) {
            divideWholeRow(row);
            ofPanels.discard(row, 0);
        }
        return panels.size > before;
    }

    private void divideRoughPanels() {
        int end = panels.size;
        for (int panel = ofPanels.nextRough(panels.whole, end);
                panel < end;
                panel = ofPanels.nextRough(panel + 1, end)) {
            double roughness = ofPanels.roughness[panel];
            double share = ofRows.share(panel);
            if (!Splitter.isAccurate(roughness, share)
                    && splitter.split(panel, roughness, share, ofRows.logMass(panels.ownerOf(panel)))) {
                ofPanels.discard(panel, DIVIDED);
                if (panel < panels.layered()) {
                    panels.makeHole(panel);
                }
            } else if (!(share > Splitter.TINY_SHARE)) {
                // Proven negligible, and not worth proving again in this evaluation.
                ofPanels.roughness[panel] = 0;
            }
        }
    }

    private void dropDivided() {
        int kept = panels.layered();
        while (kept < panels.size && ofPanels.roughness[kept] != DIVIDED) {
            kept++;
        }
        ofPanels.forgetFrom(kept);
        for (int panel = kept; panel < panels.size; panel++) {
            if (ofPanels.roughness[panel] != DIVIDED) {
                panels.move(panel, kept++);
            }
        }
        panels.size = kept;
    }
}
