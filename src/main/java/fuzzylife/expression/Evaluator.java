package fuzzylife.expression;

import fuzzylife.expression.Program.Operand;
import fuzzylife.expression.Program.Pass;
import fuzzylife.expression.Program.Step;
import fuzzylife.numerics.GammaFunctions;
import fuzzylife.numerics.Kernels;
import fuzzylife.numerics.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Runs a program: {@link #bind} the scalars, fill the {@link #column}s, {@link #run}, read the {@link #output}s. */
public final class Evaluator {
    private final int capacity;
    private final int inputs;
    private final Step[] steps;
    private final double[] slots;
    private final double[][] registers;
    private final BoundPass[] passes;
    private final Operand[] operands;
    private final View[] views;
    private final GammaFunctions.LogUpperTail upperTail = new GammaFunctions.LogUpperTail();

    /** For columns of up to {@code capacity} values. */
    public Evaluator(Program program, int capacity) {
        this.capacity = Kernels.padded(Math.max(capacity, 1));
        inputs = program.inputs;
        slots = new double[program.steps.size()];
        List<Step> computed = new ArrayList<>();
        for (Step step : program.steps) {
            if (step.operation() == Operation.CONSTANT) {
                slots[step.target()] = step.number();
            } else {
                computed.add(step);
            }
        }
        steps = computed.toArray(new Step[0]);
        registers = new double[program.registers][this.capacity];
        List<Operand> all = new ArrayList<>(program.outputs);
        program.passes.forEach(pass -> Collections.addAll(all, pass.first(), pass.second()));
        operands = all.toArray(new Operand[0]);
        views = new View[operands.length];
        Arrays.setAll(views, i -> new View(registers[operands[i].register()]));
        passes = new BoundPass[program.passes.size()];
        Arrays.setAll(passes, i -> new BoundPass(program.passes.get(i), program.outputs.size() + 2 * i));
    }

    /** The array to fill with an input column. */
    public double[] column(int index) {
        return index + 1 < inputs ? registers[index + 1] : new double[capacity];
    }

    public View output(int index) {
        return views[index];
    }

    /** An output that depends on no column, or else its first value. */
    public double value(int index) {
        return views[index].get(0);
    }

    public void bind(double[] scalars) {
        for (Step step : steps) {
            slots[step.target()] = switch (step.operation()) {
                case SCALAR -> scalars[step.first()];
                case ADD -> slots[step.first()] + slots[step.second()];
                case MULTIPLY -> slots[step.first()] * slots[step.second()];
                case LOG_UPPER_GAMMA ->
                    step.number() == 0
                            ? upperTail.value(slots[step.first()], slots[step.second()])
                            : upperTail
                                    .at(slots[step.first()], slots[step.second()])
                                    .derivative((int) step.number());
                default -> step.operation().apply(slots[step.first()]);
            };
        }
        for (int i = 0; i < views.length; i++) {
            views[i].set(slots[operands[i].scale()], slots[operands[i].offset()]);
        }
    }

    public void run(int count) {
        for (BoundPass pass : passes) {
            pass.run(count);
        }
    }

    /** Runs again with new scalars, on the same columns as the last run. */
    public void rerun(int count) {
        for (BoundPass pass : passes) {
            if (!pass.steady) {
                pass.run(count);
            }
        }
    }

    private final class BoundPass {
        private final Operation operation;
        private final boolean steady;
        private final List<Integer> targets;
        private final double[] out;
        private final Operand firstOperand;
        private final Operand secondOperand;
        private final View first;
        private final View second;

        BoundPass(Pass pass, int firstView) {
            operation = pass.operation();
            steady = pass.steady();
            targets = pass.targets();
            out = registers[targets.get(0)];
            firstOperand = pass.first();
            secondOperand = pass.second();
            first = views[firstView];
            second = views[firstView + 1];
        }

        void run(int count) {
            Kernels kernels = Kernels.BEST;
            int padded = Kernels.padded(count);
            switch (operation) {
                case ADD ->
                    kernels.combine(
                            registers[firstOperand.register()],
                            slots[firstOperand.scale()],
                            registers[secondOperand.register()],
                            slots[secondOperand.scale()],
                            out,
                            padded);
                case MULTIPLY -> kernels.multiply(first, second, out, padded);
                case RECIPROCAL -> kernels.reciprocal(first, out, padded);
                case SQRT -> kernels.sqrt(first, out, padded);
                case EXP -> kernels.exp(first, out, padded);
                case LOG -> kernels.log(first, out, padded);
                case LOG1P -> kernels.log1p(first, out, padded);
                case POSITIVE_PART -> kernels.bySign(first, 0, 1, out, padded);
                case LOG_STEP -> kernels.bySign(first, Double.NEGATIVE_INFINITY, 0, out, padded);
                case LOG_UPPER_GAMMA -> runLogUpperGamma(count);
                default -> {
                    for (int i = 0; i < count; i++) {
                        out[i] = operation.apply(first.get(i));
                    }
                }
            }
        }

        private void runLogUpperGamma(int count) {
            double[] slopes = registers[targets.get(1)];
            double[] curvatures = registers[targets.get(2)];
            for (int i = 0; i < count; i++) {
                upperTail.at(first.get(i), second.get(i));
                out[i] = upperTail.derivative(0);
                slopes[i] = upperTail.derivative(1);
                curvatures[i] = upperTail.derivative(2);
            }
        }
    }
}
