package fuzzylife.input;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The user's options for reading a data file. Where one is null, the reader works it out from the file.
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

    /**
     * A recorded time t stands for the cell from t - shift · width to t + (1 - shift) · width. The ends of its core are
     * given as shares of the width.
     */
    public record Cells(double shift, double width, double coreFrom, double coreTo) {}
}
