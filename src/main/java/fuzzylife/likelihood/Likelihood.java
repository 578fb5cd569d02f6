package fuzzylife.likelihood;

import fuzzylife.expression.Expression;
import fuzzylife.expression.PackedDerivatives;
import fuzzylife.expression.Program;
import fuzzylife.family.Law;
import fuzzylife.family.Model;
import fuzzylife.family.SmoothStart;
import fuzzylife.family.Support;
import fuzzylife.fuzzy.Feature;
import fuzzylife.fuzzy.Sample;
import fuzzylife.likelihood.quadrature.EdgeRows;
import fuzzylife.likelihood.quadrature.FuzzyIntegrals;
import fuzzylife.likelihood.quadrature.Integrand;
import fuzzylife.likelihood.quadrature.RoughIntegrals;
import fuzzylife.likelihood.quadrature.Rows;
import fuzzylife.likelihood.quadrature.Tail;
import fuzzylife.numerics.Objective;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The fuzzy log-likelihood of one sample, as a function of a model's coordinates: Σ count (ln ∫ f μ - ln S(entry)). The
 * integral starts at the entry. For a failure by a known cause, f is that cause's part of the density.
 */
public final class Likelihood implements Objective {
    private static final int FEWEST_ROWS_FOR_ROUGH = 16;

    /** The features of a sample that it handles. */
    public static final Set<Feature> KNOWN = Collections.unmodifiableSet(EnumSet.of(
            Feature.FUZZY, Feature.CENSORED, Feature.CAUSES, Feature.MASKED, Feature.LATE_ENTRY, Feature.WEIGHTS));

    private static final Set<Feature> ONE_KIND = EnumSet.of(Feature.FUZZY, Feature.WEIGHTS);

    private final Coordinates coordinates;
    private final List<Expression> variables;
    private final Law law;
    private final Support support;
    private final boolean hasThreshold;
    private final @Nullable EdgeRows edgeRows;
    private final @Nullable NarrowParts narrowParts;
    /** The rows that are now integrated by parts. */
    private final BitSet atEdge = new BitSet();

    private final Cause[] causes;
    private final PointSum survivors;
    private final PointSum roughSurvivors;
    /** The links of the parameters. */
    private final double[] scalars;

    private final double[] values;
    private final double[] totals;
    private final Objective rough = this::evaluateRoughly;
    private Sample loaded = new Sample();
    private final boolean isFormula;
    private boolean hasTailRows;

    /**
     * For a built-in family: whether some fuzzy row reaches time 0, and whether those rows are now taken as edge rows.
     */
    private boolean reachesZero;

    private boolean isSteep;
    private int boundedRows;
    private boolean anyClipped;
    private boolean keepsPanels;
    private double @Nullable [] byRow;

    /** Without derivatives it is faster, and only {@link #value} may be called. */
    public Likelihood(Coordinates coordinates, boolean withDerivatives) {
        this.coordinates = coordinates;
        Model model = coordinates.model();
        variables = withDerivatives ? coordinates.variables() : List.of();
        law = new Law(model);
        support = SmoothStart.supportOf(model);
        hasThreshold = support.hasSmoothThreshold();
        isFormula = EdgeRows.suit(model);
        edgeRows = isFormula || (model.families().size() == 1 && support.isWhole())
                ? new EdgeRows(coordinates, variables, law)
                : null;
        narrowParts = isFormula ? NarrowParts.of(coordinates) : null;
        values = new double[coordinates.parameters()];
        scalars = new double[values.length];
        totals = new double[withDerivatives ? coordinates.packedSize() : 1];
        Program survival = coordinates.program(
                "survivors" + variables.size(),
                () -> PackedDerivatives.of(model.logTail(false, true, coordinates.values()), variables));
        survivors = new PointSum(survival);
        roughSurvivors = new PointSum(survival);

        causes = new Cause[model.causes() + 1];
        Arrays.setAll(causes, Cause::new);
    }

    /** The sample must not change until the next call. */
    public void load(Sample sample) {
        loaded = sample;
        atEdge.clear();
        hasTailRows = false;
        reachesZero = edgeRows != null && !isFormula && sample.leastLower() <= 0 && sample.anyFuzzy();
        isSteep = false;
        if (isFormula && !edgeRowsMove() && sample.leastLower() <= 0) {
            findEdgeRows(false);
        }
        arrange(sample);
    }

    /** Whether the edge rows are only those that reach 0. The rough likelihood then takes them like any others. */
    private boolean edgeRowsArePlain() {
        return isFormula && !edgeRowsMove() && !hasTailRows;
    }

    private boolean edgeRowsMove() {
        return support.hasRoughEnds() || narrowParts != null;
    }

    /**
     * Checks whether F exceeds 1e-9 at 1e-60 times the least upper end. Such a "steep" law would need endless panels
     * near 0, so the rows that reach 0 then go to {@link EdgeRows}, which integrates F instead of f.
     */
    private void arrangeIfSteep() {
        if (isSteep != (law.cumulativeHazard(1e-60 * Math.min(loaded.leastUpper(), Double.MAX_VALUE)) > 1e-9)) {
            isSteep = !isSteep;
            atEdge.clear();
            if (isSteep) {
                findEdgeRows(false);
            }
            arrange(loaded);
        }
    }

    /** Marks the rows to integrate by parts, and returns whether that set has changed. */
    private boolean findEdgeRows(boolean withTails) {
        boolean changed = hasTailRows != withTails;
        hasTailRows = withTails;

        for (int row = 0; row < loaded.size(); row++) {
            boolean taken = EdgeRows.takes(loaded, row, support, law)
                    || (narrowParts != null && narrowParts.couldHideIn(loaded, row))
                    || (withTails && EdgeRows.reachesTail(loaded, row, law));
            changed |= taken != atEdge.get(row);
            atEdge.set(row, taken);
        }
        return changed;
    }

    private void arrange(Sample sample) {
        if (edgeRows != null) {
            edgeRows.reset(sample);
        }
        survivors.clear();
        roughSurvivors.clear();
        boundedRows = 0;
        anyClipped = false;
        for (Cause cause : causes) {
            cause.reset(sample);
        }
        boolean oneKind = causes.length == 1 && sample.hasOnly(ONE_KIND) && sample.size() > 0 && atEdge.isEmpty();
        if (oneKind && !sample.anyFuzzy()) {
            causes[0].parts().exact.set(sample);
        } else if (oneKind && !sample.anyExact()) {
            Parts parts = causes[0].parts();
            parts.fuzzy.addAll();
            if (hasThreshold) {
                for (int row = 0; row < sample.size(); row++) {
                    addForRough(parts, sample, row);
                }
            } else {
                parts.bounded.addAll();
                boundedRows = sample.size();
            }
        } else {
            sortRows(sample);
        }
    }

    /** In the rough likelihood, a row that its entry or a threshold may cut needs a full integral, not three nodes. */
    private void addForRough(Parts parts, Sample sample, int row) {
        boolean clippedByEntry = sample.entry(row) > 0 && sample.lower(row) < sample.entry(row);
        if (clippedByEntry || (hasThreshold && sample.lower(row) <= sample.leastUpper())) {
            parts.clipped.add(row);
            anyClipped = true;
        } else {
            parts.bounded.add(row);
            boundedRows++;
        }
    }

    private void sortRows(Sample sample) {

        for (int row = 0; row < sample.size(); row++) {
            Cause cause = causes[causes.length == 1 ? 0 : sample.cause(row)];
            double entry = sample.entry(row);
            if (entry > 0) {
                survivors.add(entry, -sample.count(row), row);
            }
            if (sample.isExact(row)) {
                cause.parts().exact.add(sample.lower(row), sample.count(row), row);
            } else if (edgeRows != null && atEdge.get(row)) {
                edgeRows.add(row);
                if (edgeRowsArePlain() && sample.isCensored(row)) {
                    roughSurvivors.add(Math.max(entry, sample.middle(row)), sample.count(row), row);
                } else if (edgeRowsArePlain()) {
                    addForRough(cause.parts(), sample, row);
                }
            } else if (!sample.isCensored(row)) {
                Parts parts = cause.parts();
                parts.fuzzy.add(row);
                addForRough(parts, sample, row);
            } else if (sample.lower(row) < sample.coreLower(row) && sample.coreLower(row) > 0) {
                cause.parts().fuzzy.add(row);
                roughSurvivors.add(Math.max(entry, sample.middle(row)), sample.count(row), row);
            } else if (Math.max(entry, sample.coreLower(row)) > 0) {
                survivors.add(Math.max(entry, sample.coreLower(row)), sample.count(row), row);
            }
        }
    }

    @Override
    public double evaluate(double[] x, double[] gradient, double[] hessian) {
        sum(x, false);
        return coordinates.unpack(totals, gradient, hessian);
    }

    public double value(double[] x) {
        sum(x, false);
        return totals[0];
    }

    /**
     * The value, with each row's term for one unit written to {@code terms}. They are valid only if the value is
     * finite.
     */
    double value(double[] x, double[] terms) {
        byRow = terms;
        sum(x, false);
        byRow = null;
        return totals[0];
    }

    /** A cheaper function with nearly the same maximum, or null if the sample is too small for that to pay. */
    public @Nullable Objective rough() {
        // With rough ends, the approximation's error would jump as a moving end of the support reaches a row.
        return boundedRows >= FEWEST_ROWS_FOR_ROUGH && !support.hasRoughEnds() ? rough : null;
    }

    public double value(double[] x, Care care) {
        keepsPanels = care == Care.SAME_PANELS && !edgeRowsMove() && !hasThreshold;
        sum(x, care == Care.ROUGH && rough() != null);
        keepsPanels = false;
        return totals[0];
    }

    private double evaluateRoughly(double[] x, double[] gradient, double[] hessian) {
        sum(x, true);
        return coordinates.unpack(totals, gradient, hessian);
    }

    private void sum(double[] x, boolean roughly) {
        coordinates.toScalars(x, scalars);
        if (!roughly || anyClipped || isFormula || isSteep) {
            coordinates.toValues(x, values);
            law.at(values);
        }
        if (reachesZero && !roughly) {
            arrangeIfSteep();
        }
        if (narrowParts != null && loaded.anyFuzzy()) {
            narrowParts.measure(loaded, scalars);
        }
        if ((edgeRowsMove() || hasTailRows) && loaded.anyFuzzy() && findEdgeRows(false)) {
            arrange(loaded);
        }
        addUp(roughly);
        if (isFormula
                && !roughly
                && loaded.anyFuzzy()
                && !Double.isFinite(Arrays.stream(totals).sum())
                && findEdgeRows(true)) {
            arrange(loaded);
            addUp(false);
        }
    }

    private void addUp(boolean roughly) {
        Arrays.fill(totals, 0);
        if (byRow != null) {
            Arrays.fill(byRow, 0);
        }
        survivors.addTo(totals, scalars, byRow);
        if (roughly) {
            roughSurvivors.addTo(totals, scalars, null);
        }
        if (edgeRows != null && !edgeRows.isEmpty() && !(roughly && edgeRowsArePlain())) {
            edgeRows.addTo(totals, scalars, byRow);
        }
        for (Cause cause : causes) {
            cause.addTo(roughly);
        }
    }

    /** The failures by one cause. Its programs are compiled only if a sample has any. */
    private final class Cause {
        private final int number;
        private @Nullable Parts parts;
        private @Nullable Sample sample;
        private boolean used;

        Cause(int number) {
            this.number = number;
        }

        void reset(Sample newSample) {
            sample = newSample;
            used = false;
        }

        Parts parts() {
            if (parts == null) {
                parts = new Parts(
                        coordinates.program("density" + number + "/" + variables.size(), () -> {
                            Expression t = Expression.column(0, true);
                            Expression logDensity = coordinates.model().logDensity(number, t, coordinates.values());
                            return Integrand.outputs(coordinates, t, PackedDerivatives.of(logDensity, variables));
                        }),
                        new EndlessRow(coordinates, number, variables, law, scalars));
            }
            if (!used) {
                parts.reset(Objects.requireNonNull(sample));
                used = true;
            }
            return parts;
        }

        void addTo(boolean roughly) {
            if (used) {
                parts().addTo(roughly);
            }
        }
    }

    /**
     * One cause's rows, grouped by how they are summed. The rough likelihood replaces {@code fuzzy} by {@code bounded},
     * with three nodes for each row, and {@code clipped}, with full integrals.
     */
    private final class Parts {
        private final PointSum exact;
        private final Rows fuzzy = new Rows();
        private final Rows bounded = new Rows();
        private final Rows clipped = new Rows();
        private final FuzzyIntegrals integrals;
        private final FuzzyIntegrals clippedIntegrals;
        private final RoughIntegrals roughIntegrals;

        Parts(Program program, Tail tail) {
            exact = new PointSum(program);
            integrals = new FuzzyIntegrals(coordinates, program, variables.size(), totals.length - 1, law, tail);
            clippedIntegrals = new FuzzyIntegrals(coordinates, program, variables.size(), totals.length - 1, law, tail);
            roughIntegrals = new RoughIntegrals(program, variables.size(), totals.length - 1);
        }

        void reset(Sample sample) {
            exact.clear();
            fuzzy.reset(sample);
            bounded.reset(sample);
            clipped.reset(sample);
            integrals.load(fuzzy);
            clippedIntegrals.load(clipped);
            roughIntegrals.load(bounded);
        }

        void addTo(boolean roughly) {
            exact.addTo(totals, scalars, byRow);
            if (roughly) {
                roughIntegrals.addTo(totals, scalars);
            }
            (roughly ? clippedIntegrals : integrals).addTo(totals, scalars, keepsPanels, byRow);
        }
    }
}
