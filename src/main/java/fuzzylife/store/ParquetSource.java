package fuzzylife.store;

import fuzzylife.input.BadInput;
import fuzzylife.table.Column;
import fuzzylife.table.Row;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.statistics.LongStatistics;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Reads the rows of one file that {@link ParquetSink} wrote. */
final class ParquetSource implements Closeable {
    private final ParquetFileReader reader;
    private final MessageType schema;
    private final Map<String, String> texts = new HashMap<>();

    ParquetSource(Storage storage, String name) throws IOException {
        InputFile file = new InputFile() {
            @Override
            public long getLength() throws IOException {
                return storage.size(name);
            }

            @Override
            public SeekableInputStream newStream() throws IOException {
                return storage.open(name);
            }
        };
        try {
            reader = ParquetFileReader.open(
                    file, HadoopReadOptions.builder(new Configuration(false)).build());
        } catch (RuntimeException damaged) {
            throw new BadInput(storage.location() + "/" + name + " is damaged; run the study again to write it anew");
        }
        schema = reader.getFileMetaData().getSchema();
    }

    List<Column> columns() {
        return schema.getFields().stream().map(this::column).toList();
    }

    private Column column(Type field) {
        return new Column(
                StoredNames.ownName(field.getName(), reader.getFileMetaData().getKeyValueMetaData()),
                switch (field.asPrimitiveType().getPrimitiveTypeName()) {
                    case DOUBLE -> Column.Type.REAL;
                    case INT64 -> Column.Type.COUNT;
                    default -> Column.Type.TEXT;
                });
    }

    /** Groups of rows whose replicates are all {@code replicatesBelow} or more are skipped unread. */
    void read(long replicatesBelow, Consumer<Row> receiver) throws IOException {
        List<Column> columns = columns();
        for (BlockMetaData block : reader.getRowGroups()) {
            if (block.getColumns().stream()
                    .anyMatch(chunk -> chunk.getPath().toDotString().equals("replicate")
                            && chunk.getStatistics() instanceof LongStatistics range
                            && range.getMin() >= replicatesBelow)) {
                reader.skipNextRowGroup();
                continue;
            }
            PageReadStore group = reader.readNextRowGroup();
            ColumnReadStoreImpl store = new ColumnReadStoreImpl(
                    group,
                    new DummyRecordConverter(schema).getRootConverter(),
                    schema,
                    reader.getFileMetaData().getCreatedBy());
            List<ColumnReader> readers =
                    schema.getColumns().stream().map(store::getColumnReader).toList();
            for (long row = 0; row < group.getRowCount(); row++) {
                @Nullable Object[] values = new Object[readers.size()];
                for (int i = 0; i < values.length; i++) {
                    values[i] = next(readers.get(i), columns.get(i).type());
                }
                receiver.accept(new Row(values));
            }
        }
    }

    void appendTo(ParquetFileWriter writer) throws IOException {
        reader.appendTo(writer);
    }

    private @Nullable Object next(ColumnReader column, Column.Type type) {
        Object value = null;
        if (column.getCurrentDefinitionLevel() > 0) {
            value = switch (type) {
                case REAL -> Double.valueOf(column.getDouble());
                case COUNT -> Long.valueOf(column.getLong());
                case TEXT -> texts.computeIfAbsent(column.getBinary().toStringUsingUTF8(), text -> text);
            };
        }
        column.consume();
        return value;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
