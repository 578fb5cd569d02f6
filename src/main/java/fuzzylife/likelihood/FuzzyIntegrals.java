package fuzzylife.likelihood;

import fuzzylife.expression.Program;
import fuzzylife.family.KnownFamily;
import fuzzylife.family.Law;
import fuzzylife.fuzzy.Sample;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.Kernels;
import fuzzylife.numerics.View;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Σ count ln ∫ f μ over fuzzy rows, with derivatives, to a relative error near 1e-8 in each integral.
 *
 * <p>Every evaluation checks each panel at the current parameters and divides those that are too rough. The panels
 * are kept for the next evaluation, unless the rows are so many that they are taken in slabs to bound memory. Where all
 * rows have one shape, each starts as a single panel under that shape's own Gauss rule.
 */
final class FuzzyIntegrals {
    /** The part of a row beyond a time, where its membership stays at 1. */
    interface Tail {
        /** Sets ln S(time), then the sums of {@link Masses} for a mass of 1. */
        void evaluate(double time, double[] out);
    }

    private static final int SLAB = 4096;
    private static final int CHUNK = Integrand.CAPACITY / GaussRule.NODES;
    private static final int MOST_ROUNDS = 60;
    private static final int MOST_PANELS_PER_ROW = 200;
    private static final double DIVIDED = -1;

    private final Integrand integrand;
    private final Tail tail;
    private final Panels panels;
    private final Splitter splitter;
    private final CommonShape commonShape = new CommonShape();
    private final boolean hasThreshold;
    private final @Nullable ThresholdTerms thresholdTerms;
    private final Masses ofPanels;
    private final Masses ofRows;
    private final Masses ofTails;
    private final double[] tailResult;
    private final View view = new View(new double[0]);
    private double[] roughness = new double[0];
    private double[] factors = roughness;
    private double[] counts = roughness;

    private Rows rows = new Rows();
    private int first;
    private int size;
    private boolean anyTail;
    /** The first {@code whole} panels are whole rows, in order, under {@code wholeRule}; divided ones have no weight. */
    private int whole;

    private GaussRule wholeRule = GaussRule.LEGENDRE;
    private boolean built;
    private boolean nodesAreLaid;

    /** {@code law} must be kept at the parameters of each evaluation. */
    FuzzyIntegrals(Coordinates coordinates, Program program, int firsts, int sums, Law law, Tail tail) {
        this.tail = tail;
        integrand = new Integrand(program);
        panels = new Panels(coordinates.model().orderAtOrigin() == KnownFamily.SINGULAR);
        splitter = new Splitter(panels, law);
        hasThreshold = coordinates.model().hasThreshold();
        thresholdTerms = coordinates.hasFreeThreshold() && sums > firsts ? new ThresholdTerms(coordinates) : null;
        ofPanels = new Masses(firsts, sums);
        ofRows = new Masses(firsts, sums);
        ofTails = new Masses(firsts, sums);
        tailResult = new double[1 + sums];
    }

    void load(Rows newRows) {
        rows = newRows;
        built = false;
    }

    /** Adds to the totals, or makes the first NaN if the density cannot be resolved. */
    void addTo(double[] totals, double[] scalars) {
        for (first = 0; first < rows.size(); first += SLAB) {
            integrand.bind(scalars);
            if (!built || panels.size > 12 * size + 200) {
                build(hasThreshold ? scalars[0] : 0);
            }
            built = resolve(scalars);
            if (!built) {
                totals[0] = Double.NaN;
                return;
            }
            built = rows.size() <= SLAB;
            sumDerivativesByRow();
            ofRows.addLogsTo(totals, counts, size);
            dropDivided();
        }
    }

    private void build(double threshold) {
        size = Math.min(SLAB, rows.size() - first);
        ofRows.reserve(size);
        counts = counts.length < ofRows.peak.length ? new double[ofRows.peak.length] : counts;
        Sample sample = rows.sample();
        GaussRule common = commonShape.ruleFor(rows, first, size);
        wholeRule = common == null ? GaussRule.LEGENDRE : common;
        whole = common == null ? 0 : size;
        panels.size = 0;
        panels.hasUnderflowed = false;
        anyTail = false;
        nodesAreLaid = false;
        for (int i = 0; i < size; i++) {
            int row = rows.get(first + i);
            counts[i] = sample.count(row);
            anyTail |= sample.isCensored(row);
            if (common == null) {
                panels.addPieces(i, sample, row);
            } else {
                panels.add(i, sample.lower(row), sample.upper(row), 1, 1);
            }
        }
        divideWholeRowsBelow(threshold);
    }

    /** A whole row's rule does not hold once a threshold cuts into the row. */
    private void divideWholeRowsBelow(double threshold) {
        for (int panel = 0; hasThreshold && panel < whole; panel++) {
            if (panels.start[panel] <= threshold && panels.base[panel] > 0) {
                divideWholeRow(panel);
            }
        }
    }

    private void divideWholeRow(int panel) {
        panels.base[panel] = 0;
        panels.addPieces(panel, rows.sample(), rows.get(first + panel));
    }

    private boolean resolve(double[] scalars) {
        double threshold = hasThreshold ? scalars[0] : Double.NEGATIVE_INFINITY;
        divideWholeRowsBelow(threshold);
        evaluateTails();
        int done = 0;
        for (int round = 0; done < panels.size || round == 0; round++) {
            if (panels.hasUnderflowed || round > MOST_ROUNDS || panels.size > MOST_PANELS_PER_ROW * size + 2000) {
                return false;
            }
            reserve(panels.size);
            integrate(wholeRule, done, whole, Double.NEGATIVE_INFINITY);
            integrate(GaussRule.LEGENDRE, Math.max(done, whole), panels.size, threshold);
            if (thresholdTerms != null) {
                thresholdTerms.addTo(ofPanels, panels, Math.max(done, whole), panels.size, scalars);
            }
            done = panels.size;
            if (!divideRoughWholeRows()) {
                sumMassesByRow();
                divideRoughPanels();
            } else {
                nodesAreLaid = false;
            }
        }
        return true;
    }

    private void reserve(int count) {
        ofPanels.reserve(count);
        if (roughness.length < ofPanels.peak.length) {
            roughness = Arrays.copyOf(roughness, ofPanels.peak.length);
            factors = new double[roughness.length];
        }
    }

    private void integrate(GaussRule rule, int from, int to, double threshold) {
        for (int start = from; start < to; start += CHUNK) {
            int count = Math.min(CHUNK, to - start);
            int stride = Kernels.padded(count);
            boolean onlyChunk = count == panels.size && !hasThreshold;
            boolean lay = !(onlyChunk && nodesAreLaid);
            if (lay) {
                panels.lay(rule, start, count, threshold, integrand);
            }
            nodesAreLaid = onlyChunk;
            integrand.integrate(GaussRule.NODES, stride, lay, ofPanels, start);
            View logs = integrand.smoothPart(ofPanels);
            rule.roughness(logs, stride, roughness, start);
            for (int column = 0; column < count; column++) {
                int panel = start + column;
                if (panels.end(panel) <= threshold || (panel < whole && panels.base[panel] == 0)) {
                    discard(panel, 0);
                } else if (panels.isWide(panel)) {
                    roughness[panel] = panels.wideRoughness(panel, logs, column, stride);
                }
            }
        }
    }

    private void discard(int panel, double mark) {
        roughness[panel] = mark;
        ofPanels.peak[panel] = -Double.MAX_VALUE;
        ofPanels.mass[panel] = 0;
    }

    private void evaluateTails() {
        ofTails.reserve(anyTail ? size : 0);
        for (int i = 0; anyTail && i < size; i++) {
            int row = rows.get(first + i);
            ofTails.mass[i] = 0;
            if (rows.sample().isCensored(row)) {
                tail.evaluate(Math.max(0, rows.sample().coreLower(row)), tailResult);
                ofTails.peak[i] = tailResult[0];
                ofTails.mass[i] = tailResult[0] == Double.NEGATIVE_INFINITY ? 0 : 1;
                for (int k = 0; k < ofTails.sums.length; k++) {
                    ofTails.sums[k][i] = tailResult[1 + k];
                }
            }
        }
    }

    private boolean divideRoughWholeRows() {
        int before = panels.size;
        for (int panel = 0; panel < whole; panel++) {
            if (!(roughness[panel] <= 1)) {
                divideWholeRow(panel);
                discard(panel, 0);
            }
        }
        return panels.size > before;
    }

    /** Brings each row's panels and tail to one scale and adds their masses. */
    private void sumMassesByRow() {
        double[] peaks = ofRows.peak;
        System.arraycopy(ofPanels.peak, 0, peaks, 0, whole);
        System.arraycopy(ofPanels.mass, 0, ofRows.mass, 0, whole);
        Arrays.fill(peaks, whole, size, -Double.MAX_VALUE);
        Arrays.fill(ofRows.mass, whole, size, 0);
        for (int i = 0; anyTail && i < size; i++) {
            peaks[i] = ofTails.mass[i] > 0 ? ofTails.peak[i] : peaks[i];
        }
        for (int panel = whole; panel < panels.size; panel++) {
            double peak = peaks[panels.owner[panel]];
            peaks[panels.owner[panel]] = ofPanels.peak[panel] > peak ? ofPanels.peak[panel] : peak;
        }
        for (int panel = whole; panel < panels.size; panel++) {
            factors[panel - whole] = ofPanels.peak[panel] - peaks[panels.owner[panel]];
        }
        Kernels.BEST.exp(view.set(factors, 1, 0), factors, Kernels.padded(panels.size - whole));
        for (int panel = whole; panel < panels.size; panel++) {
            ofRows.mass[panels.owner[panel]] += factors[panel - whole] * ofPanels.mass[panel];
        }
        for (int i = 0; anyTail && i < size; i++) {
            ofRows.mass[i] += tailFactor(i);
        }
    }

    private double tailFactor(int i) {
        return ofTails.mass[i] > 0 ? Elementary.exp(ofTails.peak[i] - ofRows.peak[i]) : 0;
    }

    private void divideRoughPanels() {
        for (int panel = whole, end = panels.size; panel < end; panel++) {
            if (!(roughness[panel] <= 1)) {
                int i = panels.owner[panel];
                double share = factors[panel - whole] * ofPanels.mass[panel] / ofRows.mass[i];
                double logTotal = ofRows.peak[i] + Elementary.log(ofRows.mass[i]);
                if (!Double.isNaN(logTotal) && splitter.split(panel, roughness[panel], share, logTotal)) {
                    discard(panel, DIVIDED);
                    nodesAreLaid = false;
                } else if (!(share > Splitter.TINY_SHARE)) {
                    // Proven negligible, and not worth proving again in this evaluation.
                    roughness[panel] = 0;
                }
            }
        }
    }

    private void sumDerivativesByRow() {
        // A panel of no account is skipped, not scaled: its derivatives may have overflowed.
        for (int panel = whole; panel < panels.size; panel++) {
            boolean counted = factors[panel - whole] * ofPanels.mass[panel] > 1e-25 * ofRows.mass[panels.owner[panel]];
            factors[panel - whole] = counted ? factors[panel - whole] : 0;
        }
        for (int k = 0; k < ofRows.sums.length; k++) {
            double[] byRow = ofRows.sums[k];
            double[] byPanel = ofPanels.sums[k];
            System.arraycopy(byPanel, 0, byRow, 0, whole);
            Arrays.fill(byRow, whole, size, 0);
            for (int panel = whole; whole > 0 && panel < panels.size; panel++) {
                byRow[panels.owner[panel]] = 0;
            }
            for (int panel = whole; panel < panels.size; panel++) {
                if (factors[panel - whole] != 0) {
                    byRow[panels.owner[panel]] += factors[panel - whole] * byPanel[panel];
                }
            }
            for (int i = 0; anyTail && i < size; i++) {
                byRow[i] += tailFactor(i) > 0 ? tailFactor(i) * ofTails.sums[k][i] : 0;
            }
        }
    }

    private void dropDivided() {
        int kept = whole;
        for (int panel = whole; panel < panels.size; panel++) {
            if (roughness[panel] != DIVIDED) {
                if (kept != panel) {
                    panels.move(panel, kept);
                }
                kept++;
            }
        }
        panels.size = kept;
    }
}
