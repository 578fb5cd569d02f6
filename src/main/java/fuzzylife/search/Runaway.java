package fuzzylife.search;

import fuzzylife.estimate.Failure;
import fuzzylife.family.Parameter;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.numerics.Decimals;
import fuzzylife.numerics.Newton;
import fuzzylife.numerics.Objective;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Messages for a search that found no maximum: which parameters run away, and in which direction. */
public final class Runaway {
    /** A parameter that moved fewer units than this is taken to be settling, and is not named. */
    private static final double LEAST_MOVE = 0.5;

    private Runaway() {}

    /** The failure for a search that went from one point to another and was still rising. */
    public static Failure toward(Coordinates coordinates, double[] from, double[] to, double[] units) {
        double[] moves = new double[from.length];

        Arrays.setAll(
                moves,
                i -> isOpen(coordinates.describe(i), to[i] - from[i]) ? Math.abs(to[i] - from[i]) / units[i] : 0);
        double farthest = Arrays.stream(moves).max().orElse(0);
        String runs = IntStream.range(0, from.length)
                .filter(i -> farthest > 0 && moves[i] >= Math.min(farthest, LEAST_MOVE))
                .mapToObj(i -> run(coordinates.describe(i), to[i] - from[i]))
                .collect(Collectors.joining(" and "));
        return runs.isEmpty()
                ? Failure.NO_MAXIMUM
                : new Failure(
                        Failure.NO_MAXIMUM.reason(),
                        "the fit keeps improving as " + runs + ", so it has no best value");
    }

    /**
     * The same by the direction of the crest at the end, which leaves out parameters that moved at first and then
     * settled.
     */
    static Failure along(Coordinates coordinates, Climber climber, Objective function, double[] from, double[] to) {
        double[] units = climber.unitsAt(from).clone();
        int leader = IntStream.range(0, to.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.abs(to[i] - from[i]) / units[i]))
                .orElseThrow();
        double[] back = from.clone();
        if (climber.maximise(function, to.clone(), leader, 0.05, 5) == Newton.Result.CONVERGED) {
            climber.newton().tangent(leader, back);
            Arrays.setAll(back, i -> to[i] - back[i] * (to[leader] - from[leader]));
        }
        return toward(coordinates, back, to, units);
    }

    private static boolean isOpen(Parameter parameter, double side) {
        return parameter.range() == null || Double.isInfinite(side > 0 ? parameter.greatest() : parameter.least());
    }

    private static String run(Parameter parameter, double side) {
        double end = side > 0 ? parameter.greatest() : parameter.least();
        return parameter.name()
                + (Double.isInfinite(end)
                        ? side > 0 ? " grows without bound" : " falls without bound"
                        : (side > 0 ? " rises to " : " falls to ") + Decimals.rounded(end, 6));
    }

    static Failure intoFailureTime(Parameter parameter, double time) {
        return new Failure(
                Failure.NO_MAXIMUM.reason(),
                "the likelihood grows without bound as " + parameter.name() + " comes to the failure at "
                        + Decimals.rounded(time, 6)
                        + ", and it has no peak short of that; fix a parameter, or record the times as intervals");
    }

    public static Failure level(Parameter parameter) {
        return new Failure(
                "not-identified",
                "every value of " + parameter.name()
                        + " fits as well as any other, given the rest: the formula may hold it"
                        + " only in one combination with them, or the data have too few distinct times;"
                        + " fix a parameter");
    }
}
