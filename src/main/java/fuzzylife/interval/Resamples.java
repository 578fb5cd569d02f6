package fuzzylife.interval;

import fuzzylife.analysis.Estimation;
import fuzzylife.estimate.Yield;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Strata;
import fuzzylife.guide.Guide;
import fuzzylife.likelihood.Coordinates;
import fuzzylife.likelihood.ExponentialStatistics;
import fuzzylife.likelihood.RowPolynomials;
import fuzzylife.numerics.RandomStream;
import fuzzylife.numerics.kernel.Kernels;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Refits to resamples of the latest data. Each sample is resampled within itself, and keeps its size. */
final class Resamples {
    /** The fewest resamples for which {@link RowPolynomials} pay: setting them up costs some tens of refits. */
    private static final int FEWEST_FOR_POLYNOMIALS = 80;

    /** A shorter sample needs so high a degree that lanes are faster. */
    private static final int FEWEST_UNITS_BEFORE_LANES = 60;

    private static final int WIDTH = RowPolynomials.RESAMPLES;

    private final Estimation estimation;
    private final int wanted;
    private final Refits refits;
    private final List<Resampler> resamplers;
    private final Strata resample;
    private final @Nullable ExponentialResampler shortcut;
    private final @Nullable RowPolynomials polynomials;
    private final LaneResampler inLanes = new LaneResampler();
    private final double[] x;

    /** For each row, its count in each of the resamples that the polynomials take at once. */
    private double[] counts = new double[0];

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
        for (int stratum = 0; stratum < data.size(); stratum++) {
            resamplers.get(stratum).load(data.get(stratum));
        }
        Guide guide = refits.begin(refits.mayGuideResamplesOf(data.total()) ? wanted : 0, number -> {
            RandomStream own = new RandomStream(RandomStream.key(estimation.key("pilot"), number));
            resamplers.get(0).draw(own);
            return complete(own);
        });
        boolean takesLanes = estimation.coordinates().joint().isOneSample()
                && inLanes.load(data.get(0), estimation.pointProcedure().takesCentroids())
                && refits.takesLanes((int) data.total(), true);
        boolean triesPolynomials = guide != null && (!takesLanes || data.total() >= FEWEST_UNITS_BEFORE_LANES);
        RowPolynomials laid = triesPolynomials ? layPolynomials() : null;
        if (laid != null) {
            refitBy(laid, stream, data.get(0));
        } else if (takesLanes) {
            refitInLanes(stream, (int) data.total());
        } else {
            for (int i = 0; i < wanted; i++) {
                resamplers.get(0).draw(stream);
                refits.add(complete(stream));
            }
        }
    }

    private void refitBy(RowPolynomials laid, RandomStream stream, Sample sample) {
        counts = counts.length < sample.size() * WIDTH ? new double[sample.size() * WIDTH] : counts;
        for (int first = 0; first < wanted; first += WIDTH) {
            resamplers.get(0).draw(stream, counts, WIDTH);
            laid.maximise(counts);
            for (int column = 0; column < Math.min(WIDTH, wanted - first); column++) {
                if (!laid.peak(column, x) || shareAPoint(sample, column) || !refits.addPeak(x)) {
                    resamplers.get(0).take(counts, WIDTH, column);
                    refits.add(complete(stream));
                }
            }
        }
    }

    /** The resample whose first sample has just been drawn. */
    private Strata complete(RandomStream stream) {
        for (int stratum = 0; stratum < resample.size(); stratum++) {
            if (stratum > 0) {
                resamplers.get(stratum).draw(stream);
            }
            resample.set(stratum, resamplers.get(stratum).withCounts());
        }
        return resample;
    }

    private void refitInLanes(RandomStream stream, int n) {
        for (int first = 0; first < wanted; first += Kernels.LANES) {
            inLanes.draw(stream, refits.batch());
            for (int lane = 0; lane < Math.min(Kernels.LANES, wanted - first); lane++) {
                if (inLanes.distinct(lane) <= x.length || !refits.addLane(lane)) {
                    // Go back in the stream, and draw that resample again by its rows.
                    stream.skip((lane - Kernels.LANES) * n);
                    resamplers.get(0).draw(stream);
                    stream.skip((Kernels.LANES - 1 - lane) * n);
                    refits.add(complete(stream));
                }
            }
        }
    }

    /** If the rows that were drawn do, there may be no maximum, which only the full search can tell. */
    private boolean shareAPoint(Sample sample, int column) {
        double latestStart = Double.NEGATIVE_INFINITY;
        double earliestEnd = Double.POSITIVE_INFINITY;
        // From both ends in turn, since ordered rows then part at once.
        for (int i = 0; i < sample.size() && latestStart <= earliestEnd; i++) {
            int row = i % 2 == 0 ? i / 2 : sample.size() - 1 - i / 2;
            if (counts[row * WIDTH + column] > 0) {
                latestStart = Math.max(latestStart, sample.lower(row));
                earliestEnd = Math.min(earliestEnd, sample.upper(row));
            }
        }
        return latestStart <= earliestEnd;
    }

    /** The polynomials about the latest fit; null unless they are accurate. */
    private @Nullable RowPolynomials layPolynomials() {
        if (polynomials == null) {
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
