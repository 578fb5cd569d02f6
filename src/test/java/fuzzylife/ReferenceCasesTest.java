package fuzzylife;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The commands against values from the papers and from independent programs. Simulated ones have 4.5 errors' room. */
class ReferenceCasesTest {
    private static final Path CASES = Path.of("src/test/resources/cases");

    static Stream<Arguments> cases() throws IOException {
        List<Arguments> cases = new ArrayList<>();
        for (String group : List.of(
                "fit",
                "competing-fit",
                "cuts",
                "formula",
                "study",
                "competing-study",
                "model",
                "laws",
                "files",
                "measures",
                "estimators",
                "bayes",
                "life-tests")) {
            for (String line : Files.readAllLines(CASES.resolve(group + ".jsonl"))) {
                JsonObject json = JsonParser.parseString(line).getAsJsonObject();
                cases.add(Arguments.of(json.get("name").getAsString(), json));
            }
        }
        return cases.stream();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void holds(String name, JsonObject example, @TempDir Path folder) {
        List<Object> words = new ArrayList<>();
        example.getAsJsonArray("command")
                .forEach(word -> words.add(
                        word.getAsString().matches("(data|studies)/.*")
                                ? CASES.resolve(word.getAsString())
                                : word.getAsString()));
        if (words.get(0).equals("run")) {
            Cli.study(words.get(1), folder);
            words.clear();
            Collections.addAll(words, "show", folder);
        }
        Collections.addAll(words, "--format", "json");
        Cli done = Cli.run(words.toArray());
        if (example.has("exit")) {
            done.failed(
                    example.get("exit").getAsInt(),
                    example.has("says") ? example.get("says").getAsString() : "estimate");
            return;
        }
        // A file that leaves a doubt may be met with a refusal or a warning that names it, in place of the values.
        String doubt = example.has("doubt") ? example.get("doubt").getAsString() : null;
        if (doubt != null && done.status() != 0) {
            done.failed(2, doubt);
            return;
        }
        JsonObject result = done.json();
        if (doubt != null && Cli.warnings(result).contains(doubt)) {
            return;
        }
        if (example.has("warns")) {
            assertThat(Cli.warnings(result).isEmpty())
                    .isNotEqualTo(example.get("warns").getAsBoolean());
        }
        example.getAsJsonArray("expect").forEach(expected -> check(result, expected.getAsJsonObject()));
    }

    private static void check(JsonObject result, JsonObject expected) {
        Map<String, Object> where = new HashMap<>(Map.of("k", JsonNull.INSTANCE));
        where.putAll(expected.getAsJsonObject("where").asMap());
        String table = expected.get("table").getAsString();
        String column = expected.get("column").getAsString();
        Object[] keys = where.entrySet().stream()
                .flatMap(entry -> Stream.of(entry.getKey(), entry.getValue()))
                .toArray();
        if (expected.get("value").isJsonNull()) {
            assertThat(Cli.rows(result, table, keys))
                    .singleElement()
                    .matches(row -> row.get(column).isJsonNull());
            return;
        }
        double found = table.isEmpty() ? result.get(column).getAsDouble() : Cli.value(result, table, column, keys);
        assertThat(found)
                .as(expected.toString())
                .isCloseTo(
                        expected.get("value").getAsDouble(),
                        within(expected.get("tolerance").getAsDouble()));
    }
}
