package fuzzylife.input;

import fuzzylife.family.Domain;
import fuzzylife.fuzzy.Trapezoid;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options of {@code fit} that say how to read a data file. The Java API takes the same ones. */
public final class DataArguments {
    private static final Map<String, Character> SEPARATORS =
            new TreeMap<>(Map.of("comma", ',', "semicolon", ';', "tab", '\t', "bar", '|', "space", ' '));

    @Option(names = "--recorded", paramLabel = "floor|round", description = "Plain times were floored or rounded.")
    @Nullable
    String recorded;

    @Option(names = "--width", paramLabel = "W", description = "The width of their cells. Default: 1.")
    @Nullable
    Double width;

    @Option(
            names = "--core",
            split = ",",
            paramLabel = "A,B",
            hideParamSyntax = true,
            description = "The cell's core, as shares of the width. Default: 0,1.")
    List<Double> core = new ArrayList<>();

    @Option(
            names = "--columns",
            split = ",",
            paramLabel = "ROLE=HEADER",
            description = "Name columns, as in time=Hours; or list the roles of a file with no header.")
    List<String> columns = new ArrayList<>();

    @Option(names = "--by", paramLabel = "COLUMN", description = "Fit each group of this column by itself.")
    @Nullable
    String by;

    @Option(names = "--as-of", paramLabel = "DATE", description = "Units with no end date are censored on this day.")
    @Nullable
    String asOf;

    @Option(
            names = "--date-order",
            paramLabel = "dmy|mdy|ymd",
            description = "The order within dates, where the file leaves it open.")
    @Nullable
    String dateOrder;

    @Option(
            names = "--separator",
            paramLabel = "NAME",
            description = "comma, semicolon, tab, bar or space, where the file leaves it open.")
    @Nullable
    String separator;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "The decimal mark, where the file leaves it open.")
    @Nullable
    String decimal;

    @Option(
            names = "--layout",
            paramLabel = "corners|spreads",
            description = "Whether the columns are corners, or a core and two spreads.")
    @Nullable
    String layout;

    @Option(names = "--status-one", paramLabel = "failed|censored", description = "What 1 means in a status column.")
    @Nullable
    String statusOne;

    @Option(
            names = "--censored-label",
            paramLabel = "TEXT",
            description = "The entry of the cause or status column that marks a censored unit. Repeatable.")
    List<String> censoredLabels = new ArrayList<>();

    @Option(
            names = "--masked-label",
            paramLabel = "TEXT",
            description = "The entry of the cause column that marks a failure by an unknown cause.")
    @Nullable
    String maskedLabel;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
    @Nullable
    String sheet;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The code page of a file that is not Unicode. Default: windows-1252.")
    @Nullable
    Charset encoding;

    public static DataOptions parse(String... words) {
        DataArguments arguments = new DataArguments();
        try {
            new CommandLine(arguments).setExpandAtFiles(false).parseArgs(words);
        } catch (CommandLine.ParameterException wrong) {
            throw new BadInput(String.valueOf(wrong.getMessage()));
        }
        return arguments.options();
    }

    private static <E extends Enum<E>> @Nullable E choose(String option, @Nullable String given, E[] choices) {
        return given == null ? null : Names.choose("value of " + option, given, Names.all(choices));
    }

    public DataOptions options() {
        if (maskedLabel != null && censoredLabels.contains(maskedLabel)) {
            throw new BadInput("--masked-label and --censored-label must differ");
        }
        if (by != null && columns.stream().anyMatch(entry -> !entry.contains("="))) {
            throw new BadInput(
                    "--by names a header; in a file with none, give that column the role group in --columns");
        }
        return new DataOptions(
                Stream.concat(columns.stream(), Stream.ofNullable(by).map(name -> "group=" + name))
                        .toList(),
                choose("--decimal", decimal, DataOptions.Decimal.values()),
                choose("--layout", layout, DataOptions.Layout.values()),
                choose("--status-one", statusOne, DataOptions.Status.values()),
                List.copyOf(censoredLabels),
                maskedLabel,
                sheet,
                encoding,
                cells(),
                separator == null ? null : Names.choose("value of --separator", separator, SEPARATORS),
                choose("--date-order", dateOrder, DataOptions.DateOrder.values()),
                asOf);
    }

    private DataOptions.@Nullable Cells cells() {
        if (recorded == null) {
            if (width != null || !core.isEmpty()) {
                throw new BadInput("--width and --core need --recorded floor or --recorded round");
            }
            return null;
        }
        double shift = Names.choose("value of --recorded", recorded, new TreeMap<>(Map.of("floor", 0.0, "round", 0.5)));
        double[] shares = core.isEmpty()
                ? new double[] {0, 1}
                : core.stream().mapToDouble(share -> share).toArray();
        if (!Trapezoid.isCore(shares)) {
            throw new BadInput("--core must be two shares A,B of the width with 0 <= A <= B <= 1, such as 0.5,0.5");
        }
        if (width != null && !Domain.POSITIVE.contains(width)) {
            throw new BadInput("--width must be above 0");
        }
        return new DataOptions.Cells(shift, width == null ? 1 : width, shares[0], shares[1]);
    }
}
