import fuzzylife.api.Fitted;
import fuzzylife.api.FuzzyLife;
import fuzzylife.api.Studies;
import fuzzylife.fit.NoEstimate;
import fuzzylife.input.BadInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;

public class Client implements Callable<Map<String, Object>> {
    private static final List<double[]> TIMES =
            List.of(new double[] {1}, new double[] {2}, new double[] {3}, new double[] {6});

    public Map<String, Object> call() {
        Fitted fit = FuzzyLife.fit(TIMES, "family = exponential, intervals = [wald], reliability.at = [3]");
        return Map.of(
                "mean", fit.estimate("mean"),
                "se", fit.standardError("mean"),
                "upper", fit.interval("mean", "wald")[1],
                "reliability", fit.estimate("R(3)"),
                "logLikelihood", fit.logLikelihood(),
                "json", fit.toJson(),
                "midpoints", FuzzyLife.fit(TIMES, "family = exponential, estimator = midpoints").estimate("mean"),
                "median", FuzzyLife.fit(TIMES, "family = exponential, estimator = median").estimate("mean"),
                "unknown", refusal(TIMES, "family = nothing"),
                "censored", refusal(List.of(new double[] {1, Double.POSITIVE_INFINITY}), "family = exponential"));
    }

    private static String refusal(List<double[]> times, String settings) {
        try {
            return FuzzyLife.fit(times, settings).toJson();
        } catch (BadInput wrong) {
            return "bad input";
        } catch (NoEstimate none) {
            return "no estimate";
        }
    }

    static Fitted fromFile(Path file) {
        return FuzzyLife.fit(file, "family = weibull");
    }

    static long study(SparkSession spark, SparkConf conf) throws IOException {
        conf.registerKryoClasses(new Class<?>[] {fuzzylife.spark.Parcel.class});
        return Studies.run(spark, "study.conf", "results").count();
    }
}
