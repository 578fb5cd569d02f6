package fuzzylife.schedule;

import java.io.Serializable;

/**
 * What one task may spend. It hands back the work that it has not reached by then.
 *
 * @param bytes the size of the tallies that it may return, which is checked between assignments
 */
public record Allowance(double seconds, long bytes) implements Serializable {
    public static final Allowance ENDLESS = new Allowance(1e6, Long.MAX_VALUE);
}
