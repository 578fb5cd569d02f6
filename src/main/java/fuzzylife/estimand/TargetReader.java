package fuzzylife.estimand;

import fuzzylife.family.Law;
import fuzzylife.family.Model;
import fuzzylife.numerics.Elementary;
import org.jspecify.annotations.Nullable;

/** Reads one target off one set of parameter values. */
public final class TargetReader {
    private final Model model;
    private final @Nullable Law[] laws;

    public TargetReader(Model model) {
        this.model = model;
        laws = new Law[model.causes() + 1];
    }

    public double value(Target target, double[] values) {
        return switch (target.kind()) {
            case PARAMETER -> values[target.index()];
            case RELIABILITY -> Elementary.exp(-hazard(target, values));
            case MEAN_LIFE -> law(target.index(), values).mean();
            case QUANTILE_LIFE -> law(target.index(), values).lifetime(-Elementary.log1p(-target.argument()));
        };
    }

    public double link(Target target, double[] values) {
        return target.kind() == Target.Kind.RELIABILITY
                ? Elementary.log(hazard(target, values))
                : target.domain().link(value(target, values));
    }

    private double hazard(Target target, double[] values) {
        return target.power() * law(target.index(), values).cumulativeHazard(target.argument());
    }

    /** The law of one cause, or of the system for 0. The next call moves it. */
    public Law law(int cause, double[] values) {
        Law law = laws[cause];
        if (law == null) {
            law = new Law(cause == 0 ? model : Model.of(model.families().get(cause - 1)));
            laws[cause] = law;
        }
        return law.at(values, cause == 0 ? 0 : model.offset(cause - 1));
    }
}
