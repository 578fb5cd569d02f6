package fuzzylife.fit;

import com.typesafe.config.Config;
import fuzzylife.config.Catalog;
import fuzzylife.family.Family;
import fuzzylife.input.BadInput;
import fuzzylife.input.Data;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that one {@code fit} gives: a fit for each group of a file, or the only one.
 *
 * @param data the whole files
 */
public record Fits(List<Data> data, List<Group> groups) {
    /**
     * The fit to one group, or why there is none.
     *
     * @param name empty if the data have no groups
     */
    public record Group(
            String name,
            List<Data> data,
            @Nullable FitResult fit,
            @Nullable String failure) {
        public Criteria criteria() {
            return fit == null ? Criteria.NONE : fit.criteria();
        }
    }

    /**
     * The settings have the keys of a study's method, with {@code family}, {@code level}, {@code seed} and so on.
     *
     * @param data one sample, or those of strength and stress
     * @throws NoEstimate if no group has one
     */
    public static Fits of(List<Data> data, Config settings) {
        Catalog catalog = FitSettings.catalog(settings);
        if (!settings.hasPath("family")) {
            throw new BadInput("name the family to fit");
        }
        Set<String> names = data.get(0).groups().keySet();
        if (data.stream().anyMatch(file -> !file.groups().keySet().equals(names))) {
            throw new BadInput(Data.names(data) + " must have the same groups");
        }
        if (names.isEmpty()) {
            return new Fits(data, List.of(new Group("", data, fit(data, settings, catalog), null)));
        }
        List<Group> groups = new ArrayList<>();
        for (String name : names) {
            List<Data> own = data.stream()
                    .map(file -> Objects.requireNonNull(file.groups().get(name)))
                    .toList();
            try {
                groups.add(new Group(name, own, fit(own, settings, catalog), null));
            } catch (NoEstimate failed) {
                groups.add(new Group(name, own, null, Ranking.reasonOf(failed)));
            }
        }
        if (groups.stream().allMatch(group -> group.fit == null)) {
            throw new NoEstimate("no estimate for any group of " + Data.names(data) + "; in "
                    + BadInput.quote(groups.get(0).name) + ", " + groups.get(0).failure);
        }
        return new Fits(data, groups);
    }

    private static FitResult fit(List<Data> data, Config settings, Catalog catalog) {
        List<Family> rivals = Ranking.rivals(settings, catalog);
        Adequacy adequacy = new Adequacy(data);
        return rivals.isEmpty()
                ? Fitting.fit(data, FitSettings.read(settings, catalog, data), adequacy)
                : Ranking.fitAll(rivals, data, settings, catalog, adequacy);
    }

    public boolean isGrouped() {
        return !data.get(0).groups().isEmpty();
    }

    public List<FitResult> fitted() {
        return groups.stream().flatMap(group -> Stream.ofNullable(group.fit)).toList();
    }

    public FitResult first() {
        return fitted().get(0);
    }

    /** The name of the model, or null if a ranking chose different ones for the groups. */
    public @Nullable String family() {
        return fitted().stream()
                                .map(fit -> fit.method().model().name())
                                .distinct()
                                .count()
                        == 1
                ? first().method().model().name()
                : null;
    }

    /** Of all the groups as one model, to set beside the fit that pools them. */
    public Criteria criteria() {
        return groups.stream().map(Group::criteria).reduce(Criteria::plus).orElseThrow();
    }

    /** What says that the numbers may be wrong: first of the files, then of the fits. */
    public List<String> warnings() {
        Stream<String> failures = groups.stream()
                .filter(group -> group.failure != null)
                .map(group -> "the group " + BadInput.quote(group.name) + " has no estimate: " + group.failure + ".");
        return Stream.of(Data.warnings(data).stream(), failures, remarks(true))
                .flatMap(part -> part)
                .toList();
    }

    /** What else there is to say of the fits. */
    public List<String> fitNotes() {
        return remarks(false).toList();
    }

    /** Every remark on the fits and the files, warnings included. */
    public List<String> allNotes() {
        return Stream.of(
                        fitNotes().stream(),
                        warnings().stream().map(warning -> FitResult.WARNING + warning),
                        data.stream().flatMap(file -> file.remarks().notes().stream()))
                .flatMap(part -> part)
                .toList();
    }

    /** One that holds for every group stands once, and any other names its groups. */
    private Stream<String> remarks(boolean warnings) {
        Map<String, List<String>> groupsOf = new LinkedHashMap<>();
        for (Group group : groups) {
            (group.fit == null ? List.<String>of() : group.fit.notes())
                    .stream()
                            .filter(note -> note.startsWith(FitResult.WARNING) == warnings)
                            .forEach(note -> groupsOf.computeIfAbsent(
                                            note.substring(warnings ? FitResult.WARNING.length() : 0),
                                            unused -> new ArrayList<>())
                                    .add(BadInput.quote(group.name)));
        }
        return groupsOf.entrySet().stream()
                .map(note -> (note.getValue().size() >= fitted().size()
                                ? ""
                                : (warnings ? "in " : "In ") + String.join(", ", note.getValue()) + ": ")
                        + note.getKey());
    }
}
