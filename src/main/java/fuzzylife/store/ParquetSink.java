package fuzzylife.store;

import fuzzylife.table.Column;
import fuzzylife.table.Row;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** Writes rows to one Parquet file, with the library that Spark brings but without starting Spark SQL. */
public final class ParquetSink implements Consumer<Row>, Closeable {
    private static final long ROW_GROUP_BYTES = 32 << 20;

    private final Destination file;
    private final List<Column> columns;
    private @Nullable ParquetWriter<Row> writer;

    private ParquetSink(Destination file, List<Column> columns) {
        this.file = file;
        this.columns = columns;
    }

    public ParquetSink(Storage storage, String name, List<Column> columns) throws IOException {
        this(new Destination(storage, name), columns);
        writer = open();
    }

    /** One that makes no file unless it gets a row. */
    static ParquetSink onDemand(Storage storage, String name, List<Column> columns) {
        return new ParquetSink(new Destination(storage, name), columns);
    }

    private ParquetWriter<Row> open() throws IOException {
        return new Builder(file, new Rows(columns))
                .withConf(new Configuration(false))
                .withCompressionCodec(CompressionCodecName.SNAPPY)
                .withRowGroupSize(ROW_GROUP_BYTES)
                .build();
    }

    /** Writes one file of the row groups of others that have these columns, without decoding them. */
    @SuppressWarnings("deprecation") // Its replacement is missing from the Parquet of Spark 3.5.
    static void join(Storage storage, List<String> sources, String name, List<Column> columns) throws IOException {
        ParquetFileWriter joined = new ParquetFileWriter(
                new Destination(storage, name), schema(columns), ParquetFileWriter.Mode.OVERWRITE, ROW_GROUP_BYTES, 0);
        joined.start();
        for (String each : sources) {
            try (ParquetSource source = new ParquetSource(storage, each)) {
                source.appendTo(joined);
            }
        }
        joined.end(new StoredNames(columns).footer());
    }

    private static MessageType schema(List<Column> columns) {
        StoredNames names = new StoredNames(columns);
        return new MessageType(
                "fuzzylife",
                columns.stream()
                        .map(column -> Rows.field(column, names.of(column)))
                        .toList());
    }

    @Override
    public void accept(Row row) {
        try {
            writer = writer == null ? open() : writer;
            writer.write(row);
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
    }

    /** The size of the file once it is closed; 0 if there is none. */
    long bytes() {
        return file.position;
    }

    @Override
    public void close() throws IOException {
        if (writer != null) {
            writer.close();
        }
    }

    private static final class Builder extends ParquetWriter.Builder<Row, Builder> {
        private final Rows rows;

        Builder(OutputFile file, Rows rows) {
            super(file);
            this.rows = rows;
        }

        @Override
        protected Builder self() {
            return this;
        }

        @Override
        @SuppressWarnings("deprecation") // Its replacement is missing from the Parquet of Spark 3.5.
        protected WriteSupport<Row> getWriteSupport(Configuration configuration) {
            return rows;
        }
    }

    private static final class Rows extends WriteSupport<Row> {
        private final List<Column> columns;
        private final MessageType schema;
        private final Map<String, Binary> texts = new HashMap<>();
        private @Nullable RecordConsumer consumer;

        Rows(List<Column> columns) {
            schema = schema(columns);
            this.columns = columns;
        }

        @Override
        @SuppressWarnings("deprecation") // As above.
        public WriteContext init(Configuration configuration) {
            return new WriteContext(schema, new StoredNames(columns).footer());
        }

        private static Type field(Column column, String name) {
            return switch (column.type()) {
                case TEXT ->
                    Types.optional(PrimitiveTypeName.BINARY)
                            .as(LogicalTypeAnnotation.stringType())
                            .named(name);
                case REAL -> Types.optional(PrimitiveTypeName.DOUBLE).named(name);
                case COUNT -> Types.optional(PrimitiveTypeName.INT64).named(name);
            };
        }

        @Override
        public void prepareForWrite(RecordConsumer recordConsumer) {
            consumer = recordConsumer;
        }

        @Override
        public void write(Row row) {
            RecordConsumer out = Objects.requireNonNull(consumer);
            if (texts.size() > 1000) {
                texts.clear();
            }
            out.startMessage();
            for (int i = 0; i < columns.size(); i++) {
                Object value = row.get(i);
                if (value != null) {
                    out.startField(schema.getFieldName(i), i);
                    switch (columns.get(i).type()) {
                        case TEXT -> out.addBinary(texts.computeIfAbsent((String) value, Binary::fromString));
                        case REAL -> out.addDouble((Double) value);
                        case COUNT -> out.addLong((Long) value);
                    }
                    out.endField(schema.getFieldName(i), i);
                }
            }
            out.endMessage();
        }
    }

    private static final class Destination implements OutputFile {
        private final Storage storage;
        private final String name;
        private long position;

        Destination(Storage storage, String name) {
            this.storage = storage;
            this.name = name;
        }

        @Override
        public PositionOutputStream create(long blockSize) throws IOException {
            return new DelegatingPositionOutputStream(storage.create(name)) {

                @Override
                public long getPos() {
                    return position;
                }

                @Override
                public void write(int value) throws IOException {
                    super.write(value);
                    position++;
                }

                @Override
                public void write(byte[] bytes) throws IOException {
                    write(bytes, 0, bytes.length);
                }

                @Override
                public void write(byte[] bytes, int from, int length) throws IOException {
                    super.write(bytes, from, length);
                    position += length;
                }
            };
        }

        @Override
        public PositionOutputStream createOrOverwrite(long blockSize) throws IOException {
            return create(blockSize);
        }

        @Override
        public boolean supportsBlockSize() {
            return false;
        }

        @Override
        public long defaultBlockSize() {
            return 0;
        }
    }
}
