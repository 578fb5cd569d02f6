package fuzzylife.report;

import static org.assertj.core.api.Assertions.assertThat;

import fuzzylife.Cli;
import fuzzylife.Tools;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Both reports in headless Chromium. */
class BrowserIT {
    @TempDir
    Path folder;

    private ChromeDriver browser;

    @BeforeEach
    void startBrowser() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Tools.require("chromium", "chromium-browser", "google-chrome")
                        .toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--window-size=1300,1000",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of("browser", Level.WARNING.getName()));
        options.setExperimentalOption("prefs", Map.of("download.default_directory", folder.toString()));
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Tools.require("chromedriver").toFile())
                        .build(),
                options);
    }

    @AfterEach
    void stopBrowser() {
        if (browser != null) {
            browser.quit();
        }
    }

    /** The figures' titles, once each has been seen to hold a drawing and the console to be clean. */
    private List<String> drawnFigures() {
        assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
        assertThat(browser.findElements(By.tagName("img"))).isEmpty();
        List<WebElement> figures = browser.findElements(By.tagName("figure"));
        assertThat(figures)
                .allSatisfy(figure -> assertThat(figure.findElements(By.cssSelector("svg path, svg polygon")))
                        .hasSizeGreaterThan(4));
        return figures.stream()
                .map(figure -> figure.findElement(By.tagName("b"))
                        .getText()
                        .replace(".", "")
                        .strip())
                .toList();
    }

    private void choose(String selector, String value) {
        browser.findElements(By.cssSelector("#" + selector + " option")).stream()
                .filter(option -> option.getText().equals(value))
                .findFirst()
                .orElseThrow()
                .click();
    }

    private String firstRow() {
        return browser.findElement(By.cssSelector("#results tbody tr")).getText();
    }

    @Test
    void theStudyReportDrawsSelectsSortsAndDownloads() throws Exception {
        Cli.study(Cli.write(folder, "study.conf", """
                replications = 200, keep-replicates = true
                scenarios { model { family = weibull, shape = [1, 2], scale = 10 }, n = [10, 30], reliability { at = 5, k = 0.5 }
                  methods = [{ label = "%s", estimator = mle, intervals = [wald, log-wald] }, moments] }""".formatted(ShowTest.HOSTILE)), folder.resolve("out"));
        browser.get(folder.resolve("out/report.html").toUri().toString());
        assertThat(drawnFigures())
                .containsExactly(
                        "Bias",
                        "MSE",
                        "IMSE",
                        "Coverage",
                        "Interval length",
                        "Reliability",
                        "Hazard",
                        "Estimates",
                        "Zip plot",
                        "Ranks",
                        "The whole grid");
        choose("target", "R(5)");
        choose("k", "0.5");
        assertThat(drawnFigures()).hasSize(11);
        assertThat(browser.findElement(By.tagName("figcaption")).getText()).contains("R(5) with K = 0.5", "0.7788");
        assertThat(firstRow()).startsWith("shape = 1 10").contains("<img src=x");
        browser.findElements(By.cssSelector("#results thead button")).get(1).click();
        browser.findElements(By.cssSelector("#results thead button")).get(1).click();
        assertThat(firstRow()).startsWith("shape = 1 30");
        browser.executeScript("document.querySelector('figcaption button').click()");
        for (int wait = 0; wait < 200 && !Files.exists(folder.resolve("bias.svg")); wait++) {
            Thread.sleep(100);
        }
        assertThat(javax.xml.parsers.DocumentBuilderFactory.newDefaultInstance()
                        .newDocumentBuilder()
                        .parse(folder.resolve("bias.svg").toFile())
                        .getDocumentElement()
                        .getTextContent())
                .contains("sample size n", "<img src=x");
    }

    @Test
    void tenThousandCellsStillDraw() {
        String axis = IntStream.rangeClosed(1, 2500).boxed().toList().toString();
        Cli.study(
                Cli.write(
                        folder,
                        "big.conf",
                        "replications = 20, scenarios { model { family = exponential, mean = " + axis
                                + " }, n = [5, 10, 20, 40], methods { estimator = mle, intervals = wald } }"),
                folder.resolve("out"));
        browser.get(folder.resolve("out/report.html").toUri().toString());
        choose("colour", "coverage");
        assertThat(drawnFigures()).hasSize(7);
        assertThat(browser.findElements(By.cssSelector("#results tbody tr"))).hasSize(50);
    }

    @Test
    void theFitReportDrawsAllGroupsInOneFigureAndEachOnRequest() {
        Path data = Cli.write(
                folder,
                "plants.csv",
                "plant,time\nA,3\nA,5\nA,9\nA,14\n<img src=x>,7\n<img src=x>,12\n<img src=x>,20\n<img src=x>,31\n");
        Path page = folder.resolve("fit.html");
        Cli.fit(data.toString(), "--family", "weibull", "--by", "plant", "--html", page);
        browser.get(page.toUri().toString());
        assertThat(drawnFigures()).startsWith("Reliability by group", "Observations in <img src=x>");
        choose("group", "A");
        assertThat(drawnFigures())
                .startsWith("Reliability by group", "Observations in A")
                .endsWith("Hazard in A");
    }

    @Test
    void theFitReportDrawsWhatEachKindOfFitHas() {
        Path page = folder.resolve("fit.html");
        Cli.fit(
                "datasets/appliances.csv",
                "--family",
                "exponential",
                "--recorded",
                "floor",
                "--estimator",
                "bayes",
                "--prior",
                "mean=gamma(5, 0.1)",
                "--html",
                page);
        browser.get(page.toUri().toString());
        assertThat(drawnFigures())
                .containsExactly(
                        "Observations",
                        "Reliability",
                        "Probability plot",
                        "P-P plot",
                        "Density",
                        "Hazard",
                        "Causes",
                        "Posterior of cause1mean",
                        "Posterior of cause2mean");
        Cli.fit(
                "datasets/shah-1.csv",
                "--family",
                "gamma",
                "--estimator",
                "moments",
                "--intervals",
                "cut,cut-bounds",
                "--html",
                page);
        browser.navigate().refresh();
        assertThat(drawnFigures())
                .endsWith(
                        "Fuzzy estimate of shape",
                        "Fuzzy estimate of scale",
                        "Fuzzy estimate of mean-life",
                        "Fuzzy estimate of B10",
                        "Fuzzy estimate of median-life");
    }
}
