package fuzzylife.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import fuzzylife.Cli;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatesTest {
    @TempDir
    Path folder;

    /** 5 February 2024 is 54 years, 13 leap days and 35 days after 1970 began. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-02-05",
                "2024/2/5",
                "2024.02.05.",
                "20240205",
                "05/02/2024",
                "5.2.24",
                "5. 2. 2024",
                "05-02-2024",
                "5 Feb 2024",
                "05-FEB-24",
                "05feb2024",
                "February 5th, 2024",
                "Feb. 5 2024",
                "5th of February 2024",
                "Monday, 5 February 2024",
                "2024-Feb-05",
                "2024\u5E742\u67085\u65E5",
                "2024-02-05T00:00:00Z",
                "2024-02-05 01:00:00.000+01:00",
                "5/2/2024 12:00 AM",
                "05FEB2024:00:00:00"
            })
    void everyUsualSpellingIsTheSameDay(String cell) {
        assertThat(Dates.parse(cell, DataOptions.DateOrder.DMY)).isEqualTo(54 * 365 + 13 + 35);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2023-02-29",
                "31/04/2024",
                "5 Foo 2024",
                "2024-02",
                "1.234.567",
                "12:30:00",
                "2024-02-05 25:00",
                "45327"
            })
    void noOtherTextIsADate(String cell) {
        assertThat(Arrays.stream(DataOptions.DateOrder.values()).map(order -> Dates.parse(cell, order)))
                .containsOnly(Double.NaN);
    }

    /** Each holds failures after 10 and 20 days and a survivor of 30, so the exponential mean is 30. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            installed,failed\\2024-02-20,2024-03-01\\2024-02-20,2024-03-11\\2024-03-01, | --as-of 2024-03-31
            start,end,event\\20/02/2024,01/03/2024,1\\20/02/2024,11/03/2024,1\\01/03/2024,31/03/2024,0 |
            Start date,End date\\2/20/24,3/1/24\\2/20/24,3/11/24\\3/1/24,NaT | --as-of 3/31/24
            a;b\\01.03.2024;11.03.2024\\12.02.2024;03.03.2024\\01.03.2024; | --columns start-date=a,end-date=b --as-of 2024-03-31
            start,end\\2024-02-20,2024-03-01\\2024-02-20,2024-03-11\\2024-03-01,9999-12-31 | --as-of 2024-03-31
            from,to\\01/03/2024,11/03/2024\\12/02/2024,03/03/2024\\01/03/2024, | --date-order dmy --as-of 2024-03-31
            born,entry,died\\2024-01-01,2024-02-20,2024-03-01\\2024-02-20,,2024-03-11\\2024-03-01,, | --as-of 2024-03-31
            start,end\\2024-02-20 18:00,2024-03-01 06:00\\2024-02-20,2024-03-11 12:00\\2024-03-01, | --as-of 2024-03-31
            """)
    void lifetimesFromDatesAreInDays(String text, String options) {
        JsonObject fit = LayoutsTest.fit(folder, text, options).json();
        assertThat(LayoutsTest.mean(fit)).isCloseTo(30, within(1e-8));
        assertThat(Cli.warnings(fit)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            start,end\\01/03/2024,11/03/2024 | | cannot be told apart
            start,end\\24-01-05,24-03-05 | | --date-order dmy or --date-order ymd
            start,end\\2024-01-01, \\2024-01-01,2024-02-01 | --as-of 03/04/2024 | cannot be told apart in --as-of
            start,end\\13/03/2024,14/03/2024\\03/13/2024,03/14/2024 | | line 3: '03/13/2024' has its day and month in another order
            start,end\\2024-01-01,2024-02-01\\2024-01-01, | | --as-of DATE
            start,end\\2024-01-01,2024-02-01\\2024-05-01, | --as-of 2024-04-01 | line 3: this unit starts after
            start,end\\2024-03-01,2024-02-01 | | comes before the start date
            start,end\\2024-01-01,2024-02-01\\2024-01-01,2024-02-30 | | line 3: '2024-02-30' in the column 'end' is not a date
            start,end\\2024-01-01,2024-02-01 | --as-of soon | --as-of must be a date
            time\\5 | --as-of 2024-01-01 | need dates
            time\\2024-01-01 | | --columns start-date=
            """)
    void whatIsUnclearOrImpossibleIsSaid(String text, String options, String words) {
        LayoutsTest.fit(folder, text, options).failed(2, words);
    }

    @Test
    void shortYearsThatMayComeFirstDrawAWarning() {
        String text = "start,end\\21/01/15,21/03/20\\21/02/13,22/02/14";
        assertThat(Cli.warnings(LayoutsTest.fit(folder, text, "").json()))
                .contains("as 2015-01-21", "--date-order ymd");
        assertThat(LayoutsTest.mean(
                        LayoutsTest.fit(folder, text, "--date-order ymd").json()))
                .isCloseTo((64 + 366) / 2.0, within(1e-8));
    }

    @Test
    void aFailureAfterTheClosingDateDrawsAWarning() {
        assertThat(Cli.warnings(
                        LayoutsTest.fit(folder, "start,end\\2024-01-01,2024-05-01\\2024-01-01,", "--as-of 2024-04-01")
                                .json()))
                .contains("after --as-of");
    }
}
