package fuzzylife.numerics.kernel;

import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes the class of a {@link Loop}. All that goes into it are the kinds of the steps and the numbers of registers and slots. */
final class LoopWriter {
    private static final String VECTOR = "jdk/incubator/vector/DoubleVector";
    private static final String SELF = "L" + VECTOR + ";";
    private static final String ANY = "Ljdk/incubator/vector/Vector;";
    private static final String MASK = "Ljdk/incubator/vector/VectorMask;";
    private static final String SPECIES = "Ljdk/incubator/vector/VectorSpecies;";
    private static final String BODY = Type.getInternalName(Loop.Body.class);
    private static final String PACKAGE = BODY.substring(0, BODY.lastIndexOf('/') + 1);

    // The method's arguments and its loop counter, as local variables.
    private static final int REGISTERS = 1;
    private static final int SLOTS = 2;
    private static final int COUNT = 3;
    private static final int INDEX = 4;
    private static final int LANE = 5;

    private final MethodVisitor code;
    // The local variables of each register's array, of its present vector, and of each slot's vector.
    private final Map<Integer, Integer> arrays = new HashMap<>();
    private final Map<Integer, Integer> vectors = new HashMap<>();
    private final Map<Integer, Integer> scalars = new HashMap<>();
    private final boolean isInLanes;
    private final int width = Kernels.IN_LANES.width();
    private int locals = LANE + 1;

    private LoopWriter(MethodVisitor code, boolean isInLanes) {
        this.code = code;
        this.isInLanes = isInLanes;
    }

    static Loop.Body compile(Loop.Plan plan) {
        ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        type.visit(Opcodes.V17, Opcodes.ACC_FINAL, PACKAGE + "VectorLoop", null, BODY, null);
        MethodVisitor constructor = type.visitMethod(0, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, BODY, "<init>", "()V", false);
        constructor.visitInsn(Opcodes.RETURN);
        constructor.visitMaxs(0, 0);
        new LoopWriter(type.visitMethod(0, "run", "([[D[DI)V", null, null), plan.isInLanes()).write(plan.steps());
        try {
            return MethodHandles.lookup()
                    .defineHiddenClass(type.toByteArray(), true)
                    .lookupClass()
                    .asSubclass(Loop.Body.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError("a loop could not be made", impossible);
        }
    }

    private void write(List<Loop.Step> steps) {
        code.visitInsn(Opcodes.ICONST_0);
        code.visitVarInsn(Opcodes.ISTORE, LANE);
        Label sweep = new Label();
        code.visitLabel(sweep);
        fetchArguments(steps);
        writeSweep(steps);
        for (Loop.Step step : steps) {
            if (step.kind() == Loop.Kind.SUM) {
                code.visitVarInsn(Opcodes.ALOAD, Objects.requireNonNull(vectors.get(step.target())));
                pushRow(step.target());
                call("intoArray", "[DI", "V");
            }
        }
        // A narrow vector holds some of the lanes, so each part of them takes a sweep.
        if (isInLanes && width < Kernels.LANES) {
            code.visitIincInsn(LANE, width);
            code.visitVarInsn(Opcodes.ILOAD, LANE);
            code.visitLdcInsn(Kernels.LANES);
            code.visitJumpInsn(Opcodes.IF_ICMPLT, sweep);
        }
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
    }

    private void writeSweep(List<Loop.Step> steps) {
        Label test = new Label();
        Label end = new Label();
        code.visitVarInsn(Opcodes.ILOAD, LANE);
        code.visitVarInsn(Opcodes.ISTORE, INDEX);
        code.visitLabel(test);
        code.visitVarInsn(Opcodes.ILOAD, INDEX);
        code.visitVarInsn(Opcodes.ILOAD, COUNT);
        code.visitJumpInsn(Opcodes.IF_ICMPGE, end);
        steps.forEach(this::writeStep);
        code.visitIincInsn(INDEX, isInLanes ? Kernels.LANES : width);
        code.visitJumpInsn(Opcodes.GOTO, test);
        code.visitLabel(end);
    }

    /** Before the loop: the arrays that it reads or stores, and its scalars as vectors. */
    private void fetchArguments(List<Loop.Step> steps) {
        Set<Integer> written = new HashSet<>();
        for (Loop.Step step : steps) {
            for (Loop.Input input : List.of(step.first(), step.second())) {
                if (!written.contains(input.register())) {
                    fetchArray(input.register());
                }
                fetchScalar(input.scale());
                fetchScalar(input.offset());
            }
            if (step.isStored()) {
                fetchArray(step.target());
            }
            if (step.kind() == Loop.Kind.SUM) {
                pushConstant(0);
                vectors.put(step.target(), keep());
            }
            written.add(step.target());
        }
    }

    private void fetchArray(int register) {
        if (!arrays.containsKey(register)) {
            code.visitVarInsn(Opcodes.ALOAD, REGISTERS);
            code.visitLdcInsn(register);
            code.visitInsn(Opcodes.AALOAD);
            arrays.put(register, keep());
        }
    }

    private void fetchScalar(int slot) {
        if (slot != Loop.NONE && !scalars.containsKey(slot)) {
            species();
            if (isInLanes) {
                pushRow(slot);
                fromArray();
            } else {
                code.visitVarInsn(Opcodes.ALOAD, SLOTS);
                code.visitLdcInsn(slot);
                code.visitInsn(Opcodes.DALOAD);
                broadcast();
            }
            scalars.put(slot, keep());
        }
    }

    private void writeStep(Loop.Step step) {
        switch (step.kind()) {
            case COMBINE -> {
                push(new Loop.Input(step.second().register(), step.second().scale(), Loop.NONE));
                int second = keep();
                pushRegister(step.first().register());
                scaleAndAdd(scalars.get(step.first().scale()), second);
            }
            case MULTIPLY -> {
                push(step.first());
                push(step.second());
                call("mul", ANY, SELF);
            }
            case RECIPROCAL -> {
                pushConstant(1);
                push(step.first());
                call("div", ANY, SELF);
            }
            case SQRT -> {
                push(step.first());
                call("sqrt", "", SELF);
            }
            case WHERE, GREATER -> choose(step);
            case SUM -> {
                pushRegister(step.target());
                push(step.first());
                call("add", ANY, SELF);
                code.visitVarInsn(Opcodes.ASTORE, Objects.requireNonNull(vectors.get(step.target())));
                return;
            }
        }
        int result = keep();
        vectors.put(step.target(), result);
        if (step.isStored()) {
            code.visitVarInsn(Opcodes.ALOAD, result);
            pushPlace(step.target());
            call("intoArray", "[DI", "V");
        }
    }

    /** Both are {@code otherwise.blend(chosen, otherwise.lt(first))}. */
    private void choose(Loop.Step step) {
        push(step.first());
        int first = keep();
        push(step.second());
        int second = keep();
        boolean isWhere = step.kind() == Loop.Kind.WHERE;
        if (isWhere) {
            pushConstant(0);
        }
        int otherwise = isWhere ? keep() : second;
        for (int local : new int[] {otherwise, isWhere ? second : first, otherwise, first}) {
            code.visitVarInsn(Opcodes.ALOAD, local);
        }
        call("lt", ANY, MASK);
        call("blend", ANY + MASK, SELF);
    }

    private void push(Loop.Input input) {
        pushRegister(input.register());
        scaleAndAdd(scalars.get(input.scale()), scalars.get(input.offset()));
    }

    /** Of the vector on the stack, with one rounding. */
    private void scaleAndAdd(@Nullable Integer scale, @Nullable Integer offset) {
        Stream.of(scale, offset).filter(Objects::nonNull).forEach(local -> code.visitVarInsn(Opcodes.ALOAD, local));
        if (scale != null && offset != null) {
            call("fma", ANY + ANY, SELF);
        } else if (scale != null || offset != null) {
            call(scale != null ? "mul" : "add", ANY, SELF);
        }
    }

    private void pushRegister(int register) {
        if (!vectors.containsKey(register)) {
            species();
            pushPlace(register);
            fromArray();
            vectors.put(register, keep());
        }
        code.visitVarInsn(Opcodes.ALOAD, Objects.requireNonNull(vectors.get(register)));
    }

    private void pushPlace(int register) {
        code.visitVarInsn(Opcodes.ALOAD, Objects.requireNonNull(arrays.get(register)));
        code.visitVarInsn(Opcodes.ILOAD, INDEX);
    }

    private void pushRow(int register) {
        code.visitVarInsn(Opcodes.ALOAD, REGISTERS);
        code.visitLdcInsn(register);
        code.visitInsn(Opcodes.AALOAD);
        code.visitVarInsn(Opcodes.ILOAD, LANE);
    }

    private void fromArray() {
        code.visitMethodInsn(Opcodes.INVOKESTATIC, VECTOR, "fromArray", "(" + SPECIES + "[DI)" + SELF, false);
    }

    private void pushConstant(double value) {
        species();
        code.visitLdcInsn(value);
        broadcast();
    }

    private void species() {
        code.visitFieldInsn(Opcodes.GETSTATIC, PACKAGE + "Vectors", "SPECIES", SPECIES);
    }

    private void broadcast() {
        code.visitMethodInsn(Opcodes.INVOKESTATIC, VECTOR, "broadcast", "(" + SPECIES + "D)" + SELF, false);
    }

    private void call(String method, String arguments, String result) {
        code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, VECTOR, method, "(" + arguments + ")" + result, false);
    }

    /** Moves what is on the stack to a new local variable. */
    private int keep() {
        code.visitVarInsn(Opcodes.ASTORE, locals);
        return locals++;
    }
}
