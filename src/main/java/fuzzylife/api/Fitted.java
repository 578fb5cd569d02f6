package fuzzylife.api;

import static org.apiguardian.api.API.Status.STABLE;

import fuzzylife.fit.Estimate;
import fuzzylife.fit.FitResult;
import fuzzylife.fit.Fits;
import fuzzylife.fit.IntervalEstimate;
import fuzzylife.fit.RankedFamily;
import fuzzylife.goodness.Goodness;
import fuzzylife.numerics.Decimals;
import fuzzylife.report.FitExport;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * The result of {@link FuzzyLife#fit}: everything that the command {@code fit} prints. Targets and intervals have the
 * same names. Asking for one that the fit lacks throws {@link IllegalArgumentException}.
 */
@API(status = STABLE, since = "1.0")
public final class Fitted {
    private final Fits fits;
    private final FitResult result;

    Fitted(Fits fits) {
        this.fits = fits;
        result = fits.first();
    }

    /** The estimate of a target such as {@code shape}, {@code R(20)} or {@code B10}. */
    public double estimate(String target) {
        return estimate(target, Double.NaN);
    }

    /** The estimate of a fuzzy target at one K. */
    public double estimate(String target, double k) {
        return find(target, k).estimate();
    }

    /** NaN if the estimator gives none. */
    public double standardError(String target) {
        return standardError(target, Double.NaN);
    }

    public double standardError(String target, double k) {
        return find(target, k).standardError();
    }

    /** The two ends of an interval such as {@code profile}; for a cut, at the first δ. */
    public double[] interval(String target, String interval) {
        return interval(target, Double.NaN, interval);
    }

    /** The same for a fuzzy target at one K. */
    public double[] interval(String target, double k, String interval) {
        return ends(target, k, interval, level -> true);
    }

    /** The two ends of a {@code cut} or of {@code cut-bounds} at one δ, or of a {@code k-cut} at one α. */
    public double[] interval(String target, String interval, double level) {
        return interval(target, Double.NaN, interval, level);
    }

    public double[] interval(String target, double k, String interval, double level) {
        return ends(target, k, interval, found -> found == level);
    }

    public List<Estimate> estimates() {
        return result.estimates();
    }

    public List<IntervalEstimate> intervals() {
        return List.copyOf(result.intervals());
    }

    /** If cuts were asked for, the cuts of the sample's minimum, maximum, mean, harmonic mean and variance. */
    public List<IntervalEstimate> sampleStatistics() {
        return result.statistics();
    }

    /** With {@code family = all}: every family, best first. The rest of this result is that of the best. */
    public List<RankedFamily> ranking() {
        return result.ranking();
    }

    public String family() {
        return result.method().model().name();
    }

    public String estimator() {
        return result.method().estimator().name();
    }

    /** The labels of {@code cause1}, {@code cause2} and so on. */
    public List<String> causes() {
        return result.data().get(0).causes();
    }

    /** For each sample, the number of its units of each kind, such as {@code right-censored} or {@code late-entry}. */
    public List<Map<String, Long>> census() {
        return result.data().stream()
                .map(data -> {
                    Map<String, Long> counts = new LinkedHashMap<>();
                    Stream.of(data.census(), data.marks())
                            .forEach(kinds -> kinds.forEach((kind, units) -> counts.put(kind, Math.round(units))));
                    return counts;
                })
                .toList();
    }

    /** For each sample, the headers of its file, each with its role; {@code ignore} if it was not used. */
    @API(status = STABLE, since = "1.1")
    public List<Map<String, String>> columns() {
        return result.data().stream()
                .map(data -> Collections.unmodifiableMap(data.columns()))
                .toList();
    }

    /** Reasons why the numbers may be wrong, each with what settles it. Empty for a harmless file and a regular fit. */
    @API(status = STABLE, since = "1.1")
    public List<String> warnings() {
        return fits.warnings();
    }

    /** What was passed over in the data, and any cautions about the fit. The warnings are among them. */
    public List<String> notes() {
        return fits.allNotes();
    }

    /** For each sample, the distances of the fitted law from the data; with {@code test = true}, their p-values too. */
    @API(status = STABLE, since = "1.1")
    public List<Goodness> goodness() {
        return result.goodness();
    }

    /** NaN for {@code bayes}, as are the criteria. */
    public double logLikelihood() {
        return result.criteria().logLikelihood();
    }

    public double aic() {
        return result.criteria().aic();
    }

    public double bic() {
        return result.criteria().bic();
    }

    @API(status = STABLE, since = "1.1")
    public double aicc() {
        return result.criteria().aicc();
    }

    @API(status = STABLE, since = "1.1")
    public double hqic() {
        return result.criteria().hqic();
    }

    /** Everything, as {@code fit --format json} prints it. */
    public String toJson() {
        StringWriter json = new StringWriter();
        try {
            FitExport.printJson(fits, json);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return json.toString();
    }

    private Estimate find(String target, double k) {
        return result.estimates().stream()
                .filter(each -> each.target().equals(target) && Double.compare(each.k(), k) == 0)
                .findFirst()
                .orElseThrow(() -> missing("estimate", target, k));
    }

    private double[] ends(String target, double k, String interval, DoublePredicate level) {
        return result.intervals().stream()
                .filter(each -> each.target().equals(target)
                        && Double.compare(each.k(), k) == 0
                        && each.interval().equals(interval)
                        && level.test(each.level()))
                .findFirst()
                .map(each -> new double[] {each.lower(), each.upper()})
                .orElseThrow(() -> missing("such " + interval + " interval", target, k));
    }

    private static IllegalArgumentException missing(String what, String target, double k) {
        return new IllegalArgumentException("this fit has no " + what + " for " + target
                + (Double.isNaN(k) ? " without a K" : " at K = " + Decimals.shortest(k)));
    }
}
