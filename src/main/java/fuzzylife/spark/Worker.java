package fuzzylife.spark;

import fuzzylife.schedule.Shift;
import fuzzylife.store.KeptReplicates;
import fuzzylife.store.Storage;
import fuzzylife.study.Study;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** What an executor does with one task. */
final class Worker implements Function<Parcel, Parcel> {
    private static final long serialVersionUID = 1;

    private final Broadcast<Parcel> study;
    private final double seconds;
    private final String folder;
    private final @Nullable SerializableConfiguration hadoop;

    Worker(Broadcast<Parcel> study, double seconds, String folder, @Nullable SerializableConfiguration hadoop) {
        this.study = study;
        this.seconds = seconds;
        this.folder = folder;
        this.hadoop = hadoop;
    }

    @Override
    public Parcel call(Parcel task) throws IOException {
        Study whole = study.value().study();
        if (!whole.settings().keepsReplicates()) {
            return Parcel.of(Shift.work(whole, task.assignments(), seconds, null));
        }
        Storage storage = Storage.of(folder, () -> hadoop == null ? new Configuration() : hadoop.value());
        return Parcel.of(KeptReplicates.work(storage, whole, task.assignments(), seconds));
    }
}
