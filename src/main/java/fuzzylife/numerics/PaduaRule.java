package fuzzylife.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Interpolation on the square from -1 to 1 by a polynomial of some total degree, at the Padua points (Caliari, De Marchi
 * and Vianello, 2008). They are as few as its terms. For one variable they are the extrema of T_degree. It is immutable.
 */
public final class PaduaRule {
    private static final Map<List<Integer>, PaduaRule> KNOWN = new ConcurrentHashMap<>();

    /** For each node, its two coordinates. */
    public final double[][] nodes;

    /** For each term T_i T_j, in the order of i and then j: i + j. */
    public final int[] degrees;

    /** For each term, the weights that give its coefficient from the values at the nodes. */
    public final double[][] transform;

    private PaduaRule(int variables, int degree) {
        int across = variables == 1 ? 0 : degree + 1;
        List<int[]> places = new ArrayList<>();
        List<int[]> terms = new ArrayList<>();
        for (int i = 0; i <= degree; i++) {
            for (int j = 0; j <= across; j++) {
                if (across == 0 || (i + j) % 2 == 0) {
                    places.add(new int[] {i, j});
                }
                if (i + j <= degree) {
                    terms.add(new int[] {i, j});
                }
            }
        }
        nodes = places.stream()
                .map(place -> new double[] {cosine(place[0], degree), cosine(place[1], across)})
                .toArray(double[][]::new);
        degrees = terms.stream().mapToInt(term -> term[0] + term[1]).toArray();
        transform = terms.stream()
                .map(term -> places.stream()
                        .mapToDouble(place -> weight(term[0], place[0], degree)
                                * (across == 0 ? 1 : 2 * weight(term[1], place[1], across)))
                        .toArray())
                .toArray(double[][]::new);
    }

    public static PaduaRule of(int variables, int degree) {
        return KNOWN.computeIfAbsent(List.of(variables, degree), unused -> new PaduaRule(variables, degree));
    }

    private static double cosine(int steps, int last) {
        return last == 0 ? 0 : StrictMath.cos(Math.PI * steps / last);
    }

    /** That of the discrete cosine transform, in which the first and last nodes and terms count half. */
    private static double weight(int term, int node, int last) {
        return (term % last == 0 ? 1.0 : 2.0) / last * (node % last == 0 ? 0.5 : 1) * cosine(term * node, last);
    }
}
