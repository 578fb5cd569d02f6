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
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that one {@code fit} gives: a fit for each group of a file and each method, or the only one.
 *
 * @param data the whole files
 */
public record Fits(List<Data> data, List<Group> groups) {
    /**
     * One method's fit to one group, or why there is none.
     *
     * @param name empty if the data have no groups
     * @param method empty if there is only one
     */
    public record Group(
            String name,
            String method,
            List<Data> data,
            @Nullable FitResult fit,
            @Nullable String failure) {
        /** Its name and its method, as far as it has them. */
        public List<String> keys() {
            return Stream.of(name, method).filter(key -> !key.isEmpty()).toList();
        }

        private String described() {
            return name.isEmpty() ? method : BadInput.quote(name) + (method.isEmpty() ? "" : " by " + method);
        }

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
        List<Contenders.Contender> contenders = Contenders.of(settings, catalog, data);
        List<Group> groups = new ArrayList<>();
        for (String name : names.isEmpty() ? Set.of("") : names) {
            List<Data> own = data.stream()
                    .map(file -> file.groups().getOrDefault(name, file))
                    .toList();
            Adequacy adequacy = new Adequacy(own);
            for (Contenders.Contender contender : contenders) {
                try {
                    groups.add(new Group(
                            name, contender.label(), own, fit(own, contender.settings(), catalog, adequacy), null));
                } catch (NoEstimate failed) {
                    if (names.isEmpty() && contenders.size() == 1) {
                        throw failed;
                    }
                    groups.add(new Group(name, contender.label(), own, null, Ranking.reasonOf(failed)));
                }
            }
        }
        if (groups.stream().allMatch(group -> group.fit == null)) {
            throw new NoEstimate("no estimate " + (names.isEmpty() ? "by any method from " : "for any group of ")
                    + Data.names(data) + (names.isEmpty() ? "; by " : "; in ")
                    + groups.get(0).described() + ", " + groups.get(0).failure);
        }
        return new Fits(data, groups);
    }

    private static FitResult fit(List<Data> data, Config settings, Catalog catalog, Adequacy adequacy) {
        List<Family> rivals = Ranking.rivals(settings, catalog, data);
        return rivals.isEmpty()
                ? Fitting.fit(data, FitSettings.read(settings, catalog, data), adequacy)
                : Ranking.fitAll(rivals, data, settings, catalog, adequacy);
    }

    public boolean isGrouped() {
        return !data.get(0).groups().isEmpty();
    }

    /** The labels of the methods that are set side by side; none if there is only one. */
    public List<String> methods() {
        return groups.stream()
                .map(Group::method)
                .filter(label -> !label.isEmpty())
                .distinct()
                .toList();
    }

    /** What tells its fits apart, as in {@link Group#keys}. */
    public List<String> keys() {
        return Stream.concat(
                        isGrouped() ? Stream.of("group") : Stream.empty(),
                        methods().isEmpty() ? Stream.empty() : Stream.of("estimator"))
                .toList();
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

    /** The criteria of all the groups' fits as one model, to compare with a fit to the pooled data. */
    public Criteria criteria() {
        return methods().isEmpty()
                ? groups.stream().map(Group::criteria).reduce(Criteria::plus).orElseThrow()
                : Criteria.NONE;
    }

    /** What says that the numbers may be wrong: first of the files, then of the fits. */
    public List<String> warnings() {
        Stream<String> failures = groups.stream()
                .filter(group -> group.failure != null)
                .map(group -> (isGrouped() ? "the group " : "") + group.described() + " has no estimate: "
                        + group.failure + ".");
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

    /** The warnings, or the other notes. One that all fits share is given once; any other names its groups. */
    private Stream<String> remarks(boolean warnings) {
        Map<String, List<String>> groupsOf = new LinkedHashMap<>();
        for (Group group : groups) {
            (group.fit == null ? List.<String>of() : group.fit.notes())
                    .stream()
                            .filter(note -> note.startsWith(FitResult.WARNING) == warnings)
                            .forEach(note -> groupsOf.computeIfAbsent(
                                            note.substring(warnings ? FitResult.WARNING.length() : 0),
                                            unused -> new ArrayList<>())
                                    .add(group.described()));
        }
        return groupsOf.entrySet().stream()
                .map(note -> (note.getValue().size() >= fitted().size()
                                ? ""
                                : (isGrouped() ? warnings ? "in " : "In " : warnings ? "for " : "For ")
                                        + String.join(", ", note.getValue()) + ": ")
                        + note.getKey());
    }
}
