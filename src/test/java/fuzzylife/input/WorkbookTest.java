package fuzzylife.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import fuzzylife.Cli;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Workbooks written part by part, as the libraries that make them do. */
class WorkbookTest {
    /** The cell styles 0 to 6. */
    private static final String STYLES =
            "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='[h]:mm'/><numFmt numFmtId='165' formatCode='0.0&quot; days&quot;_m'/></numFmts>"
                    + "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='27'/><xf numFmtId='58'/><xf numFmtId='164'/><xf numFmtId='165'/><xf numFmtId='18'/></cellXfs></styleSheet>";

    private static final String STRINGS = "<sst><si><r><t>ti</t></r><r><t>me</t></r><rPh><t>x</t></rPh></si></sst>";

    @TempDir
    Path folder;

    private static String links(String... kindsAndTargets) {
        return IntStream.range(0, kindsAndTargets.length / 2)
                .mapToObj(i -> "<Relationship Id='r" + i + "' Type='http://x/" + kindsAndTargets[2 * i] + "' Target='"
                        + kindsAndTargets[2 * i + 1] + "'/>")
                .collect(Collectors.joining("", "<Relationships>", "</Relationships>"));
    }

    /** A word becomes a text cell, a number a plain one, and {@code 1@2} the number 1 in style 2. */
    private static String cell(String text) {
        return text.startsWith("<")
                ? text
                : text.matches("[a-z]+")
                        ? "<c t='inlineStr'><is><t>" + text + "</t></is></c>"
                        : "<c s='" + (text + "@0").split("@")[1] + "'><v>" + text.split("@")[0] + "</v></c>";
    }

    private Cli fit(String settings, boolean styled, String rows) throws IOException {
        Map<String, String> parts = new TreeMap<>(Map.of(
                "_rels/.rels",
                links("officeDocument", "/xl/workbook.xml"),
                "xl/_rels/workbook.xml.rels",
                links("worksheet", "sheets/1.xml", "styles", "styles.xml", "sharedStrings", "../xl/strings.xml"),
                "xl/workbook.xml",
                "<workbook xmlns:r='r'>" + settings + "<sheets><sheet name='Data' r:id='r0'/></sheets></workbook>",
                "xl/strings.xml",
                STRINGS,
                styled ? "xl/styles.xml" : "other.xml",
                STYLES,
                "xl/sheets/1.xml",
                Stream.of(rows.split(";", -1))
                        .map(row -> Stream.of(row.split(",", -1))
                                .map(WorkbookTest::cell)
                                .collect(Collectors.joining("", "<row>", "</row>")))
                        .collect(Collectors.joining("", "<worksheet><sheetData>", "</sheetData></worksheet>"))));
        Path file = folder.resolve("data.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return Cli.run("fit", file, "--family", "exponential", "--format", "json");
    }

    /** The last column is the exponential mean. Day 45292 is 1 January 2024, or with the calendar of 1904 day 43830. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            `` | <c t='s'><v>0</v></c>;10@5;2E1 | 15
            `` | time;0.5@4;1.5@4 | 24
            `` | start,end;45292@1,45302@2;45292@3,<c t='d'><v>2024-01-21T00:00:00</v></c> | 15
            <workbookPr date1904='1'/> | start,end;43830@1,<c t='d'><v>2024-01-21</v></c> | 20
            `` | lower,upper;10,10;20,<c t='str'><f>x</f><v></v></c> | 30
            `` | time,censored;10,<c><f>x</f><v>0</v></c>;20,<c t='b'><v>1</v></c> | 30
            `` | time,note;<c r='A2'><v>10</v></c>,<c r='D2' t='e'><v>#REF!</v></c> | 10
            """)
    void cellsAreReadAsTheyAreShown(String settings, String rows, double mean) throws IOException {
        JsonObject fit = fit(settings, true, rows).json();
        assertThat(LayoutsTest.mean(fit)).isCloseTo(mean, within(1e-9));
        assertThat(Cli.warnings(fit)).isEmpty();
    }

    @Test
    void stylesMayBeMissing() throws IOException {
        assertThat(LayoutsTest.mean(fit("", false, "time;10@1;20").json())).isCloseTo(15, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            time;45292@2 | is a date
            time;45292@3 | is a date
            time;0.5@6 | is a date
            time,censored;10,<c><f>x</f><v>0</v></c>;20,1 | line 2: the column 'censored' holds a formula that was never calculated
            time,cause;10,<c><f>x</f><v/></c> | never calculated
            time,cause;10,<c t='e'><v>#N/A</v></c> | the error #N/A
            time;<c r='XFE2'><v>1</v></c> | limit of 16,384 columns
            time;<c><v>1</c> | is damaged
            time;<c t='s'><v>9</v></c> | is damaged
            """)
    void aCellThatHoldsNoTimeIsRefused(String rows, String words) throws IOException {
        fit("<calcPr fullCalcOnLoad='1'/>", true, rows).failed(2, words);
    }

    /** A writer that stored one result may have stored them all. */
    @Test
    void aZeroAmongStoredResultsIsADoubt() throws IOException {
        JsonObject fit = fit(
                        "<calcPr fullCalcOnLoad='1'/>",
                        true,
                        "time,censored;10,<c><f>x</f><v>0</v></c>;20,<c><f>x</f><v>1</v></c>")
                .json();
        assertThat(LayoutsTest.mean(fit)).isCloseTo(30, within(1e-9));
        assertThat(Cli.warnings(fit)).contains("'censored'", "formulas");
    }
}
