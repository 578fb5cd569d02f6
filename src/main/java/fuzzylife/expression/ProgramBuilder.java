package fuzzylife.expression;

import fuzzylife.expression.Program.Call;
import fuzzylife.expression.Program.Operand;
import fuzzylife.expression.Program.Pass;
import fuzzylife.expression.Program.Step;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compiles formulas. A column's value is kept as a linear form in other columns for as long as it can be, because
 * sums and scalar factors then cost no pass of their own.
 */
final class ProgramBuilder {
    /** Σ coefficient × column + offset. */
    private record Form(Map<Integer, Expression> terms, Expression offset) {}

    private record Term(int column, Expression scale, Expression offset) {}

    private record Work(
            Operation operation,
            Term first,
            Term second,
            @Nullable Call<Term> call) {
        int results() {
            return call != null
                    ? call.integral().results()
                    : operation == Operation.LOG_UPPER_GAMMA ? 3 : operation == Operation.LOG1MEXP ? 2 : 1;
        }

        List<Term> operands() {
            return Stream.concat(Stream.of(first, second), call == null ? Stream.empty() : call.shapes().stream())
                    .toList();
        }
    }

    /** Column 0 is all zeros; input column i is column and register i + 1. */
    private static final Term NOTHING = new Term(0, Expression.ZERO, Expression.ZERO);

    private final List<Expression> outputs;
    private final Map<Expression, Form> forms = new HashMap<>();
    private final Map<Work, Integer> works = new LinkedHashMap<>();
    private final Map<Expression, Integer> slots = new HashMap<>();
    private final List<Step> steps = new ArrayList<>();
    private final Set<Integral> differentiated = new HashSet<>();
    private final int inputs;
    private int columns;

    ProgramBuilder(List<Expression> outputs) {
        this.outputs = outputs;
        inputs = 1 + inputColumns(outputs, new HashSet<>());
        columns = inputs;
    }

    private static int inputColumns(List<Expression> expressions, Set<Expression> seen) {
        int count = 0;
        for (Expression x : expressions) {
            if (x.varies && seen.add(x)) {
                count = Math.max(count, x.is(Operation.COLUMN) ? (int) x.number + 1 : inputColumns(x.arguments, seen));
            }
        }
        return count;
    }

    Program build() {
        List<Term> results = outputs.stream().map(this::term).toList();
        List<Work> order = schedule();
        int[] lastUse = new int[columns];
        for (int i = 0; i < order.size(); i++) {
            for (Term operand : order.get(i).operands()) {
                lastUse[operand.column] = i;
            }
        }
        results.forEach(result -> lastUse[result.column] = order.size());

        // Registers are reused after their last use, so that a program stays within the first-level cache.
        int[] register = new int[columns];
        boolean[] steady = new boolean[columns];
        Arrays.setAll(register, column -> column);
        Arrays.fill(steady, 0, inputs, true);
        Deque<Integer> free = new ArrayDeque<>();
        List<Pass> passes = new ArrayList<>();
        int registers = inputs;
        for (Work work : order) {
            int column = Objects.requireNonNull(works.get(work));
            boolean isSteady = work.operands().stream().allMatch(operand -> isSteady(operand, steady));
            List<Integer> targets = new ArrayList<>();
            for (int i = 0; i < work.results(); i++, column++) {
                steady[column] = isSteady;
                register[column] = isSteady || free.isEmpty() ? registers++ : free.pop();
                targets.add(register[column]);
            }
            for (int used :
                    new TreeSet<>(work.operands().stream().map(Term::column).toList())) {
                if (!steady[used] && lastUse[used] == passes.size()) {
                    free.push(register[used]);
                }
            }
            Call<Operand> call = work.call == null
                    ? null
                    : new Call<>(
                            work.call.integral(),
                            work.call.shapes().stream()
                                    .map(shape -> operand(shape, register))
                                    .toList());
            passes.add(new Pass(
                    work.operation,
                    targets,
                    operand(work.first, register, work.operation),
                    operand(work.second, register, work.operation),
                    isSteady,
                    call));
        }
        List<Operand> operands =
                results.stream().map(result -> operand(result, register)).toList();
        return new Program(
                List.copyOf(steps), List.copyOf(passes), operands, inputs, registers, Set.copyOf(differentiated));
    }

    /**
     * Orders the work, with steady work first. Cheap work comes as late as it can, which gives {@link Fusion} long runs
     * of it to join into one loop.
     */
    private List<Work> schedule() {
        Work[] makers = new Work[columns];
        boolean[] steady = new boolean[columns];
        Arrays.fill(steady, 0, inputs, true);
        Set<Work> order = new LinkedHashSet<>();
        works.forEach((work, column) -> {
            Arrays.fill(makers, column, column + work.results(), work);
            if (work.operands().stream().allMatch(operand -> isSteady(operand, steady))) {
                Arrays.fill(steady, column, column + work.results(), true);
                order.add(work);
            }
        });
        works.keySet().stream()
                .filter(work -> !Fusion.isCheap(work.operation))
                .forEach(work -> addWithOperands(work, makers, order));
        order.addAll(works.keySet());
        return List.copyOf(order);
    }

    private void addWithOperands(Work work, Work[] makers, Set<Work> order) {
        if (!order.contains(work)) {
            work.operands().stream()
                    .filter(operand -> operand.column >= inputs)
                    .forEach(operand -> addWithOperands(makers[operand.column], makers, order));
            order.add(work);
        }
    }

    private static boolean isSteady(Term term, boolean[] steady) {
        return steady[term.column] && term.scale.is(Operation.CONSTANT) && term.offset.is(Operation.CONSTANT);
    }

    private Operand operand(Term term, int[] register) {
        return new Operand(register[term.column], slot(term.scale), slot(term.offset));
    }

    /**
     * In a product, an offset of 0 becomes -0. Adding -0 changes no bit, so a fused loop can leave the addition out.
     * The only other effect is on the sign of a zero product, which does not matter.
     */
    private Operand operand(Term term, int[] register, Operation operation) {
        if (operation != Operation.MULTIPLY || !term.offset.is(0)) {
            return operand(term, register);
        }
        return new Operand(
                register[term.column], slot(term.scale), slot(Expression.node(Operation.CONSTANT, -0.0, false)));
    }

    private int slot(Expression x) {
        Integer slot = slots.get(x);
        if (slot == null) {
            int first = x.arguments.isEmpty() ? (int) x.number : slot(x.first());
            int second = x.arguments.size() < 2 ? 0 : slot(x.second());
            Call<Integer> call = call(x, this::slot);
            slot = steps.size();
            steps.add(new Step(x.operation, slot, first, second, x.number, call));
            slots.put(x, slot);
        }
        return slot;
    }

    private <T> @Nullable Call<T> call(Expression x, Function<Expression, T> compile) {
        if (x.integral == null) {
            return null;
        }
        if (x.number > 0) {
            differentiated.add(x.integral);
        }
        return new Call<>(x.integral, x.arguments.stream().skip(1).map(compile).toList());
    }

    private Form form(Expression x) {
        if (!x.varies) {
            return new Form(Map.of(), x);
        }
        Form form = forms.get(x);
        if (form == null) {
            form = switch (x.operation) {
                case COLUMN -> single((int) x.number + 1, Expression.ONE);
                case ADD -> sum(form(x.first()), form(x.second()));
                case MULTIPLY -> product(x.first(), x.second());
                case LOG_UPPER_GAMMA ->
                    single(emit(x.operation, term(x.first()), term(x.second())) + (int) x.number, Expression.ONE);
                case INTEGRAL ->
                    single(
                            emit(new Work(x.operation, term(x.first()), NOTHING, call(x, this::term))) + (int) x.number,
                            Expression.ONE);
                case WHERE, PEAK -> single(emit(x.operation, term(x.first()), term(x.second())), Expression.ONE);
                case NEIGHBOUR ->
                    neighbour(term(x.first()), new Term(0, Expression.ZERO, Expression.constant(x.number)));
                case EXP -> single(exponential(x.first()), Expression.ONE);
                case SOFTPLUS -> form(softplus(x.first()));
                default -> single(emit(x.operation, term(x.first()), NOTHING), Expression.ONE);
            };
            forms.put(x, form);
        }
        return form;
    }

    private Form neighbour(Term term, Term side) {
        boolean isBare = term.offset.is(0);
        return single(
                emit(Operation.NEIGHBOUR, isBare ? new Term(term.column, Expression.ONE, Expression.ZERO) : term, side),
                isBare ? term.scale : Expression.ONE);
    }

    /**
     * The derivative of ln(1 - e^z) holds e^(z - ln(1 - e^z)), which is the second result of that function's own pass.
     */
    private int exponential(Expression x) {
        for (Expression z : x.is(Operation.ADD) ? x.arguments : List.<Expression>of()) {
            if (z.varies && x.equals(z.minus(z.apply(Operation.LOG1MEXP)))) {
                return emit(Operation.LOG1MEXP, term(z), NOTHING) + 1;
            }
        }
        return emit(Operation.EXP, term(x), NOTHING);
    }

    /** max(x, 0) + ln(1 + e^-|x|), from functions that have a kernel. The second term also serves for -x. */
    private Expression softplus(Expression x) {
        Expression either = forms.containsKey(x.negate().apply(Operation.SOFTPLUS)) ? x.negate() : x;
        Expression small = either.minus(either.positivePart().times(2)).exp();
        return x.positivePart().plus(Expression.node(Operation.LOG1P, 0, true, small));
    }

    private static Form single(int column, Expression coefficient) {
        return new Form(Map.of(column, coefficient), Expression.ZERO);
    }

    private static Form sum(Form a, Form b) {
        Map<Integer, Expression> terms = new TreeMap<>(a.terms);
        b.terms.forEach((column, coefficient) -> terms.merge(column, coefficient, Expression::plus));
        terms.values().removeIf(coefficient -> coefficient.is(0));
        return new Form(terms, a.offset.plus(b.offset));
    }

    private Form product(Expression a, Expression b) {
        if (!a.varies || !b.varies) {
            Expression factor = a.varies ? b : a;
            Form form = form(a.varies ? a : b);
            Map<Integer, Expression> terms = new TreeMap<>(form.terms);
            terms.replaceAll((column, coefficient) -> coefficient.times(factor));
            return new Form(terms, form.offset.times(factor));
        }
        // A scale without an offset stays outside, so that products which differ only in it share one pass.
        Expression factor = Expression.ONE;
        List<Term> operands = new ArrayList<>();
        for (Term term : List.of(term(a), term(b))) {
            factor = term.offset.is(0) ? factor.times(term.scale) : factor;
            operands.add(term.offset.is(0) ? new Term(term.column, Expression.ONE, Expression.ZERO) : term);
        }
        operands.sort(Comparator.comparingInt(Term::column));
        return single(emit(Operation.MULTIPLY, operands.get(0), operands.get(1)), factor);
    }

    /** The value as one scaled and shifted column, adding up its form if need be. */
    private Term term(Expression x) {
        Form form = form(x);
        Term total = NOTHING;
        for (Map.Entry<Integer, Expression> entry : form.terms.entrySet()) {
            Term next = new Term(entry.getKey(), entry.getValue(), Expression.ZERO);
            total = total.column == 0
                    ? next
                    : new Term(emit(Operation.ADD, total, next), Expression.ONE, Expression.ZERO);
        }
        if (form.terms.size() > 2) {
            forms.put(x, new Form(Map.of(total.column, total.scale), form.offset));
        }
        return new Term(total.column, total.scale, form.offset);
    }

    private int emit(Operation operation, Term first, Term second) {
        return emit(new Work(operation, first, second, null));
    }

    private int emit(Work wanted) {
        return works.computeIfAbsent(wanted, work -> {
            columns += work.results();
            return columns - work.results();
        });
    }
}
