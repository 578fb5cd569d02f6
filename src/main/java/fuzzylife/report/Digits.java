package fuzzylife.report;

import fuzzylife.numerics.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Rounds a value to the precision of its Monte Carlo error. */
final class Digits {
    private static final int WITHOUT_ERROR = 4;

    private Digits() {}

    /** The error keeps one digit, or two if it begins with 1 or 2, and the value ends at the same place. */
    static Display.Entry entry(double value, double error, boolean showError, Display.Standing standing) {
        if (Double.isNaN(value)) {
            return Display.Entry.EMPTY;
        }
        if (!(error > 1e-12 * Math.abs(value)) || !Double.isFinite(value + error)) {
            String text =
                    Decimals.rounded(value, value == Math.rint(value) && Math.abs(value) < 1e9 ? 9 : WITHOUT_ERROR);
            return new Display.Entry(text, showError && error == 0 ? "0" : "", standing, false);
        }
        BigDecimal rough = new BigDecimal(error).round(new MathContext(2));
        int leading = rough.precision() - rough.scale() - 1;
        int place = leading - (rough.scaleByPowerOfTen(-leading).intValue() < 3 ? 1 : 0);
        BigDecimal rounded = new BigDecimal(value).setScale(-place, RoundingMode.HALF_EVEN);
        int size = Math.max(leading, rounded.precision() - rounded.scale() - 1);
        int exponent = size < -4 || size > 6 ? size : 0;
        BigDecimal roundedError = new BigDecimal(error).setScale(-place, RoundingMode.HALF_EVEN);
        return new Display.Entry(
                text(rounded, exponent), showError ? text(roundedError, exponent) : "", standing, false);
    }

    static String withError(double value, double error) {
        return entry(value, error, false, Display.Standing.NONE).value();
    }

    static String percent(double share) {
        return Decimals.rounded(100 * share, 3) + "%";
    }

    private static String text(BigDecimal number, int exponent) {
        return number.scaleByPowerOfTen(-exponent).toPlainString() + (exponent == 0 ? "" : "e" + exponent);
    }
}
