package fuzzylife.observe;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How a lifetime is written down: by a scheme, and then perhaps as one number.
 *
 * @param key names the scheme's substream; it follows from the scheme and its keys alone
 */
public record Recording(
        Scheme.Recorder recorder, long key, @Nullable Defuzzify defuzzify) implements Serializable {

    /** Whether different lifetimes are likely to be recorded alike. */
    public boolean mayTie() {
        return !(isExact() || recorder instanceof Schemes.Factor || recorder instanceof Schemes.Spread);
    }

    /** Whether the true lifetimes are written down as they are. */
    public boolean isExact() {
        return recorder instanceof Schemes.Exact;
    }

    /** Whether this time lies between two cells, so that no record reaches across it. */
    public boolean hasBorderAt(double time) {
        return recorder instanceof Schemes.Grid grid
                && Math.abs(Math.IEEEremainder(time / grid.width() + grid.shift(), 1)) < 1e-9;
    }

    /** Whether the estimators are given plain numbers. */
    public boolean isPlain() {
        return isExact() || defuzzify != null;
    }
}
