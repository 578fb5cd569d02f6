package fuzzylife.guide;

import org.jspecify.annotations.Nullable;

/** The guides for refits to the resamples of a study's replicates. */
@FunctionalInterface
public interface RefitGuides {
    /** The guide for the replicate in hand, if each replicate has so many refits. */
    @Nullable
    Guide forRefits(int count);
}
