package fuzzylife.family;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import fuzzylife.numerics.Elementary;
import java.io.Serializable;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** A family's parameter. A constant is given by the user and never estimated. */
@API(status = STABLE, since = "1.0")
public record Parameter(
        String name,
        Domain domain,
        boolean constant,
        @API(status = INTERNAL) @Nullable ClosedRange range) implements Serializable {
    /** A parameter with a closed range has the domain {@code REAL}, since searches move it on its own scale. */
    @API(status = INTERNAL)
    public Parameter {}

    public Parameter(String name, Domain domain, boolean constant) {
        this(name, domain, constant, null);
    }

    public Parameter(String name, Domain domain) {
        this(name, domain, false);
    }

    public static Parameter positive(String name) {
        return new Parameter(name, Domain.POSITIVE);
    }

    Parameter withPrefix(String prefix) {
        return new Parameter(prefix + name, domain, constant, range);
    }

    @API(status = INTERNAL)
    public double least() {
        return range == null ? domain.least() : range.least();
    }

    @API(status = INTERNAL)
    public double greatest() {
        return range == null ? domain.greatest() : range.greatest();
    }

    /** Whether both ends of its range are finite. */
    @API(status = INTERNAL)
    public boolean isBounded() {
        return Double.isFinite(greatest() - least());
    }

    @API(status = INTERNAL)
    public boolean contains(double value) {
        return domain.contains(value) && value >= least() && value <= greatest();
    }

    /** Maps the real line onto the inside of the parameter's range. Position 0 gives a typical value. */
    @API(status = INTERNAL)
    public double inside(double position) {
        if (Double.isFinite(least()) && Double.isFinite(greatest())) {
            return least() + (greatest() - least()) * Domain.UNIT.unlink(position);
        }
        return Double.isFinite(least())
                ? least() + Elementary.exp(position)
                : Double.isFinite(greatest()) ? greatest() - Elementary.exp(position) : position;
    }
}
