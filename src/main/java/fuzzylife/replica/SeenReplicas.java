package fuzzylife.replica;

import fuzzylife.design.Design;
import fuzzylife.family.JointModel;
import fuzzylife.family.Stratum;
import fuzzylife.fuzzy.Feature;
import fuzzylife.fuzzy.Sample;
import fuzzylife.fuzzy.Strata;
import fuzzylife.fuzzy.Trapezoid;
import fuzzylife.input.BadInput;
import fuzzylife.numerics.Decimals;
import fuzzylife.numerics.RandomStream;
import fuzzylife.observe.Defuzzify;
import fuzzylife.observe.Recording;
import fuzzylife.observe.Scheme;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Replicas of a user's own data. How they were recorded and censored is inferred from the rows, unless it is given. */
public final class SeenReplicas implements Replicas {
    /** Exact times with a greater share of ties were surely rounded, which distorts the p-values. */
    private static final double MOST_TIED_SHARE = 0.25;

    /**
     * The greatest ratio between the mean widths of the data's rows and of a scheme's that draws no warning. Random
     * spreads stay within it from about ten rows on.
     */
    private static final double MOST_WIDTH_RATIO = 1.6;

    private final Replicas source;

    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final Set<String> conflicts = new LinkedHashSet<>();
    private boolean guessesDesign;

    /**
     * A design that says how units are censored, enter or lose their causes is carried out as in a study. Whatever else
     * there is to know is read off the data.
     *
     * @throws BadInput if the design cannot have given the data
     */
    public SeenReplicas(Strata data, JointModel model, double[] values, @Nullable Design design) {
        if (data.features().contains(Feature.WEIGHTS) || data.total() > Design.LARGEST_SAMPLE) {
            throw new BadInput("a parametric bootstrap draws whole units, up to "
                    + Decimals.grouped(Design.LARGEST_SAMPLE) + " of them, and takes no fractional weights");
        }

        if (design != null && design.recording().isPlain() == data.features().contains(Feature.FUZZY)) {
            throw new BadInput("--observe records "
                    + (design.recording().isPlain()
                            ? "plain times, but the data are fuzzy; name their scheme"
                            : "fuzzy times, but the data are plain; see --recorded"));
        }
        for (int i = 0; i < data.size() && design != null; i++) {
            noteConflicts(design, data.get(i));
        }
        if (design != null && !Set.of(Feature.FUZZY).containsAll(design.features())) {
            source = underDesign(design, data, model, values);
            return;
        }
        List<Replica> replicas = IntStream.range(0, data.size())
                .mapToObj(i -> likeData(data.get(i), model.strata().get(i), values, design))
                .toList();
        Strata drawn = Strata.ofSize(data.size());
        source = (key, number) -> {
            RandomStream stream = new RandomStream(RandomStream.key(key, number));
            IntStream.range(0, replicas.size())
                    .forEach(i -> drawn.set(i, replicas.get(i).draw(stream)));
            return drawn;
        };
    }

    private void noteConflicts(Design design, Sample sample) {
        String opening = "--observe does not match the data, so what rests on its resamples may be wrong: ";
        Optional.ofNullable(design.censoring())
                .map(rule -> rule.conflictWith(sample))
                .ifPresent(conflict -> conflicts.add(opening + conflict + "."));
        RandomStream stream = new RandomStream(0);
        Trapezoid number = new Trapezoid();
        double seen = 0;
        double given = 0;
        for (int row = 0; row < sample.size() && !design.recording().isPlain(); row++) {
            design.recording().recorder().record(sample.middle(row), stream, number);
            if (!sample.isCensored(row) && Double.isFinite(number.upper())) {
                seen += sample.count(row) * (sample.upper(row) - Math.max(0, sample.lower(row)));
                given += sample.count(row) * (number.upper() - Math.max(0, number.lower()));
            }
        }
        if (Math.max(seen, given) > MOST_WIDTH_RATIO * Math.min(seen, given)) {
            conflicts.add(
                    opening + "its records are " + Decimals.rounded(given / seen, 2) + " times as wide as theirs.");
        }
    }

    /** Warnings of where the design and the data disagree. */
    public Set<String> conflicts() {
        return conflicts;
    }

    private static Replicas underDesign(Design design, Strata data, JointModel model, double[] values) {
        boolean censorsByItself = IntStream.range(0, data.size())
                .allMatch(i -> IntStream.range(0, data.get(i).size())
                        .noneMatch(row -> data.get(i).isCensored(row)
                                && data.get(i).lower(row) == data.get(i).coreLower(row)));
        for (Feature feature : List.of(Feature.CENSORED, Feature.LATE_ENTRY, Feature.MASKED)) {
            if (data.features().contains(feature)
                    && !design.features().contains(feature)
                    && !(feature == Feature.CENSORED && censorsByItself)) {
                throw new BadInput("the data have " + feature.words()
                        + ", which --observe does not give; add its key, or give the scheme alone");
            }
        }
        List<Integer> sizes = new ArrayList<>();
        for (int i = 0; i < data.size(); i++) {
            int units = (int) data.get(i).total();
            sizes.add(units / design.groupSize());
            String objection = units % design.groupSize() != 0
                    ? units + " units make no whole groups of " + design.groupSize()
                            + "; the data must list the survivors of each group too"
                    : design.objection(units / design.groupSize());
            if (objection != null) {
                throw new BadInput("--observe: " + objection);
            }
        }
        return new DesignReplicas(design, model, sizes).at(values);
    }

    private Replica likeData(Sample sample, Stratum stratum, double[] values, @Nullable Design design) {
        SeenCensoring censoring = new SeenCensoring(sample);
        SeenRecording recording = design == null
                ? SeenRecording.of(sample)
                : new SeenRecording(recorderOf(design.recording()), "as --observe says", true);
        guessesDesign |= design == null
                && censoring.kind != SeenCensoring.Kind.INSPECTION
                && (sample.anyFuzzy() || sample.anyCensored());
        String resamples = "Resamples " + (stratum.name().isEmpty() ? "" : "of " + stratum.name() + " ") + "were ";
        if (censoring.kind == SeenCensoring.Kind.INSPECTION) {
            notes.add(resamples + censoring.kind.words + ".");
        } else if (!recording.isSure()) {
            warnings.add(resamples.toLowerCase(Locale.ROOT) + "recorded " + recording.words()
                    + ", so the p-values are only approximate; say how the data were recorded with --observe.");
        } else if (sample.anyFuzzy() || sample.anyCensored()) {
            notes.add(resamples + "recorded " + recording.words() + " and " + censoring.kind.words + ".");
        }
        double[] failures = IntStream.range(0, sample.size())
                .filter(sample::isExact)
                .mapToDouble(sample::count)
                .toArray();
        if (design == null
                && failures.length
                        < (1 - MOST_TIED_SHARE) * Arrays.stream(failures).sum()) {
            warnings.add("many exact times are tied, as no resample's are, so the p-values are too small;"
                    + " if they were rounded, say --recorded round --width W.");
        }
        return new Replica(sample, stratum.model(), stratum.values(values), recording.recorder(), censoring);
    }

    private static Scheme.Recorder recorderOf(Recording recording) {
        if (recording.defuzzify() == null) {
            return recording.recorder();
        }
        Defuzzify.Worker defuzzifier = recording.defuzzify().worker();
        return (time, stream, out) -> {
            recording.recorder().record(time, stream, out);
            out.setExact(defuzzifier.of(out, 0));
        };
    }

    @Override
    public Strata draw(long key, int number) {
        return source.draw(key, number);
    }

    /** Whether a recording or a censoring had to be read off the data, which may not show it. */
    public boolean guessesDesign() {
        return guessesDesign;
    }

    /** How they were recorded and censored, where the data had to tell. */
    public List<String> notes() {
        return notes;
    }

    /** Warnings about p-values that are computed from these replicas. */
    public List<String> warnings() {
        return warnings;
    }
}
