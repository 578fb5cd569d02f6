package fuzzylife.report;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import fuzzylife.fit.Criteria;
import fuzzylife.fit.FitResult;
import fuzzylife.fit.Fits;
import fuzzylife.goodness.Goodness;
import fuzzylife.input.Data;
import fuzzylife.table.Row;
import fuzzylife.table.Table;
import java.io.IOException;
import java.io.Writer;
import java.util.function.Function;
import java.util.stream.Stream;

/** A fit for programs to read, at full precision. */
public final class FitExport {
    private FitExport() {}

    public static void printJson(Fits fits, Writer out) throws IOException {
        Gson gson = new Gson();
        Criteria criteria = fits.criteria();
        JsonObject fields = new JsonObject();
        fields.add("warnings", gson.toJsonTree(fits.warnings()));
        fields.addProperty("family", fits.family());
        fields.addProperty(
                "estimator",
                fits.methods().isEmpty() ? fits.first().method().estimator().name() : String.join(",", fits.methods()));
        fields.add("data", census(fits.data().get(0)));
        fields.add("log_likelihood", Format.json(criteria.logLikelihood()));
        fields.add("aic", Format.json(criteria.aic()));
        fields.add("bic", Format.json(criteria.bic()));
        fields.add("notes", gson.toJsonTree(fits.allNotes()));
        if (fits.data().size() > 1) {
            fields.add("stress_data", census(fits.data().get(1)));
        }
        fields.add("aicc", Format.json(criteria.aicc()));
        fields.add("hqic", Format.json(criteria.hqic()));
        for (int stratum = 0; stratum < fits.data().size(); stratum++) {
            String prefix = stratum == 0 ? "" : "stress_";
            Row values = new Row(FitRows.valuesOf(
                    fits.keys().isEmpty() ? fits.first().goodness().get(stratum) : Goodness.NONE));
            for (int i = 0; i < FitRows.GOODNESS.size(); i++) {
                fields.add(prefix + FitRows.GOODNESS.get(i).name(), Format.json(values.number(i)));
            }
            fields.add(
                    prefix + "columns", gson.toJsonTree(fits.data().get(stratum).columns()));
        }
        Stream<Table> tables = Stream.<Function<FitResult, Table>>of(
                        FitRows::estimates, FitRows::intervals, FitRows::statistics, FitRows::ranking)
                .map(table -> FitRows.ofAll(fits, table));
        Format.printJson(
                fields,
                Stream.concat(tables, fits.keys().isEmpty() ? Stream.empty() : Stream.of(FitRows.groups(fits)))
                        .toList(),
                out);
    }

    private static JsonObject census(Data data) {
        JsonObject json = new JsonObject();
        json.addProperty("units", FitRows.amount(data.sample().total()));
        data.census().forEach((kind, count) -> json.addProperty(kind.replace('-', '_'), FitRows.amount(count)));
        json.add("causes", new Gson().toJsonTree(data.causes()));
        data.marks().forEach((mark, count) -> json.addProperty(mark.replace('-', '_'), FitRows.amount(count)));
        return json;
    }

    /** The ranking if there is one; else each estimate, once for each of its intervals. */
    public static void printCsv(Fits fits, boolean tested, Writer out) throws IOException {
        Format.printCsv(
                FitRows.ofAll(fits, fit -> fit.ranking().isEmpty() ? FitRows.flat(fit, tested) : FitRows.ranking(fit)),
                out);
    }
}
