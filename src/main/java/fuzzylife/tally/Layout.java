package fuzzylife.tally;

import fuzzylife.analysis.Method;
import fuzzylife.estimand.Target;
import fuzzylife.estimand.TargetReader;
import fuzzylife.family.Model;
import fuzzylife.numerics.Elementary;
import fuzzylife.study.Cell;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The rows of a cell's tallies, with their true values. */
public record Layout(List<Method> methods, List<List<Target>> targets, List<Line> estimates, List<Line> intervals) {
    /** One row: a method and one of its targets, by index, and for an interval one of its bands. */
    public record Line(int method, int target, int band, double truth) {}

    /** Lays out cell after cell on one thread. */
    public static final class Maker {
        private final Map<Model, TargetReader> readers = new HashMap<>();

        public Layout of(Cell cell) {
            TargetReader truth = readers.computeIfAbsent(cell.model(), TargetReader::new);
            List<Target> reliabilities = cell.scenario()
                    .reliability()
                    .targets(cell.model(), share -> truth.law(0, cell.values()).lifetime(-Elementary.log1p(-share)));
            Layout layout = new Layout(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
            for (Method given : cell.methods()) {
                boolean isTrueFamily = given.model().equals(cell.model());
                Method method = isTrueFamily ? given.withConstants(cell.values()) : given;
                List<Target> targets = new ArrayList<>(isTrueFamily ? method.parameterTargets() : List.of());
                targets.addAll(reliabilities);
                List<Method.Band> bands = method.bands();
                for (int target = 0; target < targets.size(); target++) {
                    double value = truth.value(targets.get(target), cell.values());
                    layout.estimates.add(new Line(layout.methods.size(), target, -1, value));
                    for (int band = 0; band < bands.size(); band++) {
                        if (bands.get(band).interval().covers(targets.get(target))) {
                            layout.intervals.add(new Line(layout.methods.size(), target, band, value));
                        }
                    }
                }
                layout.methods.add(method);
                layout.targets.add(targets);
            }
            return layout;
        }
    }

    public Target target(Line line) {
        return targets.get(line.method).get(line.target);
    }

    public Method.Band band(Line line) {
        return methods.get(line.method).bands().get(line.band);
    }
}
