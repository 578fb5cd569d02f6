package fuzzylife.design;

import fuzzylife.family.Quantiles;
import fuzzylife.numerics.kernel.Kernels;

/** Each unit leaves at its own time, drawn from a law. */
record RandomCensoring(TrueLaw law) implements Censoring {
    @Override
    public Plan plan(int n) {
        Quantiles quantiles = law.quantiles(n);
        return (units, stream) -> units.withdrawAt(quantiles.draw(stream, Kernels.padded(n)));
    }
}
