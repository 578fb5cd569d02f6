package fuzzylife.input;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a user says about a data file where it cannot speak for itself. Null leaves a matter to the file.
 *
 * @param columns entries {@code role=header}; or, for a file with no header, the role of each column in turn
 * @param censoredLabels the entries of the cause or status column that mark a censored unit
 * @param maskedLabel the entry that marks a failure by an unknown cause
 * @param cells how plain times were floored or rounded
 * @param asOf the date at which units with no end date are censored
 */
public record DataOptions(
        List<String> columns,
        @Nullable Decimal decimal,
        @Nullable Layout layout,
        @Nullable Status statusOne,
        List<String> censoredLabels,
        @Nullable String maskedLabel,
        @Nullable String sheet,
        @Nullable Charset encoding,
        @Nullable Cells cells,
        @Nullable Character separator,
        @Nullable DateOrder dateOrder,
        @Nullable String asOf) {
    public static final DataOptions NONE = new DataArguments().options();

    /** The order of day, month and year in a date. */
    public enum DateOrder {
        DMY,
        MDY,
        YMD
    }

    /** The decimal mark. */
    public enum Decimal {
        POINT,
        COMMA
    }

    /** Whether the outer columns of a fuzzy number are its ends, or its distances from the core. */
    public enum Layout {
        CORNERS,
        SPREADS
    }

    /** What became of a unit. */
    public enum Status {
        FAILED,
        CENSORED
    }

    /** A time t stands for the cell that begins {@code shift} widths before it, with this core. */
    public record Cells(double shift, double width, double coreFrom, double coreTo) {}
}
