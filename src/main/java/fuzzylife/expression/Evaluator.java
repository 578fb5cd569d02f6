package fuzzylife.expression;

import fuzzylife.expression.Program.Call;
import fuzzylife.expression.Program.Operand;
import fuzzylife.expression.Program.Pass;
import fuzzylife.expression.Program.Step;
import fuzzylife.numerics.GammaFunctions;
import fuzzylife.numerics.kernel.ColumnKernels;
import fuzzylife.numerics.kernel.Kernels;
import fuzzylife.numerics.kernel.Loop;
import fuzzylife.numerics.kernel.SpecialColumns;
import fuzzylife.numerics.kernel.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs a program: {@link #bind} the scalars, fill the {@link #column}s, {@link #run}, read the {@link #output}s. */
public final class Evaluator {
    private static final double[][] NO_COLUMNS = new double[0][];

    private static final int MULTIPLY = Operation.MULTIPLY.ordinal();
    private static final int ADD = Operation.ADD.ordinal();
    private static final int SCALAR = Operation.SCALAR.ordinal();

    private final int capacity;
    private final int inputs;
    private final Step[] steps;
    /** For each step, four numbers: its operation, its target and its two arguments. A tight loop reads them. */
    private final int[] code;

    private final double[] slots;
    private final double[][] registers;
    private final BoundPass[] passes;
    private final Fusion.Stretch[] stretches;
    private final int outputs;
    private final Operand[] operands;
    private final View[] views;
    private final GammaFunctions.LogUpperTail upperTail = new GammaFunctions.LogUpperTail();
    private final int[] steadyRegisters;
    private final int[] steadyViews;
    private final Set<Integral> differentiated;
    private final Map<Integral, IntegralValues> integrals = new HashMap<>();
    private double[][][] pages;
    private int page;
    private @Nullable SpecialColumns special;

    /** For columns of up to {@code capacity} values. */
    public Evaluator(Program program, int capacity) {
        this.capacity = Kernels.padded(Math.max(capacity, 1));
        inputs = program.inputs;
        outputs = program.outputs.size();
        stretches = program.stretches.toArray(new Fusion.Stretch[0]);
        differentiated = program.differentiated;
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
        code = computed.stream()
                .flatMapToInt(
                        step -> IntStream.of(step.operation().ordinal(), step.target(), step.first(), step.second()))
                .toArray();
        registers = new double[program.registers][this.capacity];
        List<Operand> all = new ArrayList<>(program.outputs);
        program.passes.forEach(pass -> Collections.addAll(all, pass.first(), pass.second()));
        int[] firstShapes = new int[program.passes.size()];
        for (int i = 0; i < firstShapes.length; i++) {
            firstShapes[i] = all.size();
            Call<Operand> call = program.passes.get(i).call();
            all.addAll(call == null ? List.of() : call.shapes());
        }
        operands = all.toArray(new Operand[0]);
        views = new View[operands.length];
        Arrays.setAll(views, i -> new View(registers[operands[i].register()]));
        passes = new BoundPass[program.passes.size()];
        Arrays.setAll(
                passes, i -> new BoundPass(program.passes.get(i), program.outputs.size() + 2 * i, firstShapes[i]));
        steadyRegisters = program.steadyRegisters;
        steadyViews = IntStream.range(0, views.length)
                .filter(i -> Arrays.binarySearch(steadyRegisters, operands[i].register()) >= 0)
                .toArray();
        pages = new double[1][steadyRegisters.length][];
        Arrays.setAll(pages[0], i -> registers[steadyRegisters[i]]);
    }

    /**
     * Switches to another page. A page is one set of input columns, with the results that depend on them alone, so that
     * a caller with several sets need not compute those again. It starts on page 0.
     */
    public void turnTo(int number) {
        if (number == page) {
            return;
        }
        page = number;
        if (pages.length <= page) {
            int known = pages.length;
            pages = Arrays.copyOf(pages, page + 1);
            Arrays.fill(pages, known, pages.length, NO_COLUMNS);
        }
        if (pages[page] == NO_COLUMNS) {
            pages[page] = new double[steadyRegisters.length][capacity];
        }
        for (int i = 0; i < steadyRegisters.length; i++) {
            registers[steadyRegisters[i]] = pages[page][i];
        }
        for (int view : steadyViews) {
            views[view].setColumn(registers[operands[view].register()]);
        }
    }

    /** How many input columns it reads. */
    public int columns() {
        return inputs - 1;
    }

    /** The array to fill with an input column. */
    public double[] column(int index) {
        return index + 1 < inputs ? registers[index + 1] : new double[capacity];
    }

    double[] register(int index) {
        return registers[index];
    }

    void runPass(int index, int count) {
        passes[index].run(count);
    }

    public View output(int index) {
        return views[index];
    }

    /** The outputs in order, followed by views that are the evaluator's own. */
    public View[] outputs() {
        return views;
    }

    /** An output that depends on no column, or else its first value. */
    public double value(int index) {
        return views[index].get(0);
    }

    public void bind(double[] scalars) {
        double[] values = slots;
        for (int at = 0; at < code.length; at += 4) {
            int operation = code[at];
            values[code[at + 1]] = operation == MULTIPLY
                    ? values[code[at + 2]] * values[code[at + 3]]
                    : operation == ADD
                            ? values[code[at + 2]] + values[code[at + 3]]
                            : operation == SCALAR ? scalars[code[at + 2]] : apply(steps[at / 4]);
        }
        for (int i = 0; i < outputs; i++) {
            bound(i);
        }
    }

    private double apply(Step step) {
        return switch (step.operation()) {
            case LOG_UPPER_GAMMA ->
                step.number() == 0
                        ? upperTail.value(slots[step.first()], slots[step.second()])
                        : upperTail
                                .at(slots[step.first()], slots[step.second()])
                                .derivative((int) step.number());
            case WHERE, PEAK -> step.operation().apply(slots[step.first()], slots[step.second()]);
            case INTEGRAL -> integrate(step);
            default -> step.operation().apply(slots[step.first()]);
        };
    }

    private View bound(int view) {
        return views[view].set(slots[operands[view].scale()], slots[operands[view].offset()]);
    }

    private double integrate(Step step) {
        Call<Integer> call = Objects.requireNonNull(step.call());
        double[] arguments = new double[call.shapes().size() + 1];
        Arrays.setAll(
                arguments, i -> slots[i < arguments.length - 1 ? call.shapes().get(i) : step.first()]);
        return valuesOf(call.integral()).at(arguments)[(int) step.number()];
    }

    private IntegralValues valuesOf(Integral integral) {
        return integrals.computeIfAbsent(integral, own -> new IntegralValues(own, differentiated.contains(own)));
    }

    public void run(int count) {
        run(count, true);
    }

    /** Runs again with new scalars, on the same columns as the last run. */
    public void rerun(int count) {
        run(count, false);
    }

    private void run(int count, boolean withSteady) {
        for (Fusion.Stretch stretch : stretches) {
            Loop loop = stretch.loop();
            if ((withSteady || !stretch.steady())
                    && (loop == null || !loop.run(registers, slots, Kernels.padded(count)))) {
                for (int pass = stretch.from(); pass < stretch.to(); pass++) {
                    passes[pass].run(count);
                }
            }
        }
    }

    private SpecialColumns special() {
        if (special == null) {
            special = new SpecialColumns(capacity);
        }
        return special;
    }

    private final class BoundPass {
        private final Operation operation;

        private final List<Integer> targets;
        private final int target;
        private final int secondTarget;
        private final Operand firstOperand;
        private final Operand secondOperand;
        private final View first;
        private final View second;

        private final @Nullable Call<Operand> call;
        private final int firstShape;

        BoundPass(Pass pass, int firstView, int firstShape) {
            this.firstShape = firstShape;
            call = pass.call();
            operation = pass.operation();

            targets = pass.targets();
            target = targets.get(0);
            secondTarget = targets.get(Math.min(1, targets.size() - 1));
            firstOperand = pass.first();
            secondOperand = pass.second();
            first = views[firstView];
            second = views[firstView + 1];
        }

        void run(int count) {
            ColumnKernels kernels = Kernels.COLUMNS;
            double[] out = registers[target];
            int padded = Kernels.padded(count);
            first.set(slots[firstOperand.scale()], slots[firstOperand.offset()]);
            second.set(slots[secondOperand.scale()], slots[secondOperand.offset()]);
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
                case EXPM1, EXPM1_MINUS_X -> kernels.expm1(first, operation != Operation.EXPM1, out, padded);
                case POSITIVE_PART -> kernels.bySign(first, 0, 1, out, padded);
                case LOG_STEP -> kernels.bySign(first, Double.NEGATIVE_INFINITY, 0, out, padded);
                case LOG_UPPER_GAMMA ->
                    special()
                            .logUpperGamma(
                                    first, second, out, registers[targets.get(1)], registers[targets.get(2)], count);
                case LOG1MEXP -> special().log1mexp(first, out, registers[secondTarget], padded);
                case WHERE -> kernels.where(first, second, out, padded);
                case NEIGHBOUR -> {
                    kernels.copy(first, out, padded);
                    int shift = (int) second.get(0);
                    System.arraycopy(out, Math.max(shift, 0), out, Math.max(-shift, 0), count - Math.abs(shift));
                    Arrays.fill(out, shift > 0 ? count - shift : 0, shift > 0 ? padded : -shift, 0);
                }
                case PEAK -> kernels.greater(first, second, out, padded);
                case INTEGRAL -> integrate(Objects.requireNonNull(call).integral(), count);
                default -> runSpecial(out, count);
            }
        }

        private void integrate(Integral integral, int count) {
            IntegralValues values = valuesOf(integral);
            double[] arguments = new double[integral.shapes() + 1];
            for (int i = 0; i < count; i++) {
                for (int shape = 0; shape < integral.shapes(); shape++) {
                    arguments[shape] = bound(firstShape + shape).get(i);
                }
                arguments[integral.shapes()] = first.get(i);
                double[] results = values.at(arguments);
                for (int k = 0; k < results.length; k++) {
                    registers[targets.get(k)][i] = results[k];
                }
            }
        }

        private void runSpecial(double[] out, int count) {
            boolean worthVectors = count > Kernels.LANES && Kernels.areVectorised();
            if (worthVectors && operation == Operation.LOG1P_MINUS_X) {
                special().log1pMinusX(first, out, Kernels.padded(count));
            } else if (worthVectors && operation == Operation.LOG_NORMAL_CDF) {
                special().logNormalCdf(first, out, count);
            } else {
                for (int i = 0; i < count; i++) {
                    out[i] = operation.apply(first.get(i));
                }
            }
        }
    }
}
