package fuzzylife.api;

import static org.apiguardian.api.API.Status.STABLE;

import fuzzylife.fuzzy.Sample;
import fuzzylife.input.BadInput;
import fuzzylife.input.Data;
import fuzzylife.input.DataArguments;
import fuzzylife.input.DataBuilder;
import fuzzylife.input.DataFile;
import fuzzylife.input.Remarks;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;

/** A sample for {@link FuzzyLife#fit}, from a program or from a file. Bad input throws {@link BadInput}. */
@API(status = STABLE, since = "1.1")
public final class Observations {
    private final Data data;

    private Observations(Data data) {
        this.data = data;
    }

    /** Causes become {@code cause1}, {@code cause2} and so on in the sorted order of their labels. */
    public static Observations of(List<Observation> observations) {
        DataBuilder builder = new DataBuilder();
        int index = 0;
        for (Observation observation : observations) {
            String fault = observation.addTo(builder);
            if (fault != null) {
                throw new BadInput("observation " + index + ": " + fault);
            }
            index++;
        }
        if (builder.isEmpty()) {
            throw new BadInput("there are no observations");
        }
        return new Observations(builder.build("the observations", Map.of(), new Remarks(), true));
    }

    /** Reads a data file, with the options that {@code fit} has for that, such as {@code "--masked-label", "?"}. */
    public static Observations read(Path file, String... options) {
        return new Observations(DataFile.read(file.toString(), DataArguments.parse(options)));
    }

    /** The observations of each group in order, if they were read with {@code --by}; else none. */
    public Map<String, Observations> groups() {
        Map<String, Observations> groups = new LinkedHashMap<>();
        data.groups().forEach((name, group) -> groups.put(name, new Observations(group)));
        return groups;
    }

    /** A copy, since a sample keeps working memory and these observations may be fitted on several threads. */
    Data data() {
        return new Data(
                data.name(),
                new Sample().copy(data.sample()),
                data.causes(),
                data.columns(),
                data.remarks(),
                data.groups());
    }
}
