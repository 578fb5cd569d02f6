package fuzzylife.family;

import java.io.Serializable;

/** A parameter's range that includes its finite ends, such as [0, 1] for a weight. */
public record ClosedRange(double least, double greatest) implements Serializable {
    @Override
    public String toString() {
        return "[" + Support.shown(least) + ", " + Support.shown(greatest) + "]";
    }
}
