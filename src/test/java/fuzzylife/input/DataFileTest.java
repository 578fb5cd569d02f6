package fuzzylife.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fuzzylife.Cli;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataFileTest {
    private static final String CLEAN = "lower,peak,upper\n1.5,2,3.25\n4,5.5,7\n1200,1300,\n";
    private static final String SAMPLE =
            "lower,core_lower,core_upper,upper,count\n1.5,2,2,3.25,1\n4,5.5,5.5,7,1\n1200,1300,inf,inf,1\n";

    @TempDir
    Path folder;

    private Data read(byte[] bytes) throws IOException {
        return DataFile.read(Files.write(folder.resolve("data"), bytes).toString(), DataOptions.NONE);
    }

    private String rows(String text) throws IOException {
        Data data = read(text.getBytes(StandardCharsets.UTF_8));
        return SampleFile.text(data.sample(), !data.causes().isEmpty());
    }

    private Cli fit(String text, String options) {
        Path file = Cli.write(folder, "data.csv", text.replace('/', '\n'));
        return Cli.run(Stream.concat(
                        Stream.of("fit", file, "--format", "json", "--family", "exponential"),
                        Arrays.stream(options.split(" +")).filter(word -> !word.isEmpty()))
                .toArray());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                "\uFEFFlower,peak,upper\r\n1.5,2,3.25\r\n4,5.5,7\r\n1200,1300,NA\r\n",
                "lower;peak;upper\r1,5;2;3,25\r4;5,5;7\r1.200;1 300;inf",
                "sep=;\nmin;mode;max\n1.5;2;3.25\n4;5.5;7\n1200;1300;\n",
                "Left\tCentre\tRight\tnote\n1.5\t2\t3.25\tfirst, worn\n4\t5.5\t7\t\n1,200\t1,300\tInf\t\n",
                "\"\",\"a\",\"b\",\"c\"\n\"1\",1.5,2,3.25\n\"2\",4,5.5,7\n\"3\",1200,1300,NA\n",
                "\"lower\" \"peak\" \"upper\"\n\"1\" 1.5 2 3.25\n\"2\" 4 5.5 7\n\"3\" 1200 1300 NA\n",
                "Pump lives, 2024,,\n\n UPPER (h) , Peak , Lower bound\n,,\n7, 5.5 ,4\n\n,1300,1200\n3.25e0,2,+1.5\n",
                "lower,peak,upper,comment\n\"1,5\",2,\"3,25\",\"two\nlines\"\n4,\"5,5\",7,\n1200,1300,,\n",
                "a,m,b\n1.5,2,3.25\n4,5.5,7\n1200,1300,\n",
                "a,b,alpha,beta\n2,2,0.5,1.25\n5.5,5.5,1.5,1.5\n1300,1300,100,\n",
                "Lower, h;Peak, h;Upper, h\n1,5;2;3,25\n4;5,5;7\n1200;1300;\n",
                "peak,left spread,right spread\n2,0.5,1.25\n5.5,1.5,1.5\n1300,100,\n",
                "lower,peak,upper,censored\n1.5,2,3.25,no\n4,5.5,7,F\n1200,1300,1400,S\n"
            })
    void filesAsPeopleSaveThemReadAlike(String text) throws IOException {
        assertThat(rows(text)).isEqualTo(SAMPLE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "UTF-32", "windows-1252", "IBM850"})
    void everyUsualEncodingReadsAlike(String encoding) throws IOException {
        assertThat(SampleFile.text(
                        read(("Dur\u00e9es\n" + CLEAN).getBytes(encoding)).sample(), false))
                .isEqualTo(SAMPLE);
    }

    private static byte[] workbook(Consumer<Worksheet> filler) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            book.newWorksheet("About").value(0, 0, "Pump lives");
            Worksheet sheet = book.newWorksheet("Lives");
            sheet.value(2, 1, "lower");
            sheet.value(2, 2, "upper");
            sheet.value(3, 1, 1.234);
            sheet.value(3, 2, 2);
            sheet.value(5, 1, "7");
            filler.accept(sheet);
        }
        return bytes.toByteArray();
    }

    @Test
    void aWorkbookIsReadFromTheSheetThatHoldsLifetimes() throws IOException {
        Data data = read(workbook(sheet -> {}));
        assertThat(SampleFile.text(data.sample(), false)).endsWith("\n1.234,1.234,2,2,1\n7,7,inf,inf,1\n");
        assertThat(data.remarks().notes()).anyMatch(note -> note.contains("'Lives'"));
    }

    @Test
    void aDateInAWorkbookIsNotALifetime() throws IOException {
        byte[] dated = workbook(sheet -> {
            sheet.value(5, 2, java.time.LocalDate.of(2024, 5, 1));
            sheet.style(5, 2).format("d-mmm").set();
        });
        assertThatThrownBy(() -> read(dated)).hasMessageContaining("line 6").hasMessageContaining("a date");
    }

    @Test
    void openEndsAreCensoringAndCausesAreNumberedInSortedOrder() throws IOException {
        assertThat(rows("lower,upper,cause\n,3,10\n4,,\n5,5,9\n6,6,\n"))
                .endsWith("\n0,0,3,3,1,2\n4,4,inf,inf,1,\n5,5,5,5,1,1\n6,6,inf,inf,1,\n");
    }

    @Test
    void inALogicalColumnFIsFalse() throws IOException {
        assertThat(rows("time,failed\n2,F\n3,T\n")).endsWith("\n2,2,inf,inf,1\n3,3,3,3,1\n");
        assertThat(rows("time,failed\n2,F\n3,S\n")).endsWith("\n2,2,2,2,1\n3,3,inf,inf,1\n");
    }

    /** A slash stands for a new line. The last column is the exponential mean once the option is given. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time/1,234/2,500 | --decimal comma | 1.867
            time/"1,234"/"2,500" | --decimal point | 1867
            time;unit/1.234;a/2.500;b | --decimal comma | 1867
            time,status/2,1/4,0/6,0 | --status-one failed | 12
            time,status/2,1/4,0/6,0 | --status-one censored | 6
            a,b,c,d/4,4,0,0/6,6,0,0 | --layout spreads | 5
            time,n/2,3/6,1 | --columns count=n | 3
            Betrieb,Ort/2,x/6,y | --columns time=Betrieb | 4
            """)
    void whatIsAmbiguousNamesTheOptionThatSettlesIt(String text, String option, double mean) {
        fit(text, "").failed(2, option.split(" ")[0], "line");
        assertThat(Cli.value(fit(text, option).json(), "estimates", "estimate", "target", "mean"))
                .isCloseTo(mean, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lower,upper/1,2//5,3 | line 4: the times are out of order
            time/1/about 3 | line 3: 'about 3' in the column 'time' is not a number
            time/1/NaN | line 3
            time/1/0x10 | line 3
            time/1/5d | line 3
            time,note/1,a/,b | line 3: the time is missing
            time/-2 | line 2: a lifetime cannot be negative
            lower,upper/1,2/3,5,4,5 | line 3: this row has more cells
            lower,upper/1,2/3 | line 3: this row ends before
            lower;upper/1,5;2/3.25;4 | line 3: '3.25'
            time,count/1,2.5 | line 2: the count must be a whole number
            time,note/1,"open/2,b/3,c | line 2: a quote opens here
            7/time/1 | line 1: these numbers stand above the header
            time,lower,upper/2,1,3 | line 1: these columns mix layouts
            lower,left,upper/1,2,3 | could be the column lower
            lower,upper,failed/1,,1 | line 2: this unit is marked as failed
            time,cause/1,0/2,1 | --censored-label
            time,cause/1,Wear/2,wear. | line 3: the cause 'wear.' is nearly the earlier 'Wear'
            time,cause/12,1.0/30,0.0 | line 3: the cause '0'
            time,cause/12,wear/30,none | --censored-label none
            unit,time/a,12/Total,12 | line 3: this looks like a summary row
            Time, h/12,5/30,2 | write the unit in brackets
            time,note/12,"cracked//13,ok/14,5" bolt | line 2: a quote opens here
            lower,upper | no observations
            1,2/3,4 | --columns lower,peak,upper
            """)
    void aFaultIsNamedWithItsLine(String text, String message) {
        fit(text, "").failed(2, message);
    }

    @Test
    void theOutputSaysWhatWasReadAndWhatWasNot() {
        Cli done = fit("Title/lower,upper,count,rig/1,1,2,x/2,3,4,x/5,,8,y/,1,1,y/9,9,0,z", "")
                .succeeded();
        assertThat(done.err())
                .contains(
                        "15 units",
                        "2 exact, 4 fuzzy, 8 right-censored, 1 left-censored",
                        "'rig'",
                        "title",
                        "count of 0");
    }

    /** Floored exponential times are geometric, so the mean is w / ln(1 + w / their mean). */
    @Test
    void flooredTimesBecomeTheirCells() {
        assertThat(Cli.value(
                        fit("time/0/2/4/10", "--recorded floor --width 2").json(),
                        "estimates",
                        "estimate",
                        "target",
                        "mean"))
                .isCloseTo(2 / Math.log(1.5), within(1e-9));
        fit("time/1", "--recorded floor --core 0.7,0.2").failed(2, "--core", "0 <= A <= B <= 1");
    }

    @Test
    void aFileAboveTheLimitIsRefusedUnread() throws IOException {
        try (java.io.RandomAccessFile sparse =
                new java.io.RandomAccessFile(folder.resolve("huge.csv").toFile(), "rw")) {
            sparse.setLength(DataFile.MOST_BYTES + 1L);
        }
        Cli.run("fit", folder.resolve("huge.csv"), "--family", "weibull").failed(2, "limit of 256 MB");
    }
}
