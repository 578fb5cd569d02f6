package fuzzylife.estimand;

import fuzzylife.family.Domain;
import fuzzylife.family.Model;
import fuzzylife.family.Parameter;
import fuzzylife.numerics.Elementary;
import java.util.ArrayList;
import java.util.List;

/**
 * A quantity to estimate. Each has a link, the scale on which {@code log-wald} works: that of its domain for a
 * parameter, ln(-ln R) for a reliability, and the logarithm for a life.
 *
 * @param k the factor of a fuzzy reliability; NaN for every other target
 * @param index a parameter's index, or else a cause, with 0 for the system
 * @param argument a reliability's time, or the share that has failed by a life
 * @param power what a reliability's survival function is raised to
 */
public record Target(String name, double k, Kind kind, Domain domain, int index, double argument, double power) {
    /** What sort of quantity a target is. */
    public enum Kind {
        PARAMETER,
        RELIABILITY,
        MEAN_LIFE,
        QUANTILE_LIFE
    }

    public static Target parameter(Parameter parameter, int index) {
        return new Target(parameter.name(), Double.NaN, Kind.PARAMETER, parameter.domain(), index, 0, 1);
    }

    /** {@code R(label)} of one cause or of the system, followed by its fuzzy reliability for each K. */
    public static List<Target> reliabilities(int cause, String label, double time, List<Double> ks, KForm form) {
        String name = Model.prefix(cause) + "R(" + label + ")";
        List<Target> targets = new ArrayList<>();
        targets.add(new Target(name, Double.NaN, Kind.RELIABILITY, Domain.UNIT, cause, time, 1));
        for (double k : ks) {
            targets.add(new Target(name, k, Kind.RELIABILITY, Domain.UNIT, cause, form.time(time, k), form.power(k)));
        }
        return targets;
    }

    /** The system's mean life, B10 life and median life. */
    public static List<Target> lives() {
        return List.of(
                new Target("mean-life", Double.NaN, Kind.MEAN_LIFE, Domain.POSITIVE, 0, 0, 1),
                new Target("B10", Double.NaN, Kind.QUANTILE_LIFE, Domain.POSITIVE, 0, 0.1, 1),
                new Target("median-life", Double.NaN, Kind.QUANTILE_LIFE, Domain.POSITIVE, 0, 0.5, 1));
    }

    public boolean isLife() {
        return kind == Kind.MEAN_LIFE || kind == Kind.QUANTILE_LIFE;
    }

    public double unlink(double link) {
        return kind == Kind.RELIABILITY ? Elementary.exp(-Elementary.exp(link)) : domain.unlink(link);
    }

    /** The size of the value's derivative in the link. */
    public double slope(double value, double link) {
        return kind == Kind.RELIABILITY ? value * Elementary.exp(link) : domain.slope(value);
    }
}
