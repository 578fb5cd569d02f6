package fuzzylife.family;

import java.io.Serializable;

/** The values of a parameter whose finite ends are possible values themselves. */
public record ClosedRange(double least, double greatest) implements Serializable {
    @Override
    public String toString() {
        return "[" + Support.shown(least) + ", " + Support.shown(greatest) + "]";
    }
}
