package fuzzylife.interval;

import fuzzylife.analysis.Estimation;
import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Fit;
import fuzzylife.fuzzy.Strata;
import fuzzylife.guide.Batch;
import fuzzylife.guide.Guide;
import fuzzylife.guide.GuidedFitter;
import fuzzylife.guide.Pilot;
import fuzzylife.guide.Portrait;
import fuzzylife.guide.RefitGuides;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A point estimator's fits to data that resemble the latest, as the columns that {@link TargetColumns} reads. Those
 * that fail are left out.
 */
final class Refits {
    /** Outside a study, the fewest refits that repay a pilot of their own. */
    private static final int FEWEST_FOR_PILOT = 4 * Pilot.SMALL;

    private final Estimation estimation;
    private final GuidedFitter fitter;
    private final Portrait portrait = new Portrait();
    private final Fit refitted;
    private final double[][] columns;
    private final Batch batch = new Batch();
    private @Nullable Guide guide;
    private int count;

    Refits(Estimation estimation, int most) {
        this(estimation, most, false);
    }

    Refits(Estimation estimation, int most, boolean withCovariance) {
        this.estimation = estimation;
        fitter =
                new GuidedFitter(estimation.pointProcedure(), estimation.coordinates(), Accuracy.STUDY, withCovariance);
        refitted = new Fit(estimation.coordinates().parameters());
        columns = new double[refitted.values().length + (withCovariance ? refitted.covariance().length : 0)][most];
    }

    /**
     * Starts afresh on so many refits, and returns their guide. Outside a study it is learnt from {@code similar}:
     * further data of the same kind, by number.
     */
    @Nullable
    Guide begin(int wanted, @Nullable IntFunction<Strata> similar) {
        count = 0;
        RefitGuides ofCell = estimation.refitGuides();
        guide = ofCell != null
                ? ofCell.forRefits(wanted)
                : similar != null && wanted >= FEWEST_FOR_PILOT
                        ? Pilot.learn(estimation.pointProcedure(), estimation.coordinates(), similar, Pilot.SMALL)
                        : null;
        return guide;
    }

    /** Whether one climb may do for resamples of so many units. Their repeats leave them about half the information. */
    boolean mayGuideResamplesOf(double units) {
        return units >= 2 * fitter.fewestUnits();
    }

    /** Whether samples of n exact times can be fitted eight at once, through the {@link #batch}. */
    boolean takesLanes(int n, boolean withRepeats) {
        return guide != null && fitter.hasLanes(n, withRepeats);
    }

    Batch batch() {
        return batch;
    }

    /** Adds the fit to one sample of the batch. False if that sample must be added by itself. */
    boolean addLane(int lane) {
        if (guide == null || !fitter.fitsInLane(batch, lane, guide, refitted)) {
            return false;
        }
        append();
        return true;
    }

    /** Adds the fit to these data, if there is one. */
    void add(Strata data) {
        for (int stratum = 0; stratum < data.size(); stratum++) {
            if (data.get(stratum).size() == 0) {
                return;
            }
        }

        if (fitter.fit(data, guide, guide == null ? portrait : portrait.of(data), estimation.fit(), refitted) == null) {
            append();
        }
    }

    /** Adds a peak that was found in some other way, if the guide vouches for it. It has no covariance. */
    boolean addPeak(double[] x) {
        estimation.coordinates().toValues(x, refitted.values());

        if (guide == null || !fitter.vouchesFor(guide, x, refitted)) {
            return false;
        }
        append();
        return true;
    }

    private void append() {
        int parameters = refitted.values().length;
        for (int i = 0; i < columns.length; i++) {
            columns[i][count] = i < parameters ? refitted.values()[i] : refitted.covariance()[i - parameters];
        }
        count++;
    }

    double[][] columns() {
        return columns;
    }

    int count() {
        return count;
    }

    /** Keeps only the first entries of the columns. */
    void setCount(int kept) {
        count = kept;
    }
}
