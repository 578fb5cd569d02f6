package fuzzylife.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import fuzzylife.analysis.Method;
import fuzzylife.family.Law;
import fuzzylife.family.Model;
import fuzzylife.family.Stratum;
import fuzzylife.numerics.Elementary;
import fuzzylife.study.Cell;
import fuzzylife.study.Study;
import fuzzylife.table.Row;
import fuzzylife.table.Table;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * For a study's page: each cell's true reliability and hazard against time, and those at each method's estimates. The
 * estimates are the parameters' medians if the study has them, and else their means.
 */
final class StudyCurves {
    private static final int POINTS = 30;

    /** Bounds the page's size. Later cells have no curves. */
    private static final int MOST_CURVES = 5000;

    /** The curves end at this cumulative hazard of the true law, where 2% survive. */
    private static final double LAST_HAZARD = 3.9;

    private final Table estimates;
    private final Trust trust;
    private final Map<Row, List<Row>> rows;
    private final Map<Model, Law> laws = new HashMap<>();

    private StudyCurves(StudyTables tables) {
        estimates = tables.estimates();
        trust = tables.trust(estimates);
        rows = estimates.groupBy(List.of("cell", "method", "target"));
    }

    /** By the cell's id, a list with an entry for each sample. */
    static JsonObject of(Study study, StudyTables tables) {
        JsonObject all = new JsonObject();
        StudyCurves curves = new StudyCurves(tables);
        for (int index = 0, count = 0; index < study.cells() && count < MOST_CURVES; index++) {
            Cell cell = study.cell(index);
            JsonArray samples = new JsonArray();
            cell.model().strata().forEach(stratum -> samples.add(curves.ofSample(cell, stratum)));
            all.add(cell.id(), samples);
            count += samples.size() * (1 + cell.methods().size());
        }
        return all;
    }

    private JsonObject ofSample(Cell cell, Stratum stratum) {
        Law law = laws.computeIfAbsent(stratum.model(), Law::new).at(stratum.values(cell.values()));
        double first = law.start();
        double last = law.lifetime(LAST_HAZARD);
        double[] times = IntStream.rangeClosed(1, POINTS)
                .mapToDouble(i -> first + (last - first) * i / POINTS)
                .toArray();
        JsonObject sample = new JsonObject();
        sample.addProperty("name", stratum.name());
        sample.add("start", Page.compact(first));
        sample.add("times", Page.rows(List.<double[]>of(times)).get(0));
        sample.add("truth", curves(law, times));
        JsonArray methods = new JsonArray();
        for (int i = 0; i < cell.methods().size(); i++) {
            String label = cell.scenario().methodLabels().get(i);
            double[] values = typical(cell, cell.methods().get(i), label);
            if (Arrays.stream(values).allMatch(Double::isFinite)) {
                JsonArray method = new JsonArray();
                method.add(label);
                method.add(curves(law.at(stratum.values(values)), times));
                methods.add(method);
            }
        }
        sample.add("methods", methods);
        return sample;
    }

    /** A method's median or mean parameters. Holds NaN if it fits another model, or a value is missing or unstable. */
    private double[] typical(Cell cell, Method method, String label) {
        if (!method.model().equals(cell.model())) {
            return new double[] {Double.NaN};
        }
        int[] at = estimates.indices(List.of("truth", "median_bias", "mean"));
        double[] values = method.withConstants(cell.values()).fixed().stream()
                .mapToDouble(value -> value)
                .toArray();
        for (int i = 0; i < values.length; i++) {
            for (Row row : rows.getOrDefault(
                    new Row(cell.id(), label, cell.model().parameters().get(i).name()), List.of())) {
                values[i] = row.get(at[1]) != null
                        ? row.number(at[0]) + row.number(at[1])
                        : trust.isUnstable(row, "mean") ? Double.NaN : row.number(at[2]);
            }
        }
        return values;
    }

    /** The reliabilities, and then the hazards. */
    private static JsonArray curves(Law law, double[] times) {
        double[] reliabilities = Arrays.stream(times)
                .map(time -> Elementary.exp(-law.cumulativeHazard(time)))
                .toArray();
        double[] hazards = Arrays.stream(times)
                .map(time ->
                        time <= law.start() ? 0 : Elementary.exp(law.logDensity(time) + law.cumulativeHazard(time)))
                .toArray();
        return Page.rows(List.of(reliabilities, hazards));
    }
}
