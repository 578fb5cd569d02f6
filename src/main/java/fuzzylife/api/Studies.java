package fuzzylife.api;

import static org.apiguardian.api.API.Status.STABLE;

import fuzzylife.input.BadInput;
import fuzzylife.settings.ConfigFiles;
import fuzzylife.spark.StudyRun;
import fuzzylife.store.Storage;
import fuzzylife.study.Study;
import fuzzylife.studyfile.StudyFile;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apiguardian.api.API;

/** Runs studies on a Spark session that the caller owns. */
@API(status = STABLE, since = "1.0")
public final class Studies {
    private Studies() {}

    /**
     * Runs, resumes or extends a study, as {@code run} does but without the report. Both places are paths or Hadoop
     * URIs. It throws {@link BadInput} for a wrong study file or a folder that it cannot continue.
     *
     * <p>The session must be a classic one, since Spark Connect has no {@code SparkContext}. The executors read the
     * table that is returned, so on a cluster the folder must be one that they all reach.
     *
     * @return the table {@code estimates}; the others lie beside it in {@code folder}
     */
    public static Dataset<Row> run(SparkSession session, String studyFile, String folder) throws IOException {
        JavaSparkContext context = contextOf(session);
        Supplier<Configuration> hadoop = context::hadoopConfiguration;
        Study study = StudyFile.read(new ConfigFiles(name -> Storage.readInput(name, hadoop)), studyFile, List.of());
        Storage storage = Storage.of(folder, hadoop);
        try (StudyRun run = new StudyRun(study, storage, false)) {
            String note = run.folder().numericsNote();
            if (note != null) {
                System.getLogger(Studies.class.getName()).log(System.Logger.Level.WARNING, note);
            }
            if (run.needsSpark()) {
                run.compute(context, (done, planned, secondsLeft) -> {});
            }
            run.publish();
            run.folder().markComplete();
        }
        // Spark reads a path as a glob.
        String literal = storage.location().replaceAll("[\\\\*?\\[\\]{}]", "\\\\$0");
        return session.read().parquet((Storage.isUri(literal) ? "" : "file:") + literal + "/estimates.parquet");
    }

    private static JavaSparkContext contextOf(SparkSession session) {
        try {
            return JavaSparkContext.fromSparkContext(session.sparkContext());
        } catch (UnsupportedOperationException connect) {
            throw new BadInput("a study needs a SparkContext, which a session of Spark Connect lacks;"
                    + " use a classic session, or spark-submit");
        }
    }
}
