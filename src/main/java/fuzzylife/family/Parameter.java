package fuzzylife.family;

import static org.apiguardian.api.API.Status.STABLE;

import java.io.Serializable;
import org.apiguardian.api.API;

/** A family's parameter. A constant is given by the user and never estimated. */
@API(status = STABLE, since = "1.0")
public record Parameter(String name, Domain domain, boolean constant) implements Serializable {
    public Parameter(String name, Domain domain) {
        this(name, domain, false);
    }

    public static Parameter positive(String name) {
        return new Parameter(name, Domain.POSITIVE);
    }
}
