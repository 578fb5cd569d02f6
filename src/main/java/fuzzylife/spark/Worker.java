package fuzzylife.spark;

import fuzzylife.schedule.Allowance;
import fuzzylife.schedule.Harvest;
import fuzzylife.schedule.Shift;
import fuzzylife.store.KeptReplicates;
import fuzzylife.store.Storage;
import fuzzylife.study.Study;
import fuzzylife.tally.Assignment;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** What executors do for one Spark job. */
final class Worker implements Serializable {
    private static final long serialVersionUID = 1;

    private final Broadcast<Parcel> study;
    private final String folder;
    private final String batch;
    private final @Nullable SerializableConfiguration hadoop;

    Worker(Broadcast<Parcel> study, String folder, String batch, @Nullable SerializableConfiguration hadoop) {
        this.study = study;
        this.folder = folder;
        this.batch = batch;
        this.hadoop = hadoop;
    }

    String batch() {
        return batch;
    }

    Harvest replicate(List<Assignment> task, Allowance allowance) throws IOException {
        Study whole = study.value().study();
        return whole.settings().keepsReplicates()
                ? writer().keep(listener -> Shift.work(whole, task, allowance, listener))
                : Shift.work(whole, task, allowance, null);
    }

    KeptReplicates writer() throws IOException {
        Storage storage = Storage.of(folder, () -> hadoop == null ? new Configuration() : hadoop.value());
        return new KeptReplicates(storage, study.value().study(), batch);
    }
}
