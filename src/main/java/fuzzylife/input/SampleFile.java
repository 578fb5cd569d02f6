package fuzzylife.input;

import fuzzylife.fuzzy.Sample;
import fuzzylife.numerics.Decimals;
import java.util.stream.DoubleStream;

/** Writes a sample as a data file that reads back to the same bits. */
public final class SampleFile {
    private SampleFile() {}

    public static String text(Sample sample, boolean withCauses) {
        StringBuilder text =
                new StringBuilder("lower,core_lower,core_upper,upper,count" + (withCauses ? ",cause\n" : "\n"));
        for (int row = 0; row < sample.size(); row++) {
            DoubleStream.of(sample.lower(row), sample.coreLower(row), sample.coreUpper(row), sample.upper(row))
                    .forEach(corner -> text.append(Decimals.shortest(corner)).append(','));
            text.append((long) sample.count(row));
            text.append(!withCauses ? "" : sample.cause(row) == 0 ? "," : "," + sample.cause(row))
                    .append('\n');
        }
        return text.toString();
    }
}
