package fuzzylife.design;

import fuzzylife.observe.Units;

/** Draws the units of replicates: their true lifetimes in rising order, their causes, and their entry times. */
interface Cohorts {
    /** Takes the true parameter values. */
    Cohorts at(double[] values);

    /** How many replicates are drawn at once: 1 or {@link Kernels#LANES}. */
    int batch();

    /** Draws a replicate from each of a batch of stream keys. */
    void draw(long[] keys);

    /** Gives the units of the replicate with this place in the batch. The next call overwrites them. */
    void fill(int place, Units units);
}
