package fuzzylife.store;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import fuzzylife.input.BadInput;
import fuzzylife.rows.ResultSchema;
import fuzzylife.simulate.Fingerprint;
import fuzzylife.study.Study;
import fuzzylife.studyfile.StudyFile;
import fuzzylife.tally.Tally;
import java.io.IOException;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * {@code _manifest.json}: what a folder's results are and how far they have come.
 *
 * @param study the resolved study, as JSON
 * @param numerics the {@link Fingerprint} of the build that computed them
 * @param capped the cells that reached {@code max-replications} before their precision
 * @param writer the driver that wrote it
 */
public record Manifest(
        int format,
        String study,
        String numerics,
        boolean finished,
        Map<String, String> versions,
        List<String> capped,
        Writer writer) {
    /**
     * The driver that wrote a manifest.
     *
     * @param stamp a random id, which is in the names of its checkpoints and staged files; empty in format 1
     * @param submission what a cluster's attempts at one submitted run have in common; else empty
     */
    public record Writer(String stamp, String submission) {
        static Writer fresh(String submission) {
            return new Writer(HexFormat.of().toHexDigits(new SecureRandom().nextLong()), submission);
        }
    }

    public static final int FORMAT_VERSION = Tally.FORMAT;

    static final String NAME = "_manifest.json";
    /** Written whole before it replaces the manifest, so that one of the two is always readable. */
    static final String NEXT = "_manifest.next";

    public static String productVersion() {
        return Objects.requireNonNullElse(Manifest.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    /** Null if the folder has no manifest of this program. */
    static @Nullable Manifest read(Storage storage) throws IOException {
        return read(storage, "");
    }

    /** The same in a subfolder, whose name ends in a slash. */
    static @Nullable Manifest read(Storage storage, String subfolder) throws IOException {
        for (String name : List.of(subfolder + NAME, subfolder + NEXT)) {
            try {
                JsonElement json =
                        storage.exists(name) ? JsonParser.parseString(storage.readText(name)) : JsonNull.INSTANCE;
                if (json instanceof JsonObject object && object.has("format_version") && object.has("study")) {
                    return of(object, storage);
                }
            } catch (JsonParseException torn) {
                // The other copy may be whole.
            }
        }
        return null;
    }

    private static Manifest of(JsonObject json, Storage storage) {
        if (json.get("format_version").getAsInt() > FORMAT_VERSION) {
            throw new BadInput(storage.location() + " has format version " + json.get("format_version")
                    + ", and this release reads up to " + FORMAT_VERSION + "; use a later fuzzylife");
        }
        Map<String, String> versions = new LinkedHashMap<>();
        json.getAsJsonObject("versions").asMap().forEach((name, version) -> versions.put(name, version.getAsString()));
        return new Manifest(
                json.get("format_version").getAsInt(),
                json.get("study").toString(),
                json.get("numerics").getAsString(),
                json.get("state").getAsString().equals("finished"),
                versions,
                json.getAsJsonArray("capped_cells").asList().stream()
                        .map(JsonElement::getAsString)
                        .toList(),
                new Writer(text(json, "stamp"), text(json, "submission")));
    }

    private static String text(JsonObject json, String key) {
        return json.has(key) ? json.get(key).getAsString() : "";
    }

    void write(Storage storage) throws IOException {
        write(storage, "");
    }

    void write(Storage storage, String subfolder) throws IOException {
        Gson gson = new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();
        JsonObject resolved = JsonParser.parseString(study).getAsJsonObject();
        JsonObject json = new JsonObject();
        json.addProperty("format_version", format);
        json.addProperty("state", finished ? "finished" : "unfinished");
        json.add("seed", resolved.get("seed"));
        json.addProperty("numerics", numerics);
        json.addProperty("stamp", writer.stamp);
        json.addProperty("submission", writer.submission);
        JsonObject named = new JsonObject();
        versions.forEach(named::addProperty);
        json.add("versions", named);
        JsonArray cells = new JsonArray();
        capped.forEach(cells::add);
        json.add("capped_cells", cells);
        json.add("study", resolved);
        storage.writeText(subfolder + NEXT, gson.toJson(json) + "\n");
        storage.move(subfolder + NEXT, subfolder + NAME);
    }

    /** The summary tables that a finished run of its format has. */
    List<String> tables() {
        return format == 1 ? ResultSchema.TABLES.subList(0, 3) : ResultSchema.TABLES;
    }

    /** Whether this build computes the study as the manifest's build did. */
    boolean hasNumericsOfThisBuild() {
        return Fingerprint.of(readStudy()).equals(numerics);
    }

    /** Needs the plug-ins that the study uses. */
    public Study readStudy() {
        return StudyFile.parse(NAME, study);
    }
}
