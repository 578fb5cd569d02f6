package fuzzylife.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigResolveOptions;
import com.typesafe.config.ConfigSyntax;
import fuzzylife.input.BadInput;
import fuzzylife.input.TextFiles;
import java.io.File;
import java.net.URL;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses HOCON without Typesafe Config's leniencies: no missing file passes as empty, and nothing is fetched. */
public final class ConfigFiles {
    public static final int MOST_BYTES = 32 << 20;

    private static final int DEEPEST_INCLUDE = 16;
    private static final Pattern PLACE = Pattern.compile("^(.*?): (\\d+)(?:-\\d+)?: ", Pattern.DOTALL);

    private final Function<String, byte[]> source;

    /** {@code source} gives a file's bytes, or throws {@link BadInput}. */
    public ConfigFiles(Function<String, byte[]> source) {
        this.source = source;
    }

    public static ConfigFiles local() {
        return new ConfigFiles(name -> TextFiles.read(name, MOST_BYTES));
    }

    /** Parses a file, and leaves its substitutions for {@link #resolve}. */
    public Config read(String name) {
        return parse(name, TextFiles.decode(name, source.apply(name)), 0);
    }

    public Config parse(String name, String text) {
        return parse(name, text, 0);
    }

    private Config parse(String name, String text, int depth) {
        ConfigParseOptions options = ConfigParseOptions.defaults()
                .setSyntax(ConfigSyntax.CONF)
                .setOriginDescription(name)
                .setIncluder(new Includer(name, text, depth));
        try {
            return ConfigFactory.parseString(text, options);
        } catch (ConfigException fault) {
            throw explain(fault, text);
        } catch (StackOverflowError nested) {
            throw new BadInput(name + " is nested too deeply");
        }
    }

    /** Environment variables are left out, since a study must mean the same everywhere. */
    public static Config resolve(Config config) {
        try {
            if (Expansion.isTooLarge(config)) {
                throw new BadInput(nameOf(config)
                        + ": its substitutions ${...} repeat one another until they add more than the limit of 10 MB");
            }
            return config.resolve(ConfigResolveOptions.noSystem());
        } catch (ConfigException fault) {
            throw explain(fault, "");
        } catch (StackOverflowError nested) {
            throw new BadInput(nameOf(config) + ": its substitutions ${...} are nested too deeply");
        }
    }

    private static String nameOf(Config config) {
        return config.origin().description().replaceFirst("^merge of ", "").replaceAll(": \\d+(-\\d+)?", "");
    }

    private static BadInput explain(ConfigException fault, String text) {
        String message = String.valueOf(fault.getMessage()).replaceAll("(?s) \\(if you intended .*", "");
        Matcher place = PLACE.matcher(message);
        if (!place.find()) {
            return new BadInput(message);
        }
        int line = Integer.parseInt(place.group(2));
        // The parser may only notice on the next line.
        Optional<String> comma = text.lines()
                .limit(line)
                .skip(Math.max(0, line - 2))
                .filter(near -> near.matches(".*[=:]\\s*[\\d.]+,\\d.*"))
                .findFirst();
        return BadInput.at(
                place.group(1),
                line,
                message.substring(place.end())
                        + comma.map(near -> ". In " + BadInput.quote(near.strip())
                                        + ", write the number without a comma: 1000, or 0.5")
                                .orElse(""));
    }

    private final class Includer
            implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
        private final String name;
        private final String text;
        private final int depth;

        Includer(String name, String text, int depth) {
            this.name = name;
            this.text = text;
            this.depth = depth;
        }

        @Override
        public ConfigIncluder withFallback(ConfigIncluder fallback) {
            return this;
        }

        @Override
        public ConfigObject include(ConfigIncludeContext context, String what) {
            if (what.matches("[A-Za-z][A-Za-z0-9+.-]+:.*")) {
                throw refusal(what, "an include must name a file by its path, not a URL");
            }
            if (depth == DEEPEST_INCLUDE) {
                throw refusal(what, "includes are nested " + DEEPEST_INCLUDE + " deep; do files include each other?");
            }
            String path = what.startsWith("/") ? what : name.substring(0, name.lastIndexOf('/') + 1) + what;
            byte[] bytes;
            try {
                bytes = source.apply(path.matches(".*\\.[A-Za-z]+") ? path : path + ".conf");
            } catch (BadInput missing) {
                throw refusal(what, "cannot include " + missing.getMessage());
            }
            return parse(path, TextFiles.decode(path, bytes), depth + 1).root();
        }

        @Override
        public ConfigObject includeFile(ConfigIncludeContext context, File what) {
            return include(context, what.getPath());
        }

        @Override
        public ConfigObject includeURL(ConfigIncludeContext context, URL what) {
            throw refusal(
                    "url(", "include url(...) is not allowed; save the file beside the study and include it by name");
        }

        @Override
        public ConfigObject includeResources(ConfigIncludeContext context, String what) {
            throw refusal(what, "include classpath(...) is not allowed; include a file by name");
        }

        private BadInput refusal(String what, String problem) {
            long before = text.lines()
                    .takeWhile(line -> !(line.contains("include") && line.contains(what)))
                    .count();
            return BadInput.at(name, before + 1, problem);
        }
    }
}
