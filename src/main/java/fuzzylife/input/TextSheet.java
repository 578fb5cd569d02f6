package fuzzylife.input;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import fuzzylife.numerics.Decimals;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Delimited text under one guess at its separator. */
record TextSheet(String name, String text, char separator) implements Sheet {
    private static final int LONGEST_CELL = 16 << 20;

    /** The start of a file from R: a quoted header, then a quoted row name. The separator follows that name. */
    private static final Pattern ROW_NAME = Pattern.compile("\\A\"[^\\n]*\\n\"[^\"\\n]*\"([,;|\\t]| (?=[^\\s,;|]))");

    private static final Pattern DECLARED = Pattern.compile("\\A\"?sep=(.)\"?[,;\\t]*\\n", Pattern.CASE_INSENSITIVE);

    /**
     * The text under each separator worth trying, likeliest first. The tab also serves for a file of one column, whose
     * decimal commas must not split it.
     */
    static List<Sheet> candidates(String name, String text) {
        Matcher declared = DECLARED.matcher(text);
        if (declared.lookingAt() && !declared.group(1).equals("\"")) {
            return List.of(new TextSheet(
                    name, text.substring(declared.end() - 1), declared.group(1).charAt(0)));
        }
        Matcher named = ROW_NAME.matcher(text);
        return ((named.lookingAt() ? named.group(1) : "") + "\t;,| ")
                .chars()
                .distinct()
                .<Sheet>mapToObj(mark -> new TextSheet(name, text, (char) mark))
                .toList();
    }

    @Override
    public void read(Predicate<Line> visitor) {
        long last = 0;
        boolean anyQuotes = text.indexOf('"') >= 0;
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(true)
                .maxBufferSize(2 * LONGEST_CELL)
                .build(
                        de.siegmar.fastcsv.reader.CsvRecordHandler.of(
                                limits -> limits.maxFields(MOST_COLUMNS).maxFieldSize(LONGEST_CELL)),
                        new StringReader(text))) {
            for (CsvRecord record : reader) {
                last = record.getStartingLineNumber();
                List<String> fields = record.getFields();
                if (anyQuotes) {
                    checkQuotes(last, fields);
                }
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
            throw BadInput.at(name, last + 1, explain(broken));
        }
    }

    /** The library tells its limits apart only in its messages. */
    private String explain(Exception broken) {
        if ((broken.getMessage() + broken.getCause()).contains(MOST_COLUMNS + " fields")) {
            return "this row has more than the limit of " + Decimals.grouped(MOST_COLUMNS)
                    + " columns; a file takes one observation on each line";
        }
        boolean unclosed = text.chars().filter(character -> character == '"').count() % 2 == 1;
        return unclosed && text.lines().allMatch(line -> line.length() <= LONGEST_CELL)
                ? "this cannot be read as CSV; look for a quote that is never closed"
                : "a cell or a row is too long; the limit is " + Decimals.grouped(LONGEST_CELL)
                        + " characters in a cell, and four times that in a row";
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
