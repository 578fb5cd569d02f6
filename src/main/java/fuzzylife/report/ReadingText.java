package fuzzylife.report;

import fuzzylife.family.JointModel;
import fuzzylife.input.BadInput;
import fuzzylife.input.Data;
import fuzzylife.numerics.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What was read, in sentences. */
public final class ReadingText {
    /** At most this many unused columns are named; the JSON has them all. */
    private static final int MOST_UNUSED_NAMED = 40;

    private ReadingText() {}

    /** For one sample, or those of strength and stress. */
    public static List<String> of(List<Data> files) {
        List<String> lines = new ArrayList<>();
        for (int stratum = 0; stratum < files.size(); stratum++) {
            Data data = files.get(stratum);
            lines.add("Read " + units(data.sample().total()) + " units "
                    + (files.size() == 1 ? "" : "of " + JointModel.STRENGTH_AND_STRESS.get(stratum) + " ") + "from "
                    + data.name() + ": "
                    + data.census().entrySet().stream()
                            .filter(kind ->
                                    kind.getValue() > 0 || !kind.getKey().startsWith("left"))
                            .map(kind -> units(kind.getValue()) + " " + kind.getKey())
                            .collect(Collectors.joining(", "))
                    + ".");
            data.marks().forEach((mark, count) -> {
                if (count > 0) {
                    lines.add(units(count) + " of them "
                            + (mark.equals("masked") ? "failed by an unknown cause." : "entered late."));
                }
            });
            if (!data.columns().isEmpty()) {
                lines.add(columns(data.columns()));
            }
            if (!data.causes().isEmpty()) {
                lines.add(IntStream.range(0, data.causes().size())
                        .mapToObj(i -> "cause" + (i + 1) + " is "
                                + BadInput.quote(data.causes().get(i)))
                        .collect(Collectors.joining(", ", "Causes: ", ".")));
            }
            data.remarks().notes().forEach(note -> lines.add("Note: " + note + "."));
        }
        return lines;
    }

    private static String units(double count) {
        return count == Math.rint(count) ? Decimals.grouped((long) count) : Decimals.rounded(count, 6);
    }

    private static String columns(Map<String, String> roles) {
        Map<Boolean, List<String>> headers = roles.keySet().stream()
                .collect(Collectors.partitioningBy(header -> "ignore".equals(roles.get(header))));
        List<String> unused = headers.getOrDefault(true, List.of());
        return headers.getOrDefault(false, List.of()).stream()
                        .map(header -> BadInput.quote(header) + " as " + roles.get(header))
                        .collect(Collectors.joining(", ", "Columns: ", ""))
                + (unused.isEmpty()
                        ? ""
                        : unused.stream()
                                .limit(MOST_UNUSED_NAMED)
                                .map(BadInput::quote)
                                .collect(Collectors.joining(", ", "; not used: ", "")))
                + (unused.size() > MOST_UNUSED_NAMED ? " and " + (unused.size() - MOST_UNUSED_NAMED) + " more." : ".");
    }
}
