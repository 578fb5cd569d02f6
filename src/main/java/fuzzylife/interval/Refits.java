package fuzzylife.interval;

import fuzzylife.analysis.Estimation;
import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Fit;
import fuzzylife.fuzzy.Strata;
import fuzzylife.guide.Guide;
import fuzzylife.guide.GuidedFitter;
import fuzzylife.guide.Portrait;

/**
 * A point estimator's fits to data that resemble the latest, as the columns that {@link TargetColumns} reads. Those
 * that fail are left out.
 */
final class Refits {
    private final Estimation estimation;
    private final GuidedFitter fitter;
    private final Portrait portrait = new Portrait();
    private final Fit refitted;
    private final double[][] columns;
    private int count;

    Refits(Estimation estimation, int most) {
        this(estimation, most, false);
    }

    Refits(Estimation estimation, int most, boolean withCovariance) {
        this.estimation = estimation;
        fitter = new GuidedFitter(estimation.pointProcedure(), estimation.coordinates(), Accuracy.STUDY);
        refitted = new Fit(estimation.coordinates().parameters());
        columns = new double[refitted.values().length + (withCovariance ? refitted.covariance().length : 0)][most];
    }

    /** Adds the fit to these data, if there is one. */
    void add(Strata data) {
        for (int stratum = 0; stratum < data.size(); stratum++) {
            if (data.get(stratum).size() == 0) {
                return;
            }
        }
        Guide guide = estimation.guide();
        if (fitter.fit(data, guide, guide == null ? portrait : portrait.of(data), estimation.fit(), refitted) == null) {
            append();
        }
    }

    /** Adds a peak that was found in some other way, if the guide vouches for it. It has no covariance. */
    boolean addPeak(double[] x) {
        estimation.coordinates().toValues(x, refitted.values());
        Guide guide = estimation.guide();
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
