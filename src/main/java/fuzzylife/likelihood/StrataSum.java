package fuzzylife.likelihood;

import fuzzylife.expression.Evaluator;
import fuzzylife.expression.Expression;
import fuzzylife.expression.PackedDerivatives;
import fuzzylife.family.Domain;
import fuzzylife.family.Stratum;
import fuzzylife.numerics.Objective;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A sum over strata of functions that each take their own stratum's coordinates φ(x). By the chain rule, with
 * J = ∂φ / ∂x, each adds J' g to the gradient and J' H J + Σ g_k ∇²φ_k to the Hessian.
 */
public final class StrataSum implements Objective {
    private final Coordinates coordinates;
    private final Part[] parts;
    private final double[] scalars;

    /** One function for each stratum, of the coordinates that {@link Coordinates#ofStratum} gives. */
    public StrataSum(Coordinates coordinates, List<? extends Objective> functions) {
        this.coordinates = coordinates;
        parts = new Part[functions.size()];
        Arrays.setAll(parts, stratum -> new Part(coordinates, stratum, functions.get(stratum)));
        scalars = new double[coordinates.parameters()];
    }

    /** Such a sum, or the function itself if there is only one sample. */
    public static Objective of(Coordinates coordinates, List<? extends Objective> functions) {
        return functions.size() == 1 ? functions.get(0) : new StrataSum(coordinates, functions);
    }

    /** A stratum's own coordinates at {@code x}. The next call overwrites them. */
    double[] pointOf(int stratum, double[] x) {
        coordinates.toScalars(x, scalars);
        return parts[stratum].moveTo(scalars);
    }

    @Override
    public double evaluate(double[] x, double[] gradient, double[] hessian) {
        Arrays.fill(gradient, 0);
        Arrays.fill(hessian, 0);
        double sum = 0;
        for (int stratum = 0; stratum < parts.length; stratum++) {
            Part part = parts[stratum];
            sum += part.function.evaluate(pointOf(stratum, x), part.gradient, part.hessian);
            part.addDerivatives(gradient, hessian);
        }
        return sum;
    }

    private static final class Part {
        private final Objective function;

        /** For each φ_k in turn, its value and derivatives as {@link PackedDerivatives#of} orders them. */
        private final Evaluator map;

        private final int stride;
        private final double[] point;
        private final double[] gradient;
        private final double[] hessian;

        Part(Coordinates joint, int index, Objective function) {
            this.function = function;
            Coordinates own = joint.ofStratum(index);
            stride = joint.packedSize();
            point = new double[own.size()];
            gradient = new double[own.size()];
            hessian = new double[own.size() * own.size()];
            map = new Evaluator(
                    joint.program(
                            "stratum" + index,
                            () -> IntStream.range(0, own.size())
                                    .mapToObj(k ->
                                            link(joint, joint.joint().strata().get(index), own.parameter(k)))
                                    .flatMap(link -> PackedDerivatives.of(link, joint.variables()).stream())
                                    .toList()),
                    1);
        }

        private static Expression link(Coordinates joint, Stratum stratum, int parameter) {
            Domain domain = stratum.model().parameters().get(parameter).domain();
            int source = stratum.source(parameter);
            if (source >= 0 && joint.domain(source) == domain) {
                return Expression.scalar(source, false);
            }
            Map<Expression, Expression> values = new HashMap<>();
            IntStream.range(0, joint.parameters())
                    .forEach(i -> values.put(
                            joint.joint().variables().get(i), joint.values().get(i)));
            return domain.link(stratum.parameters().get(parameter).substitute(values));
        }

        double[] moveTo(double[] scalars) {
            map.bind(scalars);
            for (int k = 0; k < point.length; k++) {
                point[k] = map.value(k * stride);
            }
            return point;
        }

        void addDerivatives(double[] jointGradient, double[] jointHessian) {
            int size = jointGradient.length;
            for (int k = 0; k < point.length; k++) {
                for (int a = 0, second = k * stride + 1 + size; a < size; a++) {
                    jointGradient[a] += gradient[k] * slope(k, a);
                    for (int b = 0; b <= a; b++) {
                        double bend = gradient[k] * map.value(second++);
                        for (int l = 0; l < point.length; l++) {
                            bend += slope(k, a) * hessian[k * point.length + l] * slope(l, b);
                        }
                        jointHessian[a * size + b] += bend;
                        jointHessian[b * size + a] = jointHessian[a * size + b];
                    }
                }
            }
        }

        private double slope(int own, int joint) {
            return map.value(own * stride + 1 + joint);
        }
    }
}
