package fuzzylife.observe;

import static org.apiguardian.api.API.Status.STABLE;

import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.numerics.RandomStream;
import java.io.Serializable;
import java.util.List;
import org.apiguardian.api.API;

/** A way of recording lifetimes, as a study file names it. */
@API(status = STABLE, since = "1.0")
public interface Scheme {
    String name();

    /** The keys that it takes beside {@code scheme}. */
    List<String> keys();

    Recorder configure(Settings settings);

    /** What it records, for {@code list}. */
    default String description() {
        return "";
    }

    /** A scheme with its keys read. It is shipped to executors and must keep no state between calls. */
    @FunctionalInterface
    interface Recorder extends Serializable {
        /** Sets what is written down for a true lifetime. Random draws come from {@code stream} alone. */
        void record(double lifetime, RandomStream stream, Trapezoid out);
    }

    /** The keys of one entry of {@code observe}. A missing or malformed key is reported with its file and line. */
    interface Settings {
        double number(String key);

        double number(String key, double fallback);

        /** A list of numbers; without a fallback it is required. */
        double[] numbers(String key, double... fallback);

        /** Refuses the study file unless the condition holds. */
        void require(boolean condition, String key, String rule);
    }
}
