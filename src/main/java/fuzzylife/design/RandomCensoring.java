package fuzzylife.design;

import fuzzylife.family.JointModel;
import fuzzylife.family.Model;
import fuzzylife.family.Quantiles;
import fuzzylife.numerics.kernel.Kernels;

/** Each unit leaves at its own time, drawn from a law. */
record RandomCensoring(TrueLaw law) implements Censoring {
    @Override
    public String describe(int n) {
        return "each unit leaves at a random time, drawn from "
                + JointModel.of(Model.of(law.family())).describe(law.array());
    }

    @Override
    public Plan plan(int n) {
        Quantiles quantiles = law.quantiles(n);
        return (units, stream) -> units.withdrawAt(quantiles.draw(stream, Kernels.padded(n)));
    }
}
