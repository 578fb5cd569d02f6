package fuzzylife.family;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An exchange of parameters that leaves a law as it was, as when the two parts of a mixture trade names.
 *
 * @param sources for each parameter, the one whose value it takes
 * @param mirrored the parameters, as bits, that then turn round within their range, as a weight w becomes 1 - w
 */
public record Relabelling(List<Integer> sources, int mirrored) {
    private static final Map<Family, List<Relabelling>> FOUND = new ConcurrentHashMap<>();
    /** Trying all exchanges of more parameters would take too long. */
    private static final int MOST_PARAMETERS = 6;

    /** All the relabellings of a family. They are found by trial, at parameter values with no special relation. */
    public static List<Relabelling> of(Family family) {
        return family instanceof KnownFamily || family.parameters().size() > MOST_PARAMETERS
                ? List.of()
                : FOUND.computeIfAbsent(family, Relabelling::find);
    }

    private static List<Relabelling> find(Family family) {
        List<Parameter> parameters = family.parameters();
        double[] values = IntStream.range(0, parameters.size())
                .mapToDouble(i -> parameters.get(i).inside(Math.sqrt(i + 0.3) - 1.1))
                .toArray();
        Law law = new Law(Model.of(family)).at(values);
        double[] hazards = {0.2, 0.7, 1.5};
        double[] times = Arrays.stream(hazards).map(law::lifetime).toArray();
        int bounded = IntStream.range(0, values.length)
                .map(i -> parameters.get(i).isBounded() ? 1 << i : 0)
                .sum();
        return exchanges(parameters, List.of())
                .skip(1)
                .flatMap(sources -> IntStream.rangeClosed(0, bounded)
                        .filter(mirrored -> (mirrored & ~bounded) == 0)
                        .mapToObj(mirrored -> new Relabelling(sources, mirrored)))
                .filter(relabelling -> {
                    law.at(relabelling.apply(parameters, values));
                    return IntStream.range(0, times.length)
                            .allMatch(i -> Math.abs(law.cumulativeHazard(times[i]) - hazards[i]) < 1e-8);
                })
                .toList();
    }

    /** The permutations with this beginning that only exchange parameters of equal range. The identity comes first. */
    private static Stream<List<Integer>> exchanges(List<Parameter> parameters, List<Integer> begun) {
        if (begun.size() == parameters.size()) {
            return Stream.of(begun);
        }
        Parameter next = parameters.get(begun.size());
        return IntStream.range(0, parameters.size())
                .filter(i -> !begun.contains(i)
                        && parameters.get(i).least() == next.least()
                        && parameters.get(i).greatest() == next.greatest())
                .boxed()
                .flatMap(i -> exchanges(
                        parameters, Stream.concat(begun.stream(), Stream.of(i)).toList()));
    }

    public double[] apply(List<Parameter> parameters, double[] values) {
        double[] changed = new double[values.length];
        Arrays.setAll(
                changed,
                i -> (mirrored >> i & 1) == 0
                        ? values[sources.get(i)]
                        : parameters.get(i).least() + parameters.get(i).greatest() - values[sources.get(i)]);
        return changed;
    }

    /** Such as {@code k1 and k2 exchanged, s1 and s2 exchanged}. */
    public String describe(List<Parameter> parameters) {
        return IntStream.range(0, sources.size())
                .filter(i -> sources.get(i) > i)
                .mapToObj(i -> parameters.get(i).name() + " and "
                        + parameters.get(sources.get(i)).name() + " exchanged")
                .collect(Collectors.joining(", "));
    }
}
