package fuzzylife.store;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import fuzzylife.input.BadInput;
import fuzzylife.numerics.Decimals;
import fuzzylife.rows.ResultRows;
import fuzzylife.rows.ResultSchema;
import fuzzylife.study.Study;
import fuzzylife.table.Row;
import fuzzylife.table.Table;
import fuzzylife.tally.Ledger;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A results folder, for reading. An unfinished run's tables are worked out from its checkpoints. */
public final class Results {
    public static final String REPLICATES = "replicates";

    private static final int ATTEMPTS = 3;

    private final Storage storage;
    private final Manifest manifest;
    private final Map<String, Table> tables = new HashMap<>();
    private final @Nullable Study study;
    private final Ledger[] ledgers;

    private Results(Storage storage, Manifest manifest, @Nullable Study study, Ledger[] ledgers) {
        this.storage = storage;
        this.manifest = manifest;
        this.study = study;
        this.ledgers = ledgers;
    }

    public static Manifest manifestOf(Storage storage) throws IOException {
        Manifest manifest = storage.isFolder("") ? Manifest.read(storage) : null;
        if (manifest == null) {
            throw new BadInput(storage.location()
                    + (storage.exists("")
                            ? " holds no results: it has no readable " + Manifest.NAME
                            : ": no such folder"));
        }
        return manifest;
    }

    public static Results open(Storage storage) throws IOException {
        // While the checkpoints are being read, a driver may replace them by a snapshot, or take the folder over.
        for (int attempt = 1; ; attempt++) {
            Manifest manifest = manifestOf(storage);
            if (manifest.finished()) {
                return new Results(storage, manifest, null, new Ledger[0]);
            }
            Study study = manifest.readStudy();
            try {
                Journal journal = new Journal(storage, Journal.FOLDER, manifest, study);
                if (attempt == ATTEMPTS || manifestOf(storage).writer().equals(manifest.writer())) {
                    return of(storage, manifest, study, journal.ledgers);
                }
            } catch (NoSuchFileException | FileNotFoundException replaced) {
                if (attempt == ATTEMPTS) {
                    throw replaced;
                }
            }
        }
    }

    /** Results whose tables are computed from these ledgers on first use. */
    public static Results of(Storage storage, Manifest manifest, Study study, Ledger[] ledgers) {
        return new Results(storage, manifest, study, ledgers);
    }

    public Manifest manifest() {
        return manifest;
    }

    /** A sentence that says how far an unfinished run has come; null for a finished one. */
    public @Nullable String unfinished() {
        long done = Arrays.stream(ledgers).mapToLong(Ledger::done).sum();
        return manifest.finished()
                ? null
                : "This run is unfinished: " + Decimals.grouped(done)
                        + " replicates are done, over all cells. Run the same command to resume it.";
    }

    public boolean hasReplicates() throws IOException {
        return manifest.finished() && !storage.list(KeptFiles.FOLDER).isEmpty();
    }

    /** One of {@link ResultSchema#TABLES}. */
    public Table table(String name) throws IOException {
        if (study != null && tables.isEmpty()) {
            new ResultRows(study).tables(ledgers).forEach(each -> tables.put(each.name(), each));
        }
        Table table = tables.get(name);
        if (table == null) {
            // Gaps are optional in format 2.
            boolean isStored =
                    manifest.tables().contains(name) && (!name.equals("gaps") || storage.exists(name + ".parquet"));
            table = ResultSchema.upToDate(
                    name, read(isStored ? name : "estimates", Long.MAX_VALUE, empty -> row -> true));
            tables.put(name, table);
        }
        return table;
    }

    /** Whether the study compares its methods on common replicates only. */
    public boolean hasCommonReplicates() {
        JsonElement flag =
                JsonParser.parseString(manifest.study()).getAsJsonObject().get("common-replicates");
        return flag != null && flag.getAsBoolean();
    }

    /** Reads the rows that pass a test, which is made once the columns are known. See {@link ParquetSource#read}. */
    public Table read(String name, long replicatesBelow, Function<Table, Predicate<Row>> test) throws IOException {
        String folder = name + ".parquet";
        Table table = null;
        Predicate<Row> wanted = null;
        for (String file : storage.list(folder)) {
            if (file.endsWith(".parquet") && !file.startsWith(".") && !file.startsWith("_")) {
                try (ParquetSource source = new ParquetSource(storage, folder + "/" + file)) {
                    table = table == null ? Table.of(name, source.columns()) : table;
                    wanted = wanted == null ? test.apply(table) : wanted;
                    Predicate<Row> condition = wanted;
                    List<Row> rows = table.rows();
                    source.read(replicatesBelow, row -> {
                        if (condition.test(row)) {
                            rows.add(row);
                        }
                    });
                }
            }
        }
        if (table == null) {
            throw new BadInput(storage.location() + " has no table " + name
                    + (name.equals(REPLICATES)
                            ? "; it needs a finished run with keep-replicates = true"
                            : "; run the study again to write it"));
        }
        return table;
    }
}
