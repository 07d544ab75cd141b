package dev.locust.http.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.locust.api.Database;
import dev.locust.api.Result;
import dev.locust.api.Session;
import dev.locust.demo.RideGenerator;
import dev.locust.demo.RideTable;
import dev.locust.http.HttpOptions;
import dev.locust.http.HttpProtocol;
import dev.locust.server.Password;
import dev.locust.server.Server;
import dev.locust.server.ServerOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** Uses the console in Chromium. All cases share one page, on a server with a password. */
class ConsoleTest {
    private static final String PASSWORD = "sésame: ouvre";
    private static final String CELLS = "[role=gridcell]";
    private static final String RUN = Keys.chord(Keys.CONTROL, Keys.ENTER);

    @TempDir
    static Path folder;

    private static Database database;
    private static Server server;
    private static Browser browser;
    private static String origin;

    @BeforeAll
    static void signIn() throws IOException {
        if (!Browser.isInstalled()) {
            return;
        }
        database = Database.builder().threads(2).batchSize(128).open();
        try (Session session = database.session()) {
            RideTable.create(session, "trips", RideGenerator.of(5_000), _ -> {});
        }
        server = new Server(
                database,
                ServerOptions.builder().password(new Password(PASSWORD)).build());
        origin = "http://127.0.0.1:"
                + server.listen(new HttpProtocol(HttpOptions.defaults()), 0).getPort();
        server.start();
        browser = new Browser(folder);
        browser.open(origin);
        browser.awaitText("#sign-in", "Password");
        browser.press("wrong", Keys.ENTER);
        browser.awaitText("#refusal", "not the password");
        assertThat(browser.texts(".table")).isEmpty();
        browser.press(PASSWORD, Keys.ENTER);
        browser.awaitText(".table", "trips");
    }

    @BeforeEach
    void requireChromium() {
        assumeTrue(Browser.isInstalled(), "chromium and chromedriver are not installed");
    }

    @AfterEach
    void nothingWasThrownOrBlocked() {
        if (browser != null) {
            assertThat(browser.complaints()).isEmpty();
        }
    }

    @AfterAll
    static void stop() throws Exception {
        for (AutoCloseable part : new AutoCloseable[] {browser, server, database}) {
            if (part != null) {
                part.close();
            }
        }
    }

    @Test
    void showsEachColumnsEncodingAndSize() {
        browser.evaluate("document.querySelector('[data-table=trips]').open = true");
        browser.await(
                () -> browser.texts("[data-table=trips] .column"),
                columns ->
                        columns.size() == 11 && columns.get(2).matches("cab_typeTEXTdictionary, 1 bit[\\d.]+ (Ki)?B"));
    }

    @Test
    void runsAllNineTaxiQueries() {
        Object outcomes = browser.evaluate("""
                const outcomes = [];
                for (const example of document.querySelectorAll('.example')) {
                  example.click();
                  while (document.querySelector('#status.busy')) await new Promise((resolve) => setTimeout(resolve));
                  outcomes.push(document.querySelector('#status strong').textContent);
                }
                return outcomes.join('; ');""");
        assertThat(outcomes.toString())
                .matches("2 rows(; [\\d,]+ rows?){4}; 100 rows; [\\d,]+ rows; 1,001 rows; \\d+ rows");
    }

    @Test
    void valuesStayExactAndAreOnlyText() {
        run("SELECT 9223372036854775807 AS \"<b>n</b>\", -1234567890123456789.01, '<img src=x>', NULL, ''");
        assertThat(browser.texts(CELLS))
                .containsExactly("9223372036854775807", "-1234567890123456789.01", "<img src=x>", "NULL", "");
        assertThat(browser.texts("[role=columnheader]").getFirst()).isEqualTo("<b>n</b>BIGINT");
        assertThat(browser.texts("main img, main b, aside img, aside b")).isEmpty();
    }

    @Test
    void thePolicyRefusesMarkupAndNothingCameFromElsewhere() {
        assertThat(browser.evaluate("try { document.createElement('p').innerHTML = 'a' } catch (e) { return e.name }"))
                .isEqualTo("TypeError");
        assertThat(browser.complaints()).singleElement().asString().contains("TrustedHTML");
        assertThat(
                        browser.evaluate(
                                "return [...new Set(performance.getEntriesByType('resource').map((e) => new URL(e.name).origin))]"))
                .isEqualTo(List.of(origin));
    }

    @Test
    void highlightsAndCompletesByKeyboard() {
        type("select max(1), 'a' -- b\nFROM trips t WHERE t.");
        assertThat(browser.texts("#painted :is(.keyword, .function, .number, .string, .comment)"))
                .containsExactly("select", "max", "1", "'a'", "-- b", "FROM", "WHERE");
        browser.press("pi");
        assertThat(browser.texts("#suggestions code"))
                .containsExactly("pickup_datetime", "pickup_puma", "pickup_ntaname");
        browser.press(Keys.ARROW_DOWN, Keys.ENTER, Keys.TAB);
        assertThat(browser.texts("#painted > div").getLast()).isEqualTo("FROM trips t WHERE t.pickup_puma");
        assertThat(browser.texts("#run:focus")).hasSize(1);
    }

    @Test
    void marksAnErrorInTheStatementAtTheCaret() {
        run("SELECT ';' /* ; */;\nSELECT 1,\n  '🦗', pasenger_count FROM trips;");
        assertThat(browser.texts(".wrong")).containsExactly("pasenger_count");
        assertThat(browser.texts("#problem").getFirst()).contains("line 3, column 8", "Did you mean passenger_count?");
        browser.press(Keys.chord(Keys.CONTROL, Keys.SHIFT, Keys.ENTER));
        // The earlier mark is the same, so only the status tells that the profile has ended.
        browser.awaitTexts("#status.busy");
        browser.awaitTexts(".wrong", "pasenger_count");
        run("SUBSCRIBE TO trips");
        browser.awaitTexts(".wrong", "trips");
    }

    @Test
    void runsNoPartOfATransactionThatItCannotKeep() {
        type("CREATE TABLE never (n BIGINT); ROLLBACK");
        browser.press(Keys.chord(Keys.CONTROL, "a"), RUN);
        browser.awaitText("#problem", "ROLLBACK has no effect in the console");
        assertThat(number("SELECT count(*) FROM system.tables WHERE table_name = 'never'"))
                .isZero();
    }

    @Test
    void reachesTheLastOfManyRowsWithFewElements() {
        run("SELECT a.trip_id * 25 + b.trip_id - 25, 'a' FROM trips a, trips b WHERE b.trip_id <= 25 ORDER BY 1");
        browser.awaitText("#status", "First 100,000 rows");
        browser.find("#grid").sendKeys(Keys.chord(Keys.CONTROL, Keys.END), Keys.ARROW_LEFT, Keys.ARROW_UP);
        assertThat(browser.texts("#current-cell")).containsExactly("99999");
        assertThat(browser.texts(CELLS)).hasSizeLessThan(200);
    }

    @Test
    void showsEachOperatorsRowsAndTime() {
        type("SELECT cab_type, count(0) FROM trips");
        browser.find("#profile").click();
        browser.awaitText("#plan .tree", "Scan trips (cab_type)");
        assertThat(browser.texts("#plan .operator")).anyMatch(text -> text.matches(".*5,000\\d+\\.\\d{3} ms"));
        run("EXPLAIN SELECT max(trip_id) FROM trips WHERE passenger_count = 2");
        browser.awaitText("#plan .tree", "passenger_count = 2");
    }

    @Test
    void cancelStopsTheStatementOnTheServer() {
        String running = "SELECT count(*) FROM system.queries WHERE client LIKE '127.%' AND sql LIKE '%md5%'";
        type("SELECT count(*) FROM trips a, trips b WHERE md5(repeat(CAST(a.trip_id * b.trip_id AS TEXT), 500)) < '0'");
        browser.press(RUN);
        browser.await(() -> number(running), count -> count == 1);
        browser.press(Keys.ESCAPE);
        browser.awaitTexts("#status", "Cancelled");
        browser.await(() -> number(running), count -> count == 0);
    }

    @Test
    void aChartAndTheGridFollowAView() {
        execute("CREATE TABLE ticks (t TIMESTAMP, n BIGINT)");
        execute("INSERT INTO ticks VALUES ('2024-01-01', 9007199254740992)");
        execute("CREATE MATERIALIZED VIEW totals AS SELECT t, sum(n) AS total FROM ticks ORDER BY total DESC");
        type("SUBSCRIBE totals");
        browser.press(RUN);
        browser.awaitTexts(CELLS, "2024-01-01 00:00:00", "9007199254740992");
        browser.find("#rows-tab").sendKeys(Keys.ARROW_RIGHT);
        browser.awaitTexts("#plot[aria-label='Chart of total by t, 1 time']", "");
        execute("INSERT INTO ticks VALUES ('2024-01-01', 1), ('2023-01-01', 95)");
        browser.awaitTexts("#plot[aria-label='Chart of total by t, 2 times']", "");
        browser.find("select[name=kind]").sendKeys(Keys.ARROW_UP);
        browser.awaitTexts("#plot[aria-label='Chart of total by t, 2 bars']", "");
        browser.find("#chart-tab").sendKeys(Keys.ARROW_LEFT);
        browser.awaitTexts(CELLS, "2024-01-01 00:00:00", "9007199254740993", "2023-01-01 00:00:00", "95");
        execute("DROP MATERIALIZED VIEW totals");
        browser.awaitText("#problem", "totals");
    }

    @Test
    void aDownloadHoldsNoFormula() {
        run("SELECT '=1+1' AS \"@a\", -5 AS b, ' -5;@b' AS c, 'é,\"' AS d, NULL AS e, '' AS f, 9007199254740993 AS g");
        browser.find("#download").click();
        Path file = folder.resolve("result.csv");
        browser.await(() -> file.toFile().length(), length -> length > 0);
        assertThat(file)
                .content()
                .isEqualTo("\ufeff'@a,b,c,d,e,f,g\r\n'=1+1,-5,\"' -5;'@b\",\"é,\"\"\",,\"\",9007199254740993\r\n");
    }

    @Test
    void loadsAFileThatIsDroppedOrChosen() throws IOException {
        browser.evaluate("""
                const dataTransfer = new DataTransfer();
                dataTransfer.items.add(new File(['k,v\\na,1\\n'], 'my pairs.csv'));
                document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));""");
        browser.press(Keys.ENTER);
        browser.awaitText("#status", "Loaded 1 row into my_pairs");
        browser.awaitText(".table", "my_pairs");
        Path more = Files.writeString(folder.resolve("my-pairs.jsonl"), "{\"k\":\"b\",\"v\":2}\n");
        browser.find("#file").sendKeys(more.toString());
        browser.awaitText("#load-effect", "This table exists");
        browser.press(Keys.ENTER);
        browser.awaitTexts(CELLS, "a", "1", "b", "2");
    }

    @Test
    void bringsAStatementBackFromTheHistory() {
        run("SELECT 'earlier'");
        run("SELECT 'later'");
        browser.find("#history-tab").sendKeys(Keys.ENTER, Keys.TAB, Keys.TAB, Keys.ENTER);
        assertThat(browser.texts("#painted")).containsExactly("SELECT 'earlier'");
    }

    @Test
    void switchesBetweenLightAndDark() {
        String background = "return getComputedStyle(document.documentElement).backgroundColor";
        Object before = browser.evaluate(background);
        browser.find("#theme").sendKeys(Keys.ENTER);
        assertThat(List.of(before, browser.evaluate(background)))
                .containsExactlyInAnyOrder("rgb(255, 255, 255)", "rgb(21, 24, 26)");
    }

    /** As a paste over all the text, which is quicker than a key at a time. */
    private static void type(String sql) {
        browser.evaluate("""
                document.querySelector('#sql').focus();
                document.querySelector('#sql').select();
                document.execCommand('insertText', false, arguments[0]);""", sql);
    }

    private static void run(String sql) {
        type(sql);
        browser.press(RUN);
        browser.awaitTexts("#status.busy");
    }

    private static void execute(String sql) {
        try (Session session = database.session()) {
            session.execute(sql).close();
        }
    }

    private static long number(String sql) {
        try (Session session = database.session();
                Result result = session.execute(sql)) {
            result.next();
            return result.getLong(0);
        }
    }
}
