package fuzzylife.likelihood.quadrature;

import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.View;
import java.util.Arrays;

/** Adds up each row's panels, and its tail if it is censored, on the scale of the row's highest peak. */
final class RowIntegrals {

    /** A panel with a smaller share of its row is skipped, not scaled: its derivatives may have overflowed. */
    private static final double LEAST_COUNTED_SHARE = 1e-25;

    private final Panels panels;
    private final Masses ofPanels;
    private final Masses own;
    private final Masses ofTails;
    private final Tail tail;
    private final double[] tailResult;
    private final View view = new View(new double[0]);

    private Masses ofRows;
    private int layers;

    private double[] gaps = new double[0];
    /** e^(panel's peak - row's peak) for each panel after the whole rows, which puts it on its row's scale. */
    private double[] factors = gaps;

    private int[] tailOwners = new int[0];
    private int tails;

    RowIntegrals(Panels panels, Masses ofPanels, Tail tail) {
        this.panels = panels;
        this.ofPanels = ofPanels;
        this.tail = tail;
        own = new Masses(ofPanels.firsts, ofPanels.sums.length);
        ofRows = own;
        ofTails = new Masses(ofPanels.firsts, ofPanels.sums.length);
        tailResult = new double[1 + ofPanels.sums.length];
    }

    void evaluateTails(Rows rows) {
        tails = 0;
        if (!rows.anyCensored()) {
            return;
        }
        for (int row = 0; row < panels.rows; row++) {
            if (rows.isCensored(row)) {
                tail.evaluate(Math.max(rows.entry(row), rows.corners[1][row]), tailResult);
                if (tailResult[0] != Double.NEGATIVE_INFINITY) {
                    addTail(row);
                }
            }
        }
    }

    private void addTail(int row) {
        ofTails.reserve(tails + 1);
        if (tailOwners.length < ofTails.peak.length) {
            tailOwners = Arrays.copyOf(tailOwners, ofTails.peak.length);
        }
        ofTails.peak[tails] = tailResult[0];
        for (int k = 0; k < ofTails.sums.length; k++) {
            ofTails.sums[k][tails] = tailResult[1 + k];
        }
        tailOwners[tails++] = row;
    }

    void sumMasses() {
        // An undivided whole row is already its own sum. A divided one is a hole, and its pieces are summed into it.
        layers = panels.whole > 0 ? 0 : panels.layers;

        ofRows = panels.whole > 0 ? ofPanels : own;
        ofRows.reserve(panels.rows);
        if (factors.length < ofPanels.peak.length) {
            gaps = new double[ofPanels.peak.length];
            factors = new double[gaps.length];
        }
        findFactors(ofRows.peak, ofPanels.peak, panels.owner);
        sum(ofPanels.mass, ofRows.mass);
        for (int i = 0; i < tails; i++) {
            ofTails.mass[i] = Elementary.exp(ofTails.peak[i] - ofRows.peak[tailOwners[i]]);
            ofRows.mass[tailOwners[i]] += ofTails.mass[i];
        }
    }

    private void findFactors(double[] greatest, double[] peaks, int[] owner) {
        reset(greatest, -Double.MAX_VALUE);
        for (int i = 0; i < tails; i++) {
            greatest[tailOwners[i]] = ofTails.peak[i];
        }
        for (int panel = panels.layered(); panel < panels.size; panel++) {
            if (peaks[panel] > greatest[owner[panel]]) {
                greatest[owner[panel]] = peaks[panel];
            }
        }
        if (layers > 0) {
            Kernels.INTEGRALS.levelLayers(peaks, layers, panels.rows, greatest, gaps);
        }
        for (int panel = panels.layered(); panel < panels.size; panel++) {
            gaps[panel - panels.whole] = peaks[panel] - greatest[owner[panel]];
        }
        Kernels.COLUMNS.exp(view.set(gaps, 1, 0), factors, Kernels.padded(panels.size - panels.whole));
    }

    /** Sets the entries of the rows that are to be summed. */
    private void reset(double[] byRow, double value) {
        if (panels.whole > 0) {
            for (int i = 0; i < panels.holeCount; i++) {
                byRow[panels.holes[i]] = value;
            }
        } else {
            Arrays.fill(byRow, 0, panels.rows, value);
        }
    }

    private void sum(double[] byPanel, double[] byRow) {
        if (layers > 0) {
            Kernels.INTEGRALS.sumLayers(factors, byPanel, layers, panels.rows, byRow);
        } else {
            reset(byRow, 0);
        }
        int[] owner = panels.owner;
        for (int panel = panels.layered(); panel < panels.size; panel++) {
            byRow[owner[panel]] += factors[panel - panels.whole] * byPanel[panel];
        }
    }

    /** A piece's share of its row's mass. */
    double share(int panel) {
        return factors[panel - panels.whole] * ofPanels.mass[panel] / ofRows.mass[panels.ownerOf(panel)];
    }

    double logMass(int row) {
        return ofRows.peak[row] + Elementary.log(ofRows.mass[row]);
    }

    /** Sums the derivatives as well. It must follow {@link #sumMasses}. */
    Masses withDerivatives() {
        if (ofRows.sums.length > 0) {
            dropUncounted(ofPanels.mass, ofRows.mass);
        }
        for (int k = 0; k < ofRows.sums.length; k++) {
            sum(ofPanels.sums[k], ofRows.sums[k]);
            for (int i = 0; i < tails; i++) {
                ofRows.sums[k][tailOwners[i]] += ofTails.mass[i] > 0 ? ofTails.mass[i] * ofTails.sums[k][i] : 0;
            }
        }
        return ofRows;
    }

    private void dropUncounted(double[] byPanel, double[] byRow) {
        for (int first = 0; first < layers * panels.rows; first += panels.rows) {
            for (int row = nextUncounted(first, 0); row < panels.rows; row = nextUncounted(first, row + 1)) {
                drop(first + row);
            }
        }
        for (int panel = panels.layered(); panel < panels.size; panel++) {
            if (!(factors[panel - panels.whole] * byPanel[panel] > LEAST_COUNTED_SHARE * byRow[panels.owner[panel]])) {
                drop(panel);
            }
        }
    }

    private int nextUncounted(int first, int from) {
        for (int row = from; row < panels.rows; row++) {
            if (!(factors[first + row] * ofPanels.mass[first + row] > LEAST_COUNTED_SHARE * ofRows.mass[row])) {
                return row;
            }
        }
        return panels.rows;
    }

    private void drop(int panel) {
        factors[panel - panels.whole] = 0;
        for (double[] column : ofPanels.sums) {
            column[panel] = 0;
        }
    }
}
