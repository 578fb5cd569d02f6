package fuzzylife.goodness;

import fuzzylife.analysis.Estimation;
import fuzzylife.estimate.Accuracy;
import fuzzylife.estimate.Fit;
import fuzzylife.estimate.JointFitter;
import fuzzylife.family.Law;
import fuzzylife.family.Stratum;
import fuzzylife.fuzzy.Strata;
import fuzzylife.numerics.RandomStream;
import fuzzylife.replica.Replicas;
import java.util.ArrayList;
import java.util.List;

/**
 * P-values of the distances by a parametric bootstrap. Each resample is fitted anew, since a law lies nearer to the
 * data that it was fitted to than the true one does.
 *
 * @param samples for each sample of the model
 * @param fitted how many resamples gave an estimate
 */
public record BootstrapTest(List<Goodness> samples, int fitted) {
    /** Grouped resamples may repeat the data, and their refits have fewer digits. A distance this near is a tie. */
    private static final double TIE = 1e-4;

    /**
     * p = (1 + the resamples at least as far from their fit) / (1 + those fitted). It is NaN if most gave no estimate.
     */
    public static BootstrapTest run(
            Estimation estimation, List<Goodness> observed, Replicas replicas, long seed, int resamples) {
        List<Stratum> strata = estimation.method().model().strata();
        JointFitter fitter = JointFitter.of(estimation.pointProcedure(), estimation.coordinates(), Accuracy.STUDY);
        Fit refit = new Fit(estimation.coordinates().parameters());
        List<Law> laws =
                strata.stream().map(stratum -> new Law(stratum.model())).toList();
        List<double[]> seen = observed.stream()
                .map(each -> new double[] {each.ks(), each.cvm(), each.ad()})
                .toList();
        int[][] beyond = new int[strata.size()][3];
        int fitted = 0;
        for (int number = 0; number < resamples; number++) {
            Strata data = replicas.draw(RandomStream.key(seed, "replicas"), number);
            if (fitter.fit(data, estimation.fit(), refit) == null) {
                fitted++;
                for (int i = 0; i < strata.size(); i++) {
                    double[] distances = Distances.between(
                            Turnbull.estimate(data.get(i)),
                            laws.get(i).at(strata.get(i).values(refit.values())));
                    for (int kind = 0; kind < distances.length; kind++) {
                        beyond[i][kind] += distances[kind] < (1 - TIE) * seen.get(i)[kind] ? 0 : 1;
                    }
                }
            }
        }
        List<Goodness> tested = new ArrayList<>();
        for (int i = 0; i < strata.size(); i++) {
            double[] p = new double[3];
            for (int kind = 0; kind < p.length; kind++) {
                p[kind] = 2 * fitted >= resamples && Double.isFinite(seen.get(i)[kind])
                        ? (1.0 + beyond[i][kind]) / (1 + fitted)
                        : Double.NaN;
            }
            tested.add(new Goodness(seen.get(i)[0], seen.get(i)[1], seen.get(i)[2], p[0], p[1], p[2]));
        }
        return new BootstrapTest(tested, fitted);
    }
}
