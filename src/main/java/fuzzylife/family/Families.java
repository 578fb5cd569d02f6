package fuzzylife.family;

import java.util.List;

/** The built-in families. */
public final class Families {
    public static final List<KnownFamily> BUILT_IN = List.of(
            new Exponential(),
            new ShiftedExponential(),
            new ExponentialSum(),
            new Rayleigh(),
            new ShiftedRayleigh(),
            new Weibull(),
            new Gamma(),
            new LogLogistic(),
            new BirnbaumSaunders(),
            new Lognormal(),
            new Lindley());

    private Families() {}

    public static KnownFamily named(String name) {
        return BUILT_IN.stream()
                .filter(family -> family.name().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
