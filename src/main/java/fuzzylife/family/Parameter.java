package fuzzylife.family;

import java.io.Serializable;

/** A family's parameter. A constant is given by the user and never estimated. */
public record Parameter(String name, Domain domain, boolean constant) implements Serializable {
    public Parameter(String name, Domain domain) {
        this(name, domain, false);
    }

    public static Parameter positive(String name) {
        return new Parameter(name, Domain.POSITIVE);
    }
}
