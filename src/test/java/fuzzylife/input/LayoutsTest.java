package fuzzylife.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import fuzzylife.Cli;
import fuzzylife.api.Fitted;
import fuzzylife.api.FuzzyLife;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In each file a backslash stands for a new line. The exponential mean is the total time over the number of failures. */
class LayoutsTest {
    @TempDir
    Path folder;

    static Cli fit(Path folder, String text, String options) {
        Path file = Cli.write(folder, "data.csv", text.replace('\\', '\n'));
        Stream<String> words = Pattern.compile("([^ ']|'[^']*')+")
                .matcher(options == null ? "" : options)
                .results()
                .map(word -> word.group().replace("'", ""));
        return Cli.run(Stream.concat(Stream.of("fit", file, "--format", "json", "--family", "exponential"), words)
                .toArray());
    }

    static double mean(JsonObject fit) {
        return Cli.rows(fit, "estimates").get(0).get("estimate").getAsDouble();
    }

    /** Each holds failures at 10 and 20 and a survivor at 30, unless its mean is not 30. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            time,death\\10,1\\20,1\\30,0 | | 30
            T,E\\10,1\\20,1\\30,0 | | 30
            futime,fustat\\10,1\\20,1\\30,0 | | 30
            duration,observed\\10,True\\20,True\\30,False | | 30
            duration,event_observed,sex\\10,1.0,m\\20,1.0,f\\30,0.0,m | | 30
            hours,isFailed\\10,yes\\20,yes\\30,no | | 30
            SurvivalMonths,Died\\10,T\\20,T\\30,F | | 30
            time,alive\\10,0\\20,0\\30,1 | | 30
            cycles,run-out\\10,no\\20,no\\30,yes | | 30
            time,outcome\\10,Failed\\20,Failed\\30,Right Censored | | 30
            time,Zustand\\10,F\\20,F\\30,S | | 30
            time,status\\10,failed\\20,failed\\30,working | | 30
            time,Censor type\\10,F\\20,F\\30,C | | 30
            time,"Event (0=failure, 1=suspension)"\\10,0\\20,0\\30,1 | | 30
            time,Status [1 = censored]\\10,0\\20,0\\30,1 | | 30
            time;code (dead=2, alive=1)\\10;2\\20;2\\30;1 | | 30
            time,"failed (1=yes, 0=no)"\\10,1\\20,1\\30,0 | | 30
            time,status\\10,2\\20,2\\30,1 | --status-one censored | 30
            time,event\\10,1\\20,1\\30,2 | --status-one failed | 30
            time,vital_status\\10,1\\20,1\\30,0 | --status-one failed | 30
            time,Censored (0=yes; 1=no)\\10,1\\20,1\\30,0 | | 30
            time,Censored (1=no)\\10,1\\20,1\\30,0 | | 30
            time,failed (0=yes)\\10,0\\20,0\\30,1 | | 30
            start,end\\20210125,20210204\\20210225,20210317 | --columns start-date=start,end-date=end | 15
            time,censoring\\10,none\\20,none\\30,right | | 30
            time,reason\\10,failure\\20,failure\\10,PM\\20,sold | --columns status=reason --censored-label PM --censored-label sold | 30
            time,cause\\10,wear\\20,wear\\10,PM\\20,sold | --censored-label PM --censored-label sold | 30
            time,status\\10,kaputt\\20,kaputt\\30,heil | --censored-label heil | 30
            time,censored\\10,\\20,\\30,x | --censored-label x | 30
            time,relapse,state\\10,1,TX\\20,1,CA\\30,0,NY | --columns failed=relapse | 30
            time,cause\\10,wear\\20,wear\\30,No failure | | 30
            time,cause\\10,wear\\20,wear\\30,* | | 30
            time\\10\\20\\>30 | | 30
            time\\10\\20\\\u2265 30 | | 30
            time;id\\10,0;a\\20;b\\30+;c | | 30
            lower,upper\\10,10\\20,20\\30,. | | 30
            lower,upper\\10,10\\20,20\\30,null | | 30
            lower,upper\\10,10\\20,20\\30,>30 | | 30
            t_left,t_right\\10,10\\20,20\\30,NaN | | 30
            time\\0:30\\1:00:00\\>28:30 | | 15
            Number in State,State F or S,State End Time\\2,F,15\\1,S,30 | | 30
            Operating time,Unit no.\\10,7\\20,3 | | 15
            Operating time\\10\\20 | | 15
            strength\\10\\20 | | 15
            id failure_hours\\1 100\\2 200 | | 150
            "time"\\"7" 100\\"3" 200 | | 150
            "x"\\"a";10\\"b";20 | | 15
            time\\1 100\\2 200\\3 300\\4 400\\5 500 | | 300
            time\\1 10\\2 20 | | 15
            time\\950\\1 050 | | 1000
            Cycles,Frequency (Hz)\\10,19\\20,5 | | 15
            time,failures,suspensions\\10,2,\\40,0,1 | | 30
            time,n.risk,n.event,n.censor\\10,3,1,0\\20,2,1,0\\30,1,0,1 | | 30
            week,failed,suspended\\10,3,0\\30,0,2 | | 30
            time,deaths\\10,3\\20,1 | | 12.5
            failures,suspensions\\10,30\\20 | | 30
            failures,right_censored\\10.0,30\\20, | | 30
            Failure time,Suspension time\\10,30\\20, | | 30
            time,unit\\12,hours\\2,Days | | 30
            distance,units\\10,km\\10,miles | | 13.04672
            tstart,tstop,status\\5,15,1\\10,30,1\\1,31,0 | --status-one failed | 30
            start,stop,event\\5,15,1\\10,30,1\\1,31,0 | | 30
            time,w\\10,0.5\\20,1.5 | --columns weight=w | 17.5
            time,count,w,failed\\10,2,0.25,1\\20,1,0.5,0 | --columns weight=w | 30
            id,time,remark\\1,10,ok\\2,20,cracked\\3,30,ok | | 20
            serial,time,comment\\A,10,\\B,20,retested\\C,30, | | 20
            time,failed,sex,age\\10,1,m,50\\20,1,f,61\\30,0,m,43 | | 30
            lower,upper,death\\10,10,0\\20,20,1\\30,,1 | | 30
            Time (1000 km),Count (pcs)\\10,1\\20,3 | | 17.5
            """)
    void whatTheFileSettlesIsReadWithoutAWarning(String text, String options, double mean) {
        JsonObject fit = fit(folder, text, options).json();
        assertThat(mean(fit)).isCloseTo(mean, within(1e-8));
        assertThat(Cli.warnings(fit)).isEmpty();
    }

    /** The reading stays that of the first release. The option that the warning advises gives the last mean, and ends the doubt. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            time,flag\\10,\\20,\\30,* | 20 | --columns status=flag --censored-label '*' | 30
            time,failure_date\\10,2021-01-05\\20,2021-02-07\\30, | 20 | --columns status=failure_date --censored-label '' | 30
            time,relapse\\10,1\\20,1\\30,0 | 20 | --columns failed=relapse | 30
            time,c\\10,0\\20,0\\30,1 | 20 | --columns censored=c | 30
            time,sex\\10,m\\20,f\\30,m | 20 | --columns ignore=sex | 20
            time,death,failed flag\\10,1,0\\20,1,1\\30,0,1 | 20 | --columns failed=death | 30
            time,"a, b"\\10,1\\20,1\\30,0 | 20 | --columns failed=a | 30
            time,failures\\10,1\\20,1\\30,0 | 20 | --columns failed=failures | 30
            followup,event,age\\10,1,50\\20,1,60\\30,0,70 | 90 | --columns time=followup | 30
            x,y\\1,10\\2,20\\3,40\\4,50 | 2.5 | --columns time=y | 30
            time,run hours\\8:00,10\\10:00,20 | 9 | --columns time='run hours' | 15
            Time (log10 h)\\1\\2 | 1.5 | --columns time='Time (log10 h)' | 1.5
            time,Frequency (%)\\10,25\\20,75 | 17.5 | --columns ignore='Frequency (%)' | 15
            time,"Event (0=kaputt, 1=heil)"\\10,0\\20,0\\30,1 | 60 | --columns censored=event | 30
            status: 0 = failure\\time,event\\10,0\\20,0\\30,1 | 60 | --columns censored=event | 30
            time,per\\12,hours\\2,days | 7 | --columns unit=per | 30
            time\\2001\\2019 | 2010 | --columns time=time | 2010
            time,w\\10,0.5\\20,1.5 | 15 | --columns weight=w | 17.5
            time,number\\10,3\\20,1 | 15 | --columns count=number | 12.5
            time,start\\15,5\\30,10 | 22.5 | --columns entry=start,time=time | 15
            lower,upper,event\\10,10,1\\20,20,1\\30,45,0 | 30 | --columns entry=lower,time=upper | 7.5
            start,end,event\\10,10,1\\20,20,1 | 15 | --columns lower=start,upper=end | 15
            time,cause\\10,wear\\20,wear\\30,OK | 30 | --censored-label 'OK' | 30
            time\\7 100\\3 200 | 5150 | --separator tab | 5150
            time\\1 100\\2 200 | 1650 | --separator space | 150
            """)
    void aDoubtIsAWarningThatNamesItsRemedy(String text, double asRead, String remedy, double settled) {
        JsonObject doubted = fit(folder, text, "").json();
        assertThat(Cli.warnings(doubted)).contains(remedy);
        if (!text.contains("cause")) {
            assertThat(mean(doubted)).isCloseTo(asRead, within(1e-8));
        }
        JsonObject remedied = fit(folder, text, remedy).json();
        assertThat(mean(remedied)).isCloseTo(settled, within(1e-8));
        assertThat(Cli.warnings(remedied)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            time,mark\\10,\\20,\\30,+ | --columns status=mark and name their mark with --censored-label
            time,outcome\\10,2\\20,1\\30,0 | --columns cause=outcome
            time,note\\10,seal\\20,shaft\\30,test suspended | 'note'
            time,unit\\10,hours\\20,cycles | convert the times to one unit
            start,end\\2001,2010\\2003,2019 | --columns start-date=start,end-date=end
            start,end\\08:00,17:30\\09:15,11:00 | times of day
            lower_bound,upper_bound,event\\5,5,1\\2,7,0 | --columns ignore=event
            lower,best,upper\\1,2,3\\4,5,7 | --columns peak=best
            time,time2,event\\5,9,1\\2,7,0 | --columns lower=time,upper=time2
            time,at risk,deaths\\5,10,2\\7,6,3 | 'at risk'
            time,qualifier\\5,<\\7,\\9, | --columns left-censored=qualifier
            time,censoring time\\5,9\\7,8\\3,12 | suspensions='censoring time'
            start,end\\20210125,20210204\\20210225,20210317 | start-date=start,end-date=end
            start,end\\44197,44207\\44228,44248 | day numbers
            time,why\\10,failure\\20,preventive\\30,upgrade | status=why
            time,disposition\\10,relapse\\20,moved\\30,transferred | status=disposition
            time,cumulative failures\\10,2\\20,5\\30,9 | write its differences
            time,cum failures,cum suspensions\\10,2,1\\20,5,3 | running total
            failures,suspensions\\8,0\\7,11 | look like counts
            time,cause\\5,wear\\7,unknown | --masked-label 'unknown'
            """)
    void otherDoubtsNameTheirColumn(String text, String words) {
        assertThat(Cli.warnings(fit(folder, text, "").json())).contains(words);
    }

    /** Setting such a column aside would count every survivor as a failure. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            time,status\\10,2\\20,1 | --status-one censored
            time,status\\10,1\\20,2 | --status-one censored
            time,event\\10,2\\20,1\\30,0 | --columns cause=event --censored-label 0
            time,failed\\10,4\\20,1\\30,7 | --columns failures=failed
            time,failed\\10,1\\20,NA\\30,0 | line 3: the column 'failed' does not say
            time,status\\10,kaputt\\20,heil | --censored-label
            time,status\\10,failed\\20,faild\\30,S | Correct it
            time,event,censored\\10,2,0\\20,0,1 | more than one column
            Woche,failures,suspensions\\1,8,10\\2,7,11 | no header names the times
            lower,upper\\5,>9 | is a bound on the lifetime
            My pumps\\12,15\\20,24 | more cells than the header
            start,end,event\\0,5,1\\0,7,0 | --columns entry=start,time=end
            """)
    void aRefusalAdvisesNoOptionThatGivesAWrongFit(String text, String words) {
        assertThat(fit(folder, text, "").failed(2, words).err()).doesNotContain("ignore=");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time\\<5\\9",
                "time\\\u22645\\9",
                "time,left_censored\\5,TRUE\\9,FALSE",
                "time,status\\5,Left\\9,Failed",
                "time,censored\\<=5,1\\9,0",
                "lower,upper\\*,5\\9,9",
                "lower,upper\\,<5\\9,9"
            })
    void aTimeBelowALimitIsLeftCensored(String text) {
        assertThat(rows(text)).endsWith("count\n0,0,5,5,1\n9,9,9,9,1\n");
    }

    private String rows(String text) {
        return SampleFile.text(
                DataFile.read(
                                Cli.write(folder, "data.csv", text.replace('\\', '\n'))
                                        .toString(),
                                DataOptions.NONE)
                        .sample(),
                false);
    }

    @Test
    void aColumnOfSignsCensorsOnBothSides() {
        assertThat(mean(fit(folder, "sign,time\\<,10\\=,20\\>,30", "--columns left-censored=sign")
                        .json()))
                .isEqualTo(mean(fit(folder, "lower,upper\\0,10\\20,20\\30,", "").json()));
    }

    @Test
    void aRepeatedOptionIsRefusedSinceItWouldDropThoseBeforeIt() {
        fit(folder, "time\\10", "--recorded floor --decimal point --decimal point")
                .failed(2, "--decimal is given twice");
    }

    @Test
    void codesBesideOpenEndsMayBeSetAside() {
        fit(folder, "left,right,cens\\0,5,2\\3,8,3\\9,NA,0\\4,4,1", "").failed(2, "ignore=cens");
    }

    @Test
    void aLawThatFitsItsClassesPerfectlyHasPValuesOfOne() {
        JsonObject fit = fit(folder, "lower,upper,count\\0,5,3\\5,,2", "--test --resamples 50")
                .json();
        assertThat(Stream.of("ks_p", "cvm_p", "ad_p").map(key -> fit.get(key).getAsDouble()))
                .containsOnly(1.0);
    }

    @Test
    void theSuspensionsOfAnIntervalWereWorkingAtItsEnd() {
        assertThat(rows("from,to,failures,withdrawn\\0,10,3,2\\10,20,4,0\\20,,5,"))
                .endsWith("count\n0,0,10,10,3\n10,10,20,20,4\n10,10,inf,inf,2\n20,20,inf,inf,5\n");
    }

    @Test
    void everyHeaderIsNamedWithItsRoleInEveryFormat() throws IOException {
        Path file = Cli.write(folder, "data.csv", "id,Hours,id,<b>\n1,10,a,0\n2,20,b,1\n3,30,c,1\n");
        Path page = folder.resolve("fit.html");
        assertThat(Cli.fit(file, "--family", "exponential", "--html", page)
                        .get("columns")
                        .toString())
                .isEqualTo("{\"id\":\"ignore\",\"Hours\":\"time\",\"id (column 3)\":\"ignore\",\"<b>\":\"ignore\"}");
        assertThat(page).content().containsSubsequence("class=\"warning\"", "&lt;b&gt;", "Columns: ", "<table>");
        for (String format : List.of("table", "markdown", "latex")) {
            assertThat(Cli.run("fit", file, "--family", "exponential", "--format", format)
                            .out())
                    .containsSubsequence("Warning: ", "Columns: ", "Hours", "mean");
        }
        Cli csv = Cli.run("fit", file, "--family", "exponential", "--format", "csv");
        assertThat(csv.out()).startsWith("target,");
        assertThat(csv.err()).contains("Warning: ", "'Hours' as time");
        Fitted fitted = FuzzyLife.fit(file, "family = exponential");
        assertThat(fitted.warnings()).singleElement().asString().contains("'<b>'");
        assertThat(fitted.columns().get(0)).containsEntry("Hours", "time");
    }

    @Test
    void limitsAreReportedAsWhatTheyAre() {
        fit(folder, "time" + ",x".repeat(20_000) + "\\1", "").failed(2, "line 1", "limit of 16,384 columns");
        fit(folder, "time,note\\1,a\\2," + "x".repeat(17 << 20), "").failed(2, "line 3", "too long");
        fit(folder, "time,note\\1,\"" + "x".repeat(40 << 20) + "\"", "").failed(2, "line 2", "too long");
    }

    /** Files are often sorted, so that their few survivors come last. */
    @Test
    void aCodeIsSeenHoweverLateItComes() {
        String text = "time,death\\" + "10,1\\".repeat(40_000) + "400000,0";
        assertThat(mean(fit(folder, text, "").json())).isCloseTo(20, within(1e-8));
    }

    @Test
    void fractionalWeightsAreRefusedWhereUnitsAreDrawnOrRanked() {
        String text = "time,w\\10,0.5\\20,1.5";
        fit(folder, text, "--columns weight=w --intervals bootstrap").failed(2, "fractional weights");
        fit(folder, text, "--columns weight=w --estimator least-squares").failed(2, "fractional weights");
        fit(folder, text, "--columns weight=w --test").failed(2, "fractional weights");
    }
}
