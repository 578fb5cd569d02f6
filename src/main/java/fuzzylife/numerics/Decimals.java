package fuzzylife.numerics;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers as text, the same on every JDK and in every locale. */
public final class Decimals {
    private Decimals() {}

    /** The fewest digits that read back as the same double: 20, 1.5, 1e-9. {@code Double.toString} varies by JDK. */
    public static String shortest(double value) {
        if (!Double.isFinite(value)) {
            return rounded(value, 1);
        }
        BigDecimal exact = new BigDecimal(value);
        for (int digits = 15; ; digits++) {
            BigDecimal candidate = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
            if (Double.parseDouble(candidate.toString()) == value) {
                return text(candidate.stripTrailingZeros(), 15);
            }
        }
    }

    /** With this many significant digits at most. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "NaN" : value > 0 ? "inf" : "-inf";
        }
        return text(new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros(), 9);
    }

    /** With commas between thousands. */
    public static String grouped(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** Such as "1 cell" and "2,000 cells". */
    public static String counted(long count, String noun) {
        return grouped(count) + " " + noun + (count == 1 ? "" : "s");
    }

    private static String text(BigDecimal value, int longestPlain) {
        int exponent = value.precision() - value.scale() - 1;
        if (exponent >= -6 && exponent < longestPlain) {
            return value.toPlainString();
        }
        return value.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}
