package fuzzylife.store;

import fuzzylife.rows.ReplicateRows;
import fuzzylife.schedule.Harvest;
import fuzzylife.simulate.Replicator;
import fuzzylife.study.Study;
import fuzzylife.table.Column;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;

/**
 * Writes the files of {@code replicates.parquet} in the staging folder. Each has a name of its own, in the batch of its
 * Spark job: a subfolder that bears the driver's stamp. {@link KeptFiles} decides which of them count.
 */
public final class KeptReplicates {
    static final String STAGING = ResultFolder.STAGING + "/replicates/";
    /** Files smaller than this on average are merged row by row, since joining them would give tiny row groups. */
    private static final long LEAST_ROW_GROUP_BYTES = 1 << 20;

    private final Storage storage;
    private final ReplicateRows rows;
    private final String batch;

    public KeptReplicates(Storage storage, Study study, String batch) {
        this.storage = storage;
        this.batch = batch;
        rows = new ReplicateRows(study);
    }

    private String newName() {
        return batch + "/part-" + UUID.randomUUID() + ".parquet";
    }

    /** Runs the work with a listener that writes its replicates to a new file, and lists that file in the harvest. */
    public Harvest keep(Function<Replicator.Listener, Harvest> work) throws IOException {
        String name = newName();
        Harvest harvest;
        ParquetSink sink = ParquetSink.onDemand(storage, STAGING + name, rows.columns());
        try (sink) {
            harvest = work.apply(rows.into(sink));
        } catch (UncheckedIOException unwritten) {
            throw Objects.requireNonNull(unwritten.getCause());
        }
        if (sink.bytes() > 0) {
            harvest.files().put(name, sink.bytes());
        }
        return harvest;
    }

    /** A harvest of one new file, with the rows of these staged ones. */
    public Harvest merge(List<String> names) throws IOException {
        String merged = newName();
        List<String> sources = names.stream().map(name -> STAGING + name).toList();
        if (canJoin(sources)) {
            ParquetSink.join(storage, sources, STAGING + merged, rows.columns());
        } else {
            copyRows(sources, STAGING + merged);
        }
        Harvest harvest = new Harvest();
        harvest.files().put(merged, storage.size(STAGING + merged));
        return harvest;
    }

    private boolean canJoin(List<String> sources) throws IOException {
        long bytes = 0;
        for (String source : sources) {
            bytes += storage.size(source);
        }
        boolean can = bytes >= LEAST_ROW_GROUP_BYTES * sources.size();
        for (int i = 0; can && i < sources.size(); i++) {
            can = hasTodaysColumns(sources.get(i));
        }
        return can;
    }

    /** A study that has grown may have new columns, and readers need the same ones in every file. */
    boolean hasTodaysColumns(String file) throws IOException {
        try (ParquetSource source = new ParquetSource(storage, file)) {
            return source.columns().equals(rows.columns());
        }
    }

    /** Copies rows into the present study's columns, with null in those that a source lacks. */
    void copyRows(List<String> sources, String target) throws IOException {
        List<Column> columns = rows.columns();
        try (ParquetSink sink = new ParquetSink(storage, target, columns)) {
            for (String file : sources) {
                try (ParquetSource source = new ParquetSource(storage, file)) {
                    int[] indices =
                            columns.stream().mapToInt(source.columns()::indexOf).toArray();
                    source.read(Long.MAX_VALUE, row -> sink.accept(row.select(indices)));
                }
            }
        }
    }
}
