package fuzzylife.config;

import fuzzylife.estimate.Estimator;
import fuzzylife.estimate.PointEstimator;
import fuzzylife.estimate.Procedure;
import fuzzylife.estimator.Estimators;
import fuzzylife.family.Families;
import fuzzylife.family.Family;
import fuzzylife.family.FormulaFamily;
import fuzzylife.input.BadInput;
import fuzzylife.observe.Scheme;
import fuzzylife.observe.Schemes;
import fuzzylife.settings.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Function;

/** Every family, scheme and estimator that settings can name: built in, from the library, plug-in or a file's own. */
public final class Catalog {
    /** The keys of a file under which it defines names. */
    public static final List<String> BLOCKS = List.of("families", "estimators");

    private static final String NAME = "[\\p{L}\\p{N}][\\p{L}\\p{N}_ -]*";

    /** Parsed on first use. */
    private static final class Library {
        static final List<FormulaFamily> FAMILIES = FamilyReader.library();
    }

    private final Map<String, Family> families = new LinkedHashMap<>();
    private final Map<String, Scheme> schemes = new LinkedHashMap<>();
    private final Map<String, Procedure> estimators = new LinkedHashMap<>();

    /** Plug-ins come from the thread's context class loader, which is where Spark puts {@code --jars}. */
    public Catalog() {
        Families.BUILT_IN.forEach(family -> families.put(family.name(), family));
        Library.FAMILIES.forEach(family -> families.put(family.name(), family));
        Schemes.BUILT_IN.forEach(scheme -> schemes.put(scheme.name(), scheme));
        Estimators.BUILT_IN.forEach(estimator -> estimators.put(estimator.name(), estimator));
        // A plug-in outranks a built-in name, which a later release may have added.
        families.putAll(plugIns(Family.class, Family::name));
        schemes.putAll(plugIns(Scheme.class, Scheme::name));
        plugIns(PointEstimator.class, Estimator::name)
                .forEach((name, plugIn) -> estimators.put(name, new PlugInEstimator(plugIn)));
    }

    /** Parses the library on another thread, for a caller that has a file to read first. */
    public static void prepareMeanwhile() {
        Thread parser = new Thread(() -> Objects.requireNonNull(Library.FAMILIES), "library");
        parser.setDaemon(true);
        parser.start();
    }

    private static <T> Map<String, T> plugIns(Class<T> service, Function<T, String> name) {
        Map<String, T> named = new LinkedHashMap<>();
        try {
            for (T plugIn : ServiceLoader.load(service)) {
                if (named.putIfAbsent(name.apply(plugIn), plugIn) != null) {
                    throw new BadInput("the plug-in " + plugIn.getClass().getName() + " takes the name "
                            + name.apply(plugIn) + ", which another plug-in has");
                }
            }
        } catch (ServiceConfigurationError broken) {
            throw new BadInput("a plug-in cannot be loaded: " + broken.getMessage());
        }
        return named;
    }

    public Map<String, Family> families() {
        return families;
    }

    public Map<String, Scheme> schemes() {
        return schemes;
    }

    public Map<String, Procedure> estimators() {
        return estimators;
    }

    public static boolean isFromLibrary(Family family) {
        return family instanceof FormulaFamily formula && formula.proven();
    }

    /** Adds the {@link #BLOCKS} of a file. */
    public Catalog define(Node file) {
        if (file.has("families")) {
            defineFamilies(file.get("families"));
        }
        if (file.has("estimators")) {
            defineEstimators(file.get("estimators"));
        }
        return this;
    }

    /** A file's estimators replace any of the same name, so that a built-in one added later breaks no file. */
    private void defineEstimators(Node block) {
        List<OwnEstimator> defined = new ArrayList<>();
        for (String name : block.keys()) {
            if (!name.matches(NAME)) {
                throw block.get(name).fault("a new estimator needs a name made of letters, digits and hyphens");
            }
            defined.add(OwnEstimator.read(name, block.get(name), this));
        }
        defined.forEach(estimator -> estimators.put(estimator.name(), estimator));
        defined.forEach(estimator -> estimator.countEstimates(List.of()));
    }

    /** A file's families replace the library's of the same name, so that a law added later breaks no file. */
    private void defineFamilies(Node block) {
        for (String name : block.keys()) {
            Family taken = families.get(name);
            if ((taken != null && !isFromLibrary(taken)) || name.equals("all") || !name.matches(NAME)) {
                throw block.get(name)
                        .fault("a new family needs a name of its own, made of letters, digits and hyphens");
            }
            families.remove(name);
            families.put(name, FamilyReader.read(name, block.get(name)));
        }
    }
}
