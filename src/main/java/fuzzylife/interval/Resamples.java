package fuzzylife.interval;

import fuzzylife.analysis.Estimation;
import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Yield;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Strata;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.likelihood.ExponentialStatistics;
import fuzzylife.likelihood.RowPolynomials;
import fuzzylife.numerics.RandomStream;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Refits to resamples of the latest data. Each sample is resampled within itself, and keeps its size. */
final class Resamples {
    /** The fewest resamples for which {@link RowPolynomials} pay: setting them up costs some tens of refits. */
    private static final int FEWEST_FOR_POLYNOMIALS = 150;

    private final Estimation estimation;
    private final int wanted;
    private final Refits refits;
    private final List<Resampler> resamplers;
    private final Strata resample;
    private final @Nullable ExponentialResampler shortcut;
    private final @Nullable RowPolynomials polynomials;
    private final double[] x;

    Resamples(Estimation estimation, int wanted) {
        this.estimation = estimation;
        this.wanted = wanted;
        Coordinates coordinates = estimation.coordinates();
        refits = new Refits(estimation, wanted);
        resample = Strata.ofSize(coordinates.joint().strata().size());
        resamplers = Stream.generate(Resampler::new).limit(resample.size()).toList();
        boolean sufficient = estimation.method().yields(Yield.MAXIMUM)
                && ExponentialStatistics.suits(coordinates.joint())
                && !coordinates.isRestricted();
        shortcut = sufficient ? new ExponentialResampler(coordinates.model(), wanted) : null;
        polynomials = estimation.method().yields(Yield.MAXIMUM)
                        && wanted >= FEWEST_FOR_POLYNOMIALS
                        && RowPolynomials.suit(coordinates)
                ? new RowPolynomials(coordinates)
                : null;
        x = new double[coordinates.size()];
    }

    void update() {
        Strata data = estimation.data();
        RandomStream stream = estimation.stream();
        if (shortcut != null && shortcut.load(data.get(0))) {
            refits.setCount(shortcut.draw(stream, refits.columns()));
            return;
        }
        refits.setCount(0);
        for (int stratum = 0; stratum < data.size(); stratum++) {
            resamplers.get(stratum).load(data.get(stratum));
        }
        RowPolynomials laid = layPolynomials();
        for (int i = 0; i < wanted; i++) {
            double[] counts = resamplers.get(0).draw(stream);
            if (laid == null
                    || shareAPoint(data.get(0), counts)
                    || !laid.maximise(counts, Accuracy.STUDY.likelihoodStep, x)
                    || !refits.addPeak(x)) {
                for (int stratum = 0; stratum < data.size(); stratum++) {
                    if (stratum > 0) {
                        resamplers.get(stratum).draw(stream);
                    }
                    resample.set(stratum, resamplers.get(stratum).withCounts());
                }
                refits.add(resample);
            }
        }
    }

    /** If the rows that were drawn do, there may be no maximum, which only the full search can tell. */
    private static boolean shareAPoint(Sample sample, double[] counts) {
        double latestStart = Double.NEGATIVE_INFINITY;
        double earliestEnd = Double.POSITIVE_INFINITY;
        // From both ends in turn, since ordered rows then part at once.
        for (int i = 0; i < sample.size() && latestStart <= earliestEnd; i++) {
            int row = i % 2 == 0 ? i / 2 : sample.size() - 1 - i / 2;
            if (counts[row] > 0) {
                latestStart = Math.max(latestStart, sample.lower(row));
                earliestEnd = Math.min(earliestEnd, sample.upper(row));
            }
        }
        return latestStart <= earliestEnd;
    }

    /** The polynomials about the latest fit; null unless they are accurate and a guide can check their peaks. */
    private @Nullable RowPolynomials layPolynomials() {
        if (polynomials == null || estimation.guide() == null) {
            return null;
        }
        Coordinates coordinates = estimation.coordinates();
        coordinates.fromValues(estimation.fit().values(), x);
        return polynomials.load(estimation.data().get(0), x, estimation.fit().covarianceOf(coordinates))
                ? polynomials
                : null;
    }

    Refits refits() {
        return refits;
    }
}
