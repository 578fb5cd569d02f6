package fuzzylife.estimand;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.Program;
import fuzzylife.family.Expectation;
import fuzzylife.family.Law;
import fuzzylife.numerics.Elementary;
import fuzzylife.numerics.RadauRule;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * -ln R for a strength X and a stress Y. Fuzzy R is the mean of 1 - exp(-K (X - Y)) over X > Y. That is P(X > Y + W)
 * for an exponential W of rate K, so R = ∫ f_X G, where G is the distribution function of Y + W and solves G' = K (F_Y
 * - G). An infinite K gives G = F_Y, and the crisp R.
 *
 * <p>One pass over panels in ln(t - start) solves for G and sums both R and 1 - R, so that either may be tiny. A panel
 * is narrowed until its nodes give the known probabilities of X, Y and W on it.
 */
final class StressStrength implements ToDoubleFunction<double[]> {
    private static final int NODES = RadauRule.SIZE;
    private static final int LAST = NODES - 1;

    /** The error allowed in a panel's probability, as a share of the tail that the panel lies in. */
    private static final double TOLERANCE = 1e-9;

    /** The probability of Y that is left out before the first panel. */
    private static final double LEFT_OUT = 1e-14;

    /** A panel may be this much wider than the last, so that it still follows G just after a narrow law has ended. */
    private static final double GROWTH = 1.6;

    /** About 30 panels are usual. */
    private static final int MOST_PANELS = 2000;

    /** Below this, 1 - R is lost in the integrals' errors. */
    private static final double LEAST_RESOLVED = 1e-20;

    private final Function<double[], Law> strengthAt;
    private final Function<double[], Law> stressAt;
    private final double k;
    private final Evaluator evaluator;
    private final RadauRule rule = new RadauRule();
    private final Probabilities strength = new Probabilities();
    private final Probabilities stress = new Probabilities();
    private final Probabilities margin = new Probabilities();
    private final double[] ages = new double[NODES];
    private final double[] rates = new double[NODES];
    private final double[] loadBelow = new double[NODES];
    private final double[] loadAbove = new double[NODES];

    /** G and 1 - G where the last panel ended. */
    private double below;

    private double above;

    /** R and 1 - R so far. */
    private double holds;

    private double fails;
    private int panels;

    StressStrength(LawOf strengthLaw, LawOf stressLaw, double k) {
        this.k = k;
        strengthAt = strengthLaw.mover();
        stressAt = stressLaw.mover();
        evaluator = new Evaluator(
                Program.of(Stream.of(strengthLaw, stressLaw)
                        .flatMap(law -> {
                            Expression logSurvival = law.model().logSurvival(0, Expectation.TIME, law.parameters());
                            return Stream.of(
                                    logSurvival.expm1().negate(),
                                    logSurvival.exp(),
                                    law.model()
                                            .logDensity(0, Expectation.TIME, law.parameters())
                                            .exp());
                        })
                        .toList()),
                NODES);
    }

    @Override
    public double applyAsDouble(double[] scalars) {
        Law x = strengthAt.apply(scalars);
        Law y = stressAt.apply(scalars);
        evaluator.bind(scalars);
        holds = 0;
        fails = 0;
        below = 0;
        above = 1;
        panels = 0;
        strength.startAt(0);
        double firstAge = Math.max(y.lifetime(LEFT_OUT) - y.start(), Math.max(1e-300, 2 * Math.ulp(y.start())));
        boolean resolved = y.cumulativeHazard(y.start() + firstAge) < TOLERANCE;
        if (x.start() > y.start() + firstAge) {
            // A later threshold is a kink, so the panels end there and begin again.
            double gap = x.start() - y.start();
            resolved &= sweep(x, y, y.start(), firstAge, gap)
                    && sweep(x, y, x.start(), LEFT_OUT * gap, Double.POSITIVE_INFINITY);
        } else {
            resolved &= sweep(x, y, y.start(), firstAge, Double.POSITIVE_INFINITY);
        }
        addRest(strength.above);
        return !resolved ? Double.NaN : fails < LEAST_RESOLVED ? 0 : Elementary.log1p(fails / Math.max(0, holds));
    }

    /** Adds a probability of X over which G does not change. */
    private void addRest(double probability) {
        holds += probability * below;
        fails += probability * above;
    }

    /**
     * Integrates between two ages counted from {@code origin}, or until the rest cannot matter. False if it gets stuck.
     */
    private boolean sweep(Law x, Law y, double origin, double fromAge, double toAge) {
        double before = strength.below;
        strength.startAt(x.cumulativeHazard(origin + fromAge));
        stress.startAt(y.cumulativeHazard(origin + fromAge));
        margin.startAt(k * fromAge);
        addRest(strength.below - before);
        double position = Elementary.log(fromAge);
        double end = Elementary.log(toAge);
        double width = 1;
        while (position < end && !isSettled()) {
            if (++panels > MOST_PANELS) {
                return false;
            }
            width = Math.min(width, end - position);
            double miss = lay(origin, position, width);
            if (miss <= 1) {
                addPanel();
                position = width == end - position ? end : position + width;
            }
            // The error goes as about the 15th power of the width.
            width *= miss < 1e-3 ? GROWTH : miss <= 1 ? 1 : 0.5;
        }
        return true;
    }

    /** What is left of R lies between S_X G and S_X. */
    private boolean isSettled() {
        return strength.above * above
                < 1e-3 * (TOLERANCE * Math.min(fails, holds + strength.above * below) + LEAST_RESOLVED);
    }

    /** Evaluates the three laws on a panel, and returns their worst miss as a share of what is allowed. */
    private double lay(double origin, double position, double width) {
        double[] times = evaluator.column(0);
        for (int i = 0; i < NODES; i++) {
            ages[i] = Elementary.exp(position + width * RadauRule.node(i));
            times[i] = origin + ages[i];
        }
        evaluator.run(NODES);
        for (int i = 0; i < NODES; i++) {
            double stretch = width * ages[i];
            strength.set(
                    i,
                    evaluator.output(0).get(i),
                    evaluator.output(1).get(i),
                    evaluator.output(2).get(i) * stretch);
            stress.set(
                    i,
                    evaluator.output(3).get(i),
                    evaluator.output(4).get(i),
                    evaluator.output(5).get(i) * stretch);
            if (Double.isFinite(k)) {
                rates[i] = k * stretch;
                double survival = Elementary.exp(-k * ages[i]);
                margin.set(i, i == LAST ? -Elementary.expm1(-k * ages[i]) : 0, survival, survival * rates[i]);
            }
        }
        // Times carry a relative rounding error, which just after a threshold is large beside time - threshold.
        double blur = 8 * Math.ulp(times[LAST]) / (width * ages[LAST]);
        return Math.max(Math.max(strength.miss(blur), stress.miss(blur)), Double.isFinite(k) ? margin.miss(blur) : 0);
    }

    private void addPanel() {
        if (Double.isFinite(k)) {
            rule.setRates(rates);
            rule.relax(below, rates, stress.belowAt, loadBelow);
            rule.relax(above, rates, stress.aboveAt, loadAbove);
        } else {
            System.arraycopy(stress.belowAt, 0, loadBelow, 0, NODES);
            System.arraycopy(stress.aboveAt, 0, loadAbove, 0, NODES);
        }
        for (int i = 0; i < NODES; i++) {
            holds += RadauRule.weight(i) * strength.densities[i] * loadBelow[i];
            fails += RadauRule.weight(i) * strength.densities[i] * loadAbove[i];
        }
        below = loadBelow[LAST];
        above = loadAbove[LAST];
        strength.advance();
        stress.advance();
        margin.advance();
    }

    /** One law's F and S where the panel begins, and its F, S and density in the panel's own variable at each node. */
    private static final class Probabilities {
        final double[] belowAt = new double[NODES];
        final double[] aboveAt = new double[NODES];
        final double[] densities = new double[NODES];
        double below;
        double above;

        void startAt(double cumulativeHazard) {
            below = -Elementary.expm1(-cumulativeHazard);
            above = Elementary.exp(-cumulativeHazard);
        }

        /** A density that is not finite, as outside the support, counts as 0. If that loses mass, the panel fails. */
        void set(int node, double cdf, double survival, double density) {
            belowAt[node] = cdf;
            aboveAt[node] = survival;
            densities[node] = Double.isFinite(density) ? density : 0;
        }

        double miss(double blur) {
            double sum = 0;
            double peak = 0;
            for (int i = 0; i < NODES; i++) {
                sum += RadauRule.weight(i) * densities[i];
                peak = Math.max(peak, densities[i]);
            }
            double exact = below < 0.5 ? belowAt[LAST] - below : above - aboveAt[LAST];
            return Math.abs(sum - exact) / (TOLERANCE * Math.min(belowAt[LAST], above) + blur * peak + LEFT_OUT / 10);
        }

        void advance() {
            below = belowAt[LAST];
            above = aboveAt[LAST];
        }
    }
}
