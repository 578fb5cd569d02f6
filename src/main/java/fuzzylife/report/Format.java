package fuzzylife.report;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.google.gson.stream.JsonWriter;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import fuzzylife.table.Row;
import fuzzylife.table.Table;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The ways to print. CSV and JSON carry tables at full precision; the others carry displays. */
public enum Format {
    TABLE,
    CSV,
    JSON,
    MARKDOWN,
    LATEX;

    public boolean isForMachines() {
        return this == CSV || this == JSON;
    }

    /** {@code width} is the terminal's. */
    public void print(List<Display> displays, int width, PrintWriter out) {
        switch (this) {
            case MARKDOWN -> displays.forEach(display -> MarkdownTable.print(display, out));
            case LATEX -> LatexTable.print(displays, out);
            default -> displays.forEach(display -> TerminalTable.print(display, width, out));
        }
        out.flush();
    }

    public static void printCsv(Table table, Writer out) throws IOException {
        CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        csv.writeRecord(table.names().stream().map(Format::inert).toList());
        for (Row row : table.rows()) {
            csv.writeRecord(IntStream.range(0, table.columns().size())
                    .mapToObj(i -> row.get(i) instanceof String text ? inert(text) : row.text(i))
                    .toList());
        }
        csv.flush();
    }

    /** A spreadsheet would run text that begins like a formula. */
    private static String inert(String text) {
        return text.matches("(?s)(\\s*[=+\\-@]|[\\t\\r]).*") ? "'" + text : text;
    }

    /** One object: the fields, and then each table as a list of rows under its name. */
    public static void printJson(JsonObject fields, List<Table> tables, Writer out) throws IOException {
        String separator = "{\n";
        for (Map.Entry<String, JsonElement> field : fields.entrySet()) {
            out.write(separator + "  " + new JsonPrimitive(field.getKey()) + ": " + field.getValue());
            separator = ",\n";
        }
        for (Table table : tables) {
            out.write(separator + "  " + new JsonPrimitive(table.name()) + ": [");
            for (int i = 0; i < table.rows().size(); i++) {
                out.write(i == 0 ? "\n    " : ",\n    ");
                writeRow(table, table.rows().get(i), new JsonWriter(out));
            }
            out.write(table.rows().isEmpty() ? "]" : "\n  ]");
            separator = ",\n";
        }
        out.write("\n}\n");
        out.flush();
    }

    private static void writeRow(Table table, Row row, JsonWriter json) throws IOException {
        json.beginObject();
        for (int i = 0; i < table.columns().size(); i++) {
            json.name(table.columns().get(i).name());
            Object value = row.get(i);
            if (value instanceof String text) {
                json.value(text);
            } else if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
                json.value(number);
            } else {
                json.nullValue();
            }
        }
        json.endObject();
    }

    /** JSON has no infinity and no NaN. */
    static JsonElement json(double value) {
        return Double.isFinite(value) ? new JsonPrimitive(value) : JsonNull.INSTANCE;
    }
}
