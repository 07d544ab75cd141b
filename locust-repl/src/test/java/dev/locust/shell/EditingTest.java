package dev.locust.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locust.api.Database;
import dev.locust.api.Session;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jline.reader.Candidate;
import org.jline.reader.EOFError;
import org.jline.reader.Parser.ParseContext;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStyle;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EditingTest {
    @AutoClose
    private static final Database DATABASE = Database.open();

    private static final Session SESSION = DATABASE.session();

    @BeforeAll
    static void createTables() {
        SESSION.execute("CREATE TABLE rides (passengers BIGINT, \"pay type\" TEXT)")
                .close();
        SESSION.execute("CREATE TABLE rivers (passes BIGINT)").close();
        SESSION.execute("CREATE MATERIALIZED VIEW rounds AS SELECT count(*) AS n FROM rides")
                .close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "SELECT 1;", "SELECT 1; -- done", "SELECT 1\n", ":explain SELECT 1", "exit"})
    void enterRuns(String input) {
        assertThatNoException().isThrownBy(() -> new InputParser().parse(input, 0, ParseContext.ACCEPT_LINE));
    }

    @ParameterizedTest
    @ValueSource(strings = {"SELECT 1", "SELECT ';", "SELECT 1 -- ;", "SELECT 'a\n", "SELECT 1; SELECT 2", "/* a;\n"})
    void enterContinues(String input) {
        assertThatThrownBy(() -> new InputParser().parse(input, 0, ParseContext.ACCEPT_LINE))
                .isInstanceOf(EOFError.class);
    }

    @Test
    void completesWhatFitsThePlace() {
        assertThat(completions("SEL|")).containsExactly("SELECT");
        assertThat(completions("select 1 fr|")).contains("from");
        assertThat(completions("SELECT * FROM ri|")).containsExactly("rides", "rivers");
        assertThat(completions("SELECT pass|")).containsExactly("passengers", "passes");
        assertThat(completions("SELECT max(pass|) FROM rivers")).containsExactly("passes");
        assertThat(completions("SELECT r.pass| FROM rivers r")).containsExactly("r.passes");
        assertThat(completions("SELECT \"pay|")).containsExactly("\"pay type\"");
        assertThat(completions("SELECT to_ye|")).containsExactly("to_year(");
        assertThat(completions("summ|")).containsExactly("summarize");
        assertThat(completions("DESCRIBE riv|")).containsExactly("rivers");
        assertThat(completions("SELECT * FROM read_p|")).containsExactly("read_parquet(");
        assertThat(completions("SUBSCRIBE TO r|")).containsExactly("rounds");
        assertThat(completions("DROP MATERIALIZED VIEW |")).containsExactly("rounds");
        assertThat(completions(":sc|")).containsExactly(":schema");
        assertThat(completions(":schema riv|")).containsExactly("rivers");
        assertThat(completions(":format j|")).containsExactly("json", "jsonl");
    }

    @Test
    void completesPaths(@TempDir Path folder) throws IOException {
        Files.createFile(folder.resolve("my rides.csv"));
        Files.createDirectory(folder.resolve("more"));
        assertThat(completions(":load " + folder + "/m|"))
                .containsExactlyInAnyOrder(folder + "/my rides.csv", folder + "/more/");
        assertThat(completions(":load '" + folder + "/my r|")).containsExactly(folder + "/my rides.csv");
        assertThat(completions("SELECT * FROM '" + folder + "/my|")).containsExactly(folder + "/my rides.csv");
        assertThat(completions(":load " + folder + "/absent/|")).isEmpty();
    }

    @Test
    void highlightsKeywordsButNotInsideStrings() {
        String sql = "select x, 'select\\' from t";
        AttributedString line = new SqlHighlighter(Vocabulary.of(SESSION), true).highlight(null, sql);
        assertThat(line.toString()).isEqualTo(sql);
        assertThat(line.styleAt(sql.indexOf('x'))).isEqualTo(AttributedStyle.DEFAULT);
        assertThat(line.styleAt(0))
                .isEqualTo(line.styleAt(sql.indexOf("from")))
                .isNotIn(AttributedStyle.DEFAULT, line.styleAt(sql.lastIndexOf("select")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    data/nyc-taxi.csv.gz     | data/nyc-taxi.csv.gz | nyc_taxi
                    2019.01.csv              | 2019.01.csv          | t_2019_01
                    my rides.csv as r        | my rides.csv         | r
                    'known as x'             | known as x           | known_as_x
                    'it''s.csv' AS "a ""b"" c" | it's.csv             | a "b" c
                    .csv                     | .csv                 | _csv
                    app.jsonl.zst            | app.jsonl.zst        | app
                    part-0.snappy.parquet    | part-0.snappy.parquet | part_0
                    'trips/*.csv.gz'         | trips/*.csv.gz       | trips
                    logs/**/*.json*          | logs/**/*.json*      | logs
                    yellow_2019-??.csv       | yellow_2019-??.csv   | yellow_2019
                    ../*.csv                 | ../*.csv             | data
                    year=2020/a.csv skip=1   | year=2020/a.csv      | a
                    'a b=c.csv' AS t skip=1  | a b=c.csv            | t
                    """)
    void loadNamesItsTable(String argument, String file, String table) {
        FileLoad load = FileLoad.parse(argument);
        assertThat(load.files()).containsExactly(Path.of(file));
        assertThat(load.table()).isEqualTo(table);
    }

    /** The bar marks the cursor. */
    private static List<String> completions(String input) {
        var line = new InputParser().parse(input.replace("|", ""), input.indexOf('|'), ParseContext.COMPLETE);
        return new SqlCompleter(SESSION, Vocabulary.of(SESSION))
                .candidatesFor(line).stream().map(Candidate::value).toList();
    }
}
