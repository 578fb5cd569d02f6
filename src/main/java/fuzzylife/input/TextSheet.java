package fuzzylife.input;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Delimited text under one guess at its separator. */
record TextSheet(String name, String text, char separator) implements Sheet {
    private static final Pattern DECLARED = Pattern.compile("\\A\"?sep=(.)\"?[,;\\t]*\\n", Pattern.CASE_INSENSITIVE);

    /** The readings worth trying, likeliest first. A tab leaves a single column whole, decimal commas and all. */
    static List<Sheet> candidates(String name, String text) {
        Matcher declared = DECLARED.matcher(text);
        if (declared.lookingAt() && !declared.group(1).equals("\"")) {
            return List.of(new TextSheet(
                    name, text.substring(declared.end() - 1), declared.group(1).charAt(0)));
        }
        // R quotes its row names and may give them no header.
        String separators =
                text.startsWith("\"") && text.startsWith("\"1\",", text.indexOf('\n') + 1) ? ",\t;| " : "\t;,| ";
        return separators
                .chars()
                .<Sheet>mapToObj(mark -> new TextSheet(name, text, (char) mark))
                .toList();
    }

    @Override
    public void read(Predicate<Line> visitor) {
        long last = 0;
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(true)
                .ofCsvRecord(text)) {
            for (CsvRecord record : reader) {
                last = record.getStartingLineNumber();
                List<String> fields = record.getFields();
                checkQuotes(last, fields);
                Line line = Line.of(
                        last,
                        separator == ' '
                                ? fields.stream()
                                        .filter(field -> !field.isEmpty())
                                        .toList()
                                : fields);
                if (!line.isBlank() && !visitor.test(line)) {
                    return;
                }
            }
        } catch (CsvParseException | IOException broken) {
            throw BadInput.at(name, last + 1, "this cannot be read as CSV; look for a quote that is never closed");
        }
    }

    /** A note may span lines, but a stray quote that swallows the rows below it must not pass as one. */
    private void checkQuotes(long line, List<String> fields) {
        for (String field : fields) {
            int end = field.indexOf('\n');
            if (end >= 0 && fields.size() > 1) {
                boolean likeRow = field.substring(end + 1)
                        .lines()
                        .anyMatch(
                                next -> next.chars().filter(c -> c == separator).count() >= fields.size() - 1
                                        && next.matches(".*\\d.*"));
                if (likeRow) {
                    throw BadInput.at(
                            name, line, "a quote opens here and takes in the rows below it; close or remove it");
                }
            }
        }
    }
}
