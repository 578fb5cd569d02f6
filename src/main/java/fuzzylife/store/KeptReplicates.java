package fuzzylife.store;

import fuzzylife.input.BadInput;
import fuzzylife.rows.ReplicateRows;
import fuzzylife.schedule.Harvest;
import fuzzylife.schedule.Shift;
import fuzzylife.study.Study;
import fuzzylife.table.Column;
import fuzzylife.tally.Assignment;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/**
 * The files of {@code replicates.parquet}. Each task writes one under a name of its own in a staging folder. Only those
 * that a checkpoint lists are published, so a failed or speculative attempt leaves no rows.
 */
public final class KeptReplicates {
    static final String FOLDER = "replicates.parquet";

    private static final String STAGING = ResultFolder.STAGING + "/replicates";

    private KeptReplicates() {}

    /** Runs a task on an executor and keeps its replicates. */
    public static Harvest work(Storage storage, Study study, List<Assignment> assignments, double seconds)
            throws IOException {
        ReplicateRows rows = new ReplicateRows(study);
        String name = "part-" + UUID.randomUUID() + ".parquet";
        try (ParquetSink sink = new ParquetSink(storage, STAGING + "/" + name, rows.columns())) {
            Harvest harvest = Shift.work(study, assignments, seconds, rows.into(sink));
            harvest.files().add(name);
            return harvest;
        }
    }

    static void requireStaged(Storage storage, List<String> files) throws IOException {
        if (!files.isEmpty() && !new HashSet<>(storage.list(STAGING)).containsAll(files)) {
            throw new BadInput("the driver cannot see the replicates that executors wrote to " + storage.location()
                    + "; with keep-replicates, --out must be on a file system that they all share");
        }
    }

    static void requireAll(Storage storage, Set<String> files) throws IOException {
        Set<String> found = new HashSet<>(storage.list(FOLDER));
        found.addAll(storage.list(STAGING));
        if (!found.containsAll(files)) {
            throw new BadInput("files are missing from " + storage.location() + "/" + FOLDER
                    + "; put them back, or start afresh with --overwrite");
        }
    }

    static void publish(Storage storage, Study study, Set<String> files) throws IOException {
        List<Column> columns = new ReplicateRows(study).columns();
        for (String name : storage.list(STAGING)) {
            if (files.contains(name)) {
                storage.move(STAGING + "/" + name, FOLDER + "/" + name);
            }
        }
        for (String name : storage.list(FOLDER)) {
            if (files.contains(name)) {
                widen(storage, FOLDER + "/" + name, columns, STAGING + "/" + name);
            } else if (name.matches("part-[0-9a-f-]{36}\\.parquet")) {
                storage.delete(FOLDER + "/" + name);
            }
        }
    }

    /** A study that has grown may have new columns, and readers need the same ones in every file. */
    private static void widen(Storage storage, String name, List<Column> columns, String staged) throws IOException {
        String scratch = ResultFolder.STAGING + "/widened";
        try (ParquetSource source = new ParquetSource(storage, name)) {
            if (source.columns().equals(columns)) {
                return;
            }
            int[] indices = columns.stream().mapToInt(source.columns()::indexOf).toArray();
            try (ParquetSink sink = new ParquetSink(storage, scratch, columns)) {
                source.read(Long.MAX_VALUE, row -> sink.accept(row.select(indices)));
            }
        }
        // By way of the staging folder, so that a whole copy can be found at every moment.
        storage.move(scratch, staged);
        storage.move(staged, name);
    }
}
