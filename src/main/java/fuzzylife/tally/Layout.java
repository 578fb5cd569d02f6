package fuzzylife.tally;

import fuzzylife.analysis.Method;
import fuzzylife.estimand.Target;
import fuzzylife.estimand.TargetRequest;
import fuzzylife.estimand.Targets;
import fuzzylife.family.JointModel;
import fuzzylife.study.Cell;
import fuzzylife.study.Study;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * The rows of a cell's tallies, with their true values.
 *
 * @param targets for each method
 * @param cellTimes the times that those targets refer to; see {@link TargetRequest#cellTimes}
 * @param longCurves the curves of more than one time, which need tallies of their own
 */
public record Layout(
        List<Method> methods,
        List<List<Target>> targets,
        List<Double> cellTimes,
        List<Line> estimates,
        List<Line> intervals,
        List<Curve> curves,
        List<Curve> longCurves,
        int samples,
        Study.Settings settings) {
    /**
     * A method's reliability at all the requested times, over which its errors are averaged.
     *
     * @param rows its indices in {@link Layout#estimates}
     */
    public record Curve(int method, String name, double k, List<Integer> rows) {}
    /** One row: a method, one of its targets and one of its bands, each by index. An estimate has the band -1. */
    public record Line(int method, int target, int band, double truth) {}

    /** Makes the layouts of cells, and reuses the targets compiled for earlier ones. It is not thread-safe. */
    public static final class Maker {
        private record Question(TargetRequest request, JointModel truth, JointModel fitted) {}

        /** The same targets of the fitted model and of the true one. */
        private record Answer(List<Target> fitted, Targets truths, List<TargetRequest.Curve> curves) {}

        private final Study.Settings settings;

        private final Map<Question, Answer> known = new HashMap<>();

        public Maker(Study.Settings settings) {
            this.settings = settings;
        }

        private static Answer answer(Question question) {
            TargetRequest request = question.request.under(question.truth, question.fitted);
            return new Answer(
                    request.targets(question.fitted),
                    new Targets(question.truth, request.targets(question.truth)),
                    request.curves(question.fitted));
        }

        public Layout of(Cell cell) {
            List<Double> times = cell.scenario().targets().cellTimes(cell.model(), cell.values());
            Layout layout = new Layout(
                    new ArrayList<>(),
                    new ArrayList<>(),
                    times,
                    new ArrayList<>(),
                    new ArrayList<>(),
                    new ArrayList<>(),
                    new ArrayList<>(),
                    cell.sizes().size(),
                    settings);
            for (Method given : cell.methods()) {
                boolean isTrueModel = given.model().equals(cell.model());
                Method method = isTrueModel ? given.withConstants(cell.values()) : given;
                Answer answer = known.computeIfAbsent(
                        new Question(cell.scenario().targets(), cell.model(), method.model()), Maker::answer);
                answer.truths.setCellTimes(layout.cellTimes);
                List<Target> targets = new ArrayList<>(isTrueModel ? method.parameterTargets() : List.of());
                int parameters = targets.size();
                targets.addAll(answer.fitted);
                int firstRow = layout.estimates.size() + parameters;
                answer.curves.forEach(curve -> layout.curves.add(new Curve(
                        layout.methods.size(),
                        curve.name(),
                        curve.k(),
                        curve.targets().stream().map(index -> firstRow + index).toList())));
                layout.add(
                        method,
                        targets,
                        i -> i < parameters
                                ? cell.values()[targets.get(i).parameter()]
                                : answer.truths.value(i - parameters, cell.values()));
            }
            layout.curves.stream().filter(curve -> curve.rows.size() > 1).forEach(layout.longCurves::add);
            return layout;
        }
    }

    private void add(Method method, List<Target> own, IntToDoubleFunction truths) {
        List<Method.BandName> bands = method.bands();
        for (int target = 0; target < own.size(); target++) {
            double truth = truths.applyAsDouble(target);
            estimates.add(new Line(methods.size(), target, -1, truth));
            for (int band = 0; band < bands.size(); band++) {
                if (bands.get(band).interval().covers(own.get(target))) {
                    intervals.add(new Line(methods.size(), target, band, truth));
                }
            }
        }
        methods.add(method);
        targets.add(own);
    }

    public Target target(Line line) {
        return targets.get(line.method).get(line.target);
    }

    public Method.BandName band(Line line) {
        return methods.get(line.method).bands().get(line.band);
    }
}
