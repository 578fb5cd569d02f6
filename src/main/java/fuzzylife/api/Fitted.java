package fuzzylife.api;

import static org.apiguardian.api.API.Status.STABLE;

import fuzzylife.fit.FitResult;
import fuzzylife.report.FitText;
import fuzzylife.table.Row;
import fuzzylife.table.Table;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.function.Predicate;
import org.apiguardian.api.API;

/** The result of {@link FuzzyLife#fit}. Targets and intervals have the names that the command line prints. */
@API(status = STABLE, since = "1.0")
public final class Fitted {
    private final FitResult result;

    Fitted(FitResult result) {
        this.result = result;
    }

    /** The estimate of a target such as {@code shape}, {@code R(20)} or {@code B10}. */
    public double estimate(String target) {
        return find(result.estimates(), target, row -> true).number(2);
    }

    /** NaN if the estimator gives none. */
    public double standardError(String target) {
        return find(result.estimates(), target, row -> true).number(3);
    }

    /** The two ends of an interval such as {@code profile}; for a cut, at the first δ. */
    public double[] interval(String target, String interval) {
        Row row =
                find(result.intervals(), target, candidate -> candidate.text(2).equals(interval));
        return new double[] {row.number(4), row.number(5)};
    }

    public double logLikelihood() {
        return result.logLikelihood();
    }

    /** Everything, as {@code fit --format json} prints it. */
    public String toJson() {
        StringWriter json = new StringWriter();
        try {
            new FitText(result).printJson(json);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return json.toString();
    }

    private static Row find(Table table, String target, Predicate<Row> also) {
        return table.rows().stream()
                .filter(row -> row.text(0).equals(target) && row.get(1) == null && also.test(row))
                .findFirst()
                .orElseThrow(() ->
                        new IllegalArgumentException("this fit's " + table.name() + " have no such row for " + target));
    }
}
