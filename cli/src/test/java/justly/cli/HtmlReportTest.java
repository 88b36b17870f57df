package justly.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.print.PrintOptions;
import org.w3c.dom.Element;

/** Uses the report as a reader would, in headless Chromium. */
@Timeout(120)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class HtmlReportTest {
    /** Selenium warns when it has no DevTools bindings for the browser, and these tests need none. */
    private static final Logger CDP = Logger.getLogger("org.openqa.selenium");

    /** Six of the eight threads must gather on one line before any gets in. */
    private static final String GATHERING = """
            threads 8
            shared atomic count: 0..8
            thread i {
              var seen = fetch_add(count, 1)
              await count >= 6
              critical
              seen := fetch_sub(count, 1)
            }
            """;

    @TempDir
    static Path folder;

    private ChromeDriver browser;

    @BeforeAll
    void openBrowser() {
        CDP.setLevel(Level.OFF);
        ChromeOptions options = new ChromeOptions()
                .setBinary(Tools.find("chromium").toFile())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--user-data-dir=" + folder.resolve("profile"))
                .setExperimentalOption(
                        "prefs",
                        Map.of(
                                "download.default_directory",
                                folder.toString(),
                                "profile.default_content_setting_values.automatic_downloads",
                                1));
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(Tools.find("chromedriver").toFile())
                        .build(),
                options);
    }

    @AfterEach
    void thePageLoggedNoError() {
        assertEquals(List.of(), browser.manage().logs().get(LogType.BROWSER).getAll());
    }

    @AfterAll
    void closeBrowser() {
        if (browser != null) {
            browser.quit();
        }
    }

    @BeforeEach
    void useALaptop() {
        resize(1366, 768);
    }

    private void resize(int width, int height) {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }

    /** Runs a script that may call the functions of {@code sight.js}, and gives its result as text. */
    private String look(String script) throws IOException {
        try (InputStream sight = Objects.requireNonNull(getClass().getResourceAsStream("sight.js"))) {
            return String.valueOf(browser.executeScript(new String(sight.readAllBytes(), UTF_8) + script));
        }
    }

    private List<String> texts(String selector) {
        return all(selector).stream()
                .map(each -> String.valueOf(each.getDomProperty("textContent")))
                .toList();
    }

    /** Presses "Save as SVG", and reads the file that it must give. */
    private Element save(String name) throws Exception {
        one("#save").click();
        Path saved = folder.resolve(name);
        while (saved.toFile().length() == 0) {
            Thread.sleep(20);
        }
        return DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(saved.toFile())
                .getDocumentElement();
    }

    private void open(String input, String line) throws IOException {
        Path page = Files.createTempFile(folder, "report", ".html");
        Files.writeString(
                page,
                Invocation.withInput(input, (line + " -f html").split(" ", -1)).out());
        browser.get(page.toUri().toString());
    }

    private List<WebElement> all(String selector) {
        return browser.findElements(By.cssSelector(selector));
    }

    private WebElement one(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    private String text(String selector) {
        return one(selector).getText().replaceAll("\\s+", " ").strip();
    }

    private void press(Keys key) {
        new Actions(browser).sendKeys(key).perform();
    }

    @Test
    void aCellOpensARunThatCanBeSteppedThrough() throws IOException {
        open("""
                threads 2
                shared flag[N]: bool
                thread i {
                  flag[i] := true
                  await !flag[1 - i]
                  critical
                  flag[i] := false
                }
                """, "table peterson - -m atomic-t");
        assertEquals("peterson 2 S stdin 2 M", text("#matrix tbody"));
        assertFalse(one("#detail").isDisplayed());

        all("#matrix button").get(1).click();
        assertEquals("Deadlock freedom is violated", text("#headline"));
        assertEquals("Step 0 of 6", text("#position"));
        assertEquals("flag[0] false flag[1] false", text("#registers"));
        assertEquals("loop: repeats for ever", text(".loop-label"));

        one("#next").click();
        assertEquals("Thread 0, line 3: starts trying", text("#beat"));
        press(Keys.ARROW_RIGHT);
        assertEquals("Thread 0, line 4: flag[0] := true", text("#beat"));
        assertEquals("flag[0] true flag[1] false", text("#registers"));
        assertEquals("thread 0 is about to start reading flag[1] (line 5)", text("#threads tr"));
        assertEquals("0 ▶", all("#source .threads").get(4).getText());

        press(Keys.END);
        assertEquals("Step 6 of 6, in the loop", text("#position"));
        press(Keys.ARROW_RIGHT);
        assertEquals("Step 5 of 6, in the loop", text("#position"));
        one("#previous").click();
        press(Keys.ARROW_LEFT);
        assertEquals("Step 3 of 6", text("#position"));
        all("#timeline .column").get(0).click();
        assertEquals("Step 1 of 6", text("#position"));

        all("#matrix button").get(0).click();
        assertTrue(text("#summary").contains("starvation freedom all hold"));
        assertFalse(one("#explanation").isDisplayed());
    }

    @Test
    void anOverlapIsMarkedAndTheTimelineCanBeSaved() throws Exception {
        open("", "check dekker -m regular");
        one("#matrix button").click();
        assertFalse(all("#timeline .overlap").isEmpty());
        while (!one("#surprise").isDisplayed() && !text("#position").contains("loop")) {
            press(Keys.ARROW_RIGHT);
        }
        assertTrue(text("#surprise").contains("new-old inversion"));
        assertTrue(text("#registers").contains("true → false"));

        Element drawing = save("dekker-n2-regular-step-15.svg");
        assertEquals("http://www.w3.org/2000/svg", drawing.getNamespaceURI());
        assertEquals(1, drawing.getElementsByTagName("style").getLength());
        for (String part : List.of(
                "Dekker, 2 threads, under regular",
                "Deadlock freedom is violated",
                "loop: repeats for ever",
                "Step 15 of 19, marked in blue. Thread 0, line 19: reads flag[1]",
                "Hatching marks an overlap")) {
            assertTrue(drawing.getTextContent().contains(part), part);
        }

        press(Keys.ARROW_LEFT);
        save("dekker-n2-regular-step-14.svg");
        browser.get(folder.resolve("dekker-n2-regular-step-14.svg").toUri().toString());
        assertEquals("14", look("return markedNumber()"));
        assertEquals("[]", look("return overflowing()"));
    }

    @Test
    void aStoreBufferFillsAndDrains() throws IOException {
        open(Samples.WAITER_COUNT, "check - -m tso");
        one("#matrix button").click();
        assertEquals("held := 0", text("#timeline .stay"));
        List<String> contents = new ArrayList<>();
        for (WebElement column : all("#timeline .column")) {
            press(Keys.ARROW_RIGHT);
            assertEquals(column, one("#timeline .current"));
            contents.add(text("#buffers").replaceAll("thread . | ?empty ?", ""));
        }
        assertEquals(
                List.of("", "held := 0", "held := 0", "held := 0", "held := 0", ""),
                contents.subList(contents.size() - 6, contents.size()));
        assertTrue(text("#beat").endsWith("held := 0 reaches memory"));
        assertTrue(text("#threads").contains("sleeps on held"));
    }

    @Test
    void boundsAreMarked() throws IOException {
        String lock = """
                threads 2
                capacity 2
                shared atomic held: bool
                shared rounds: 0..2
                thread i {
                  await !swap(held, true)
                  assume rounds < 2
                  rounds := rounds + 1
                  critical
                  held := false
                }
                """;
        for (String command :
                List.of("check - -m tso --buffer 1", "table - -m tso --buffer 1", "fences - --buffer 1", "weakest -")) {
            open(lock, command);
            assertTrue(text("#matrix").contains("*"), command);
            assertTrue(text(".notes").contains("only within the assume in line 7"), command);
            if (command.contains("--buffer")) {
                one("#matrix button").click();
                assertTrue(text("#caveats").contains("only for store buffers of up to 1 write"), command);
                assertTrue(text("#summary").contains("Up to 1 thread can be in the critical section at once"), command);
            }
        }
    }

    @Test
    void fencesShowTheSourceAndTheRunWithoutEach() throws IOException {
        open("", "fences peterson");
        assertEquals("Fences for Peterson, 2 threads", text("h1"));
        assertTrue(text("#fenced .here").contains("fence"));
        one("#matrix .good").click();
        assertTrue(text("#subject").endsWith("under tso, with the fences of set 1"), text("#subject"));
        one("#matrix .bad").click();
        assertTrue(
                text("#subject").matches(".*under tso, without the fence after turn := .* in line \\d+"),
                text("#subject"));
        assertEquals("Mutual exclusion is violated", text("#headline"));

        open(Samples.NO_LOCK, "fences -");
        assertTrue(text(".notes").contains("No fence helps"));
        one("#matrix .traced").click();
        assertEquals("Mutual exclusion is violated", text("#headline"));
    }

    @Test
    void aUsersTextStaysText() throws IOException {
        String title = "</script><b id=x>$1 {{table}} &amp; <!--";
        open("algorithm \"" + title + "\" // <script>\n" + Samples.NO_LOCK, "check - -m safe");
        assertEquals(title + ", 2 threads", text("h1"));
        one("#matrix button").click();
        assertTrue(text("#subject").startsWith(title));
        assertTrue(text("#source").contains(title + "\" // <script>"));
        assertEquals(List.of(), all("#x"));
    }

    @Test
    void everyRunOfEveryPropertyOpens() throws IOException {
        open("", "check dekker -p all -m safe,atomic-a-spin");
        Set<String> headlines = new TreeSet<>();
        for (WebElement cell : all("#matrix .traced")) {
            cell.click();
            press(Keys.END);
            headlines.add(text("#headline"));
        }
        assertTrue(
                headlines.containsAll(Set.of(
                        "Starvation freedom is violated",
                        "Bypass is unbounded",
                        "First-come-first-served is violated")),
                headlines::toString);

        open("", "weakest peterson");
        one("#matrix .traced").click();
        assertTrue(
                text("#subject").endsWith("with turn weakened from atomic to regular (safe flag, regular turn)"),
                text("#subject"));
    }

    @Test
    void theAddressHoldsTheCellAndTheStep() throws IOException {
        open("", "check dekker -m safe,regular");
        String report = String.valueOf(browser.getCurrentUrl());
        all("#matrix button").get(1).click();
        press(Keys.ARROW_RIGHT);
        one("#next").click();
        assertEquals(report + "#cell=dekker-n2-regular&step=2", browser.getCurrentUrl());

        browser.navigate().refresh();
        assertEquals("Step 2 of 19", text("#position"));
        assertEquals("[]", look("return unseen()"));
        browser.navigate().back();
        assertEquals(report, browser.getCurrentUrl());
        assertFalse(one("#detail").isDisplayed());
        browser.navigate().forward();
        assertEquals("Step 2 of 19", text("#position"));

        browser.findElement(By.linkText("Step 15")).click();
        assertEquals("Step 15 of 19", text("#position"));
        one("#surprise a").click();
        assertEquals("Step 9 of 19", text("#position"));
        browser.navigate().back();
        assertEquals("Step 15 of 19", text("#position"));

        press(Keys.ESCAPE);
        assertFalse(one("#detail").isDisplayed());
        assertEquals(all("#matrix button").get(1), browser.switchTo().activeElement());
        assertEquals(List.of("safe", "regular"), texts("#models dt"));
        assertTrue(text("#models").contains("gives the old value or the new one"));

        browser.get(report + "#cell=dekker-n2-regular-deadlock-freedom&step=999");
        assertEquals("Step 19 of 19, in the loop", text("#position"));
        browser.get(report + "#cell=dekker-n2-regular&step=x");
        assertEquals("Step 0 of 19", text("#position"));
        browser.get(report + "#cell=%");
        assertTrue(one("#astray").isDisplayed());
        assertFalse(one("#detail").isDisplayed());
    }

    @Test
    void eachStepIsInViewOnALaptopAndOnAPhone() throws IOException {
        String manyRegisters = """
                threads 8
                shared atomic spare[40]: bool
                thread i {
                  spare[39 - i] := true
                  critical
                }
                """;
        for (List<String> run : List.of(
                List.of("", "check dekker -m regular"),
                List.of(Samples.WAITER_COUNT, "check - -m tso"),
                List.of(manyRegisters, "check - -m atomic-t -p mutual-exclusion"),
                List.of(GATHERING, "check - -m atomic-t -p mutual-exclusion"))) {
            open(run.get(0), run.get(1));
            one("#matrix .traced").click();
            // The second is what a browser's own bars leave of the first.
            for (int[] size : new int[][] {{1366, 768}, {1366, 625}, {375, 667}}) {
                resize(size[0], size[1]);
                assertEquals("[]", look("return faultsOfEachStep()"), run.get(1) + " at " + size[0] + " by " + size[1]);
            }
        }
        assertEquals("others 6, 7: no step in this run", text("#threads tr:last-child"));
        press(Keys.ARROW_LEFT);
        press(Keys.ARROW_LEFT);
        assertEquals("0–5 ▶", text("#source .here .threads"));
    }

    @Test
    void aLostWakeUpShowsTheConstantTheSleepAndTheWaker() throws IOException {
        open("", "check futex-three-states -n 3 -D AFTER=1 -m atomic-t");
        one("#matrix button").click();
        assertTrue(String.valueOf(browser.getCurrentUrl()).endsWith("#cell=futex-three-states-AFTER_1-n3-atomic-t"));
        assertEquals(List.of("const AFTER = 2overridden: AFTER = 1"), texts("#source .code:has(mark)"));
        assertEquals(List.of("thread 1 wakes thread 2"), texts("#timeline .wake-up"));
        assertEquals(List.of("13: wake-up lost"), texts("#timeline .lost"));
        assertEquals("[8..17, 11..13]", look("return columnsUnder('#timeline .sleep rect')"));
        browser.findElement(By.linkText("step 13")).click();
        assertTrue(text("#beat").endsWith("wakes thread 2 (wake-up lost)"));
    }

    @Test
    void aSleepCanEndWithoutAWaker() throws IOException {
        open("""
                threads 2
                shared atomic held: 0..1
                thread i {
                  if swap(held, 1) == 1 { futex_wait(held, 1) }
                  critical
                }
                """, "check - -m atomic-t");
        one("#matrix button").click();
        assertTrue(texts("#timeline .futex").contains("wakes upwithout cause"));
        assertEquals(1, all("#timeline .sleep").size());
        assertEquals(List.of(), all("#timeline .wake-up"));
    }

    @Test
    void longNamesAndLongBarsKeepTheirLabels() throws IOException {
        resize(375, 667);
        open("""
                threads 2
                shared 共有されている旗の配列[N]: bool
                shared a_very_long_name_for_a_register_that_goes_on_and_on: bool
                server 調停をするとても長い名前のサーバー { a_very_long_name_for_a_register_that_goes_on_and_on := true }
                thread i {
                  await a_very_long_name_for_a_register_that_goes_on_and_on
                  共有されている旗の配列[i] := true
                  critical
                }
                """, "check - -m safe");
        one("#matrix button").click();
        assertEquals("[]", look("return overflowing()"));
        assertTrue(texts("#source .threads").contains("調停をするとても長い名前のサーバー\u00a0▶"));

        open("", "check dekker -m regular");
        one("#matrix button").click();
        browser.findElement(By.linkText("Step 15")).click();
        assertEquals("[flag[1]:= false]", look("return labelsInView('#timeline .write.overlaps .label')"));
    }

    @Test
    void aLongRunIsPrintedInRows() throws IOException {
        open(Samples.OVERFLOW, "check - -D LIMIT=10 -m atomic-t");
        one("#matrix button").click();
        int steps = all("#timeline .column").size();
        assertTrue(steps > 60, () -> steps + " steps");
        look("watchPrinting()");
        browser.print(new PrintOptions());
        assertEquals(
                IntStream.rangeClosed(1, steps).boxed().toList().toString(), look("return window.printed.numbers"));
        assertTrue(Double.parseDouble(look("return window.printed.scale")) > 0.8);
    }

    @Test
    void aPropertyBesideAFaultDoesNotOpenItsRun() throws IOException {
        open(Samples.OVERFLOW, "check - -m atomic-t");
        assertEquals(List.of("F"), texts("#matrix .traced"));
        one("#matrix .good").click();
        assertFalse(one("#explanation").isDisplayed());
        one("#matrix .traced").click();
        assertEquals("A fault is reachable", text("#headline"));
    }
}
