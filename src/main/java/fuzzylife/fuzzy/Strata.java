package fuzzylife.fuzzy;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The data of one fit: a sample for each stratum of its model. It can be refilled. */
public final class Strata {
    private final Sample[] samples;

    public Strata(Sample... samples) {
        this.samples = samples.clone();
    }

    /** With an empty sample in each place. */
    public static Strata ofSize(int size) {
        return new Strata(Stream.generate(Sample::new).limit(size).toArray(Sample[]::new));
    }

    public int size() {
        return samples.length;
    }

    public Sample get(int stratum) {
        return samples[stratum];
    }

    public Strata set(int stratum, Sample sample) {
        samples[stratum] = sample;
        return this;
    }

    /** The number of units in all. */
    public double total() {
        return Arrays.stream(samples).mapToDouble(Sample::total).sum();
    }

    public Set<Feature> features() {
        return Arrays.stream(Feature.values())
                .filter(feature -> Arrays.stream(samples).anyMatch(sample -> sample.has(feature)))
                .collect(Collectors.toCollection(() -> EnumSet.noneOf(Feature.class)));
    }
}
