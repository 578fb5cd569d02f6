package fuzzylife.report;

import com.github.mustachejava.DefaultMustacheFactory;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import fuzzylife.store.Manifest;
import fuzzylife.table.Column;
import fuzzylife.table.Row;
import fuzzylife.table.Table;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Fills a template into one HTML file that holds its styles, scripts and data. */
final class Page {
    private static final String FOLDER = "fuzzylife/report/";
    private static final String CHARTS = "META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

    private Page() {}

    /** The template escapes every field. Gson escapes {@code <}, so no text in the data can end its script element. */
    static void write(String name, Map<String, Object> fields, JsonObject data, Writer out, String... moreScripts)
            throws IOException {
        Map<String, Object> all = new HashMap<>(fields);
        all.put("style", resource(FOLDER + "page.css"));
        all.put("library", resource(CHARTS));
        all.put(
                "script",
                Stream.of(Stream.of("charts", name), Arrays.stream(moreScripts))
                        .flatMap(part -> part)
                        .map(script -> resource(FOLDER + script + ".js"))
                        .collect(Collectors.joining()));
        all.put("data", new GsonBuilder().serializeNulls().create().toJson(data));
        all.put("version", Manifest.productVersion());
        new DefaultMustacheFactory(
                        part -> new StringReader(resource(FOLDER + part.replaceFirst("\\.html$", "") + ".html")))
                .compile(name)
                .execute(out, all)
                .flush();
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getClassLoader().getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    /** By columns. Text comes as a list of distinct values and an index for each row, which keeps large grids small. */
    static JsonObject columnar(Table table) {
        JsonObject columns = new JsonObject();
        for (int i = 0; i < table.columns().size(); i++) {
            Column column = table.columns().get(i);
            boolean isMeasure =
                    column.type() == Column.Type.REAL && !column.name().matches("param_.*|k|level");
            Map<String, Integer> levels = new LinkedHashMap<>();
            JsonArray values = new JsonArray(table.rows().size());
            for (Row row : table.rows()) {
                Object value = row.get(i);
                if (value instanceof String text) {
                    values.add(levels.computeIfAbsent(text, unused -> levels.size()));
                } else {
                    values.add(
                            value instanceof Long count
                                    ? new JsonPrimitive(count)
                                    : isMeasure ? compact(row.number(i)) : Format.json(row.number(i)));
                }
            }
            JsonObject packed = new JsonObject();
            packed.add("values", values);
            packed.add("levels", new Gson().toJsonTree(levels.keySet()));
            columns.add(column.name(), packed);
        }
        return columns;
    }

    /** Seven digits are more than a chart can show. */
    static JsonElement compact(double value) {
        boolean fitsFloat = Math.abs(value) > 1e-30 && Math.abs(value) < 1e30;
        return fitsFloat ? new JsonPrimitive((float) value) : Format.json(value);
    }

    static JsonArray rows(List<double[]> rows) {
        JsonArray all = new JsonArray();
        for (double[] row : rows) {
            JsonArray one = new JsonArray();
            Arrays.stream(row).mapToObj(Page::compact).forEach(one::add);
            all.add(one);
        }
        return all;
    }
}
