package fuzzylife.input;

import fuzzylife.fuzzy.Feature;
import fuzzylife.fuzzy.Sample;
import fuzzylife.numerics.Decimals;
import java.util.stream.DoubleStream;

/** Writes a sample as a data file that reads back to the same bits. */
public final class SampleFile {
    /** Stands for an unknown cause. A file that has it is read with {@code --masked-label}. */
    public static final String MASKED_LABEL = "?";

    private SampleFile() {}

    public static String text(Sample sample, boolean withCauses) {
        boolean withEntries = sample.has(Feature.LATE_ENTRY);
        StringBuilder text = new StringBuilder("lower,core_lower,core_upper,upper,count" + (withCauses ? ",cause" : "")
                + (withEntries ? ",entry\n" : "\n"));
        for (int row = 0; row < sample.size(); row++) {
            DoubleStream.of(sample.lower(row), sample.coreLower(row), sample.coreUpper(row), sample.upper(row))
                    .forEach(corner -> text.append(Decimals.shortest(corner)).append(','));
            text.append((long) sample.count(row));
            if (withCauses) {
                text.append(',')
                        .append(
                                sample.cause(row) > 0
                                        ? String.valueOf(sample.cause(row))
                                        : sample.isCensored(row) ? "" : MASKED_LABEL);
            }
            text.append(withEntries ? "," + Decimals.shortest(sample.entry(row)) : "")
                    .append('\n');
        }
        return text.toString();
    }
}
