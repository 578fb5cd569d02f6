package fuzzylife.bench;

import java.io.IOException;
import org.apache.spark.sql.SparkSession;

/** The least that a Spark SQL job which writes Parquet can do: the yardstick for start-up. */
public final class TrivialJob {
    private TrivialJob() {}

    public static void main(String[] arguments) throws IOException {
        try (SparkSession session = SparkSession.builder()
                .master("local[*]")
                .config("spark.ui.enabled", "false")
                .config("spark.driver.host", "127.0.0.1")
                .getOrCreate()) {
            session.range(1000).write().mode("overwrite").parquet(arguments[0]);
        }
    }
}
