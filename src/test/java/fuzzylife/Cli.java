package fuzzylife;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import fuzzylife.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One command, run in this JVM. */
public record Cli(int status, String out, String err) {
    public static Cli run(Object... words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] arguments = Arrays.stream(words).map(String::valueOf).toArray(String[]::new);
        int status = Main.execute(arguments, new PrintWriter(out), new PrintWriter(err));
        return new Cli(status, out.toString(), err.toString());
    }

    /** Runs a study with Kryo's registration required, and expects it to succeed. */
    public static Cli study(Object file, Object folder, Object... more) {
        Stream<Object> usual =
                Stream.of("run", file, "--out", folder, "--conf", "spark.kryo.registrationRequired=true");
        return run(Stream.concat(usual, Arrays.stream(more)).toArray()).succeeded();
    }

    /** A folder's three tables at full precision. */
    public static String tables(Object folder) {
        return run("show", folder, "--format", "json").succeeded().out;
    }

    public static JsonObject fit(Object file, Object... more) {
        return run(Stream.concat(Stream.of("fit", file, "--format", "json"), Arrays.stream(more))
                        .toArray())
                .json();
    }

    public Cli succeeded() {
        assertThat(status).as(err).isZero();
        return this;
    }

    public Cli failed(int expected, String... phrases) {
        assertThat(status).as(err).isEqualTo(expected);
        assertThat(err).contains(phrases).doesNotContain("\tat ");
        return this;
    }

    public JsonObject json() {
        return JsonParser.parseString(succeeded().out).getAsJsonObject();
    }

    /** A fit's warnings, one on each line. */
    public static String warnings(JsonObject fit) {
        return fit.getAsJsonArray("warnings").asList().stream()
                .map(JsonElement::getAsString)
                .collect(Collectors.joining("\n"));
    }

    /** The rows of a table that have these values, given as name and value in turn. */
    public static List<JsonObject> rows(JsonObject result, String table, Object... where) {
        Gson gson = new Gson();
        return result.getAsJsonArray(table).asList().stream()
                .map(JsonElement::getAsJsonObject)
                .filter(row -> IntStream.range(0, where.length / 2)
                        .allMatch(i -> gson.toJsonTree(where[2 * i + 1]).equals(row.get((String) where[2 * i]))))
                .toList();
    }

    /** One column of the only such row. */
    public static double value(JsonObject result, String table, String column, Object... where) {
        List<JsonObject> rows = rows(result, table, where);
        assertThat(rows).as(Arrays.toString(where)).hasSize(1);
        return rows.get(0).get(column).getAsDouble();
    }

    public static Path write(Path folder, String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
    }
}
