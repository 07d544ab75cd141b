package dev.locust.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code COPY ... TO} writes, and that both DuckDB and Locust read the same values back. */
class CopyToTest {
    private static final String COLUMNS = "id BIGINT, b BOOLEAN, n BIGINT, d DOUBLE, m DECIMAL(15,2), w DECIMAL(38,10),"
            + " s TEXT, day DATE, at TIMESTAMP, ns TIMESTAMP(9), span INTERVAL";
    private static final String ROWS = """
            (1, true, 9223372036854775807, 0.1, 9999999999999.99, '9999999999999999999999999999.9999999999', 'a,"b"',
             '0001-01-01', '9999-12-31 23:59:59.999999', '2261-01-01 00:00:00.000000001', '1 year 2 months 3 days'),
            (2, false, -9223372036854775807, '1e300', -0.01, '-0.0000000001', '',
             '9999-12-31', '1969-12-31 23:59:59.5', '1969-12-31 23:59:59.999999999', '04:05:06.5'),
            (3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL),
            (4, true, 0, 'NaN', 0, '0', ' é\\ 😀\t', '2020-02-29', '2020-02-29 00:00:00', '2020-02-29 00:00:00', '0 days'),
            (5, true, -1, '-Infinity', 1, '1', 'x\r\ny\1', '1970-01-01', '1970-01-01', '1970-01-01', '1 day'),
            (6, true, 1, 3, 1.5, '1.5', '#null', '1970-01-01', '1970-01-01', '1970-01-01', '-1 mon 2 days'),
            (7, true, 1, '5e-324', 1.5, '1.5', '''q''', '1970-01-01', '1970-01-01', '1970-01-01', '-1 day 2h')""";
    private static final String DUCK_TYPES =
            "{id: 'BIGINT', b: 'BOOLEAN', n: 'BIGINT', d: 'DOUBLE', m: 'DECIMAL(15,2)',"
                    + " w: 'DECIMAL(38,10)', s: 'TEXT', day: 'DATE', \"at\": 'TIMESTAMP', ns: 'TIMESTAMP_NS', span: 'INTERVAL'}";

    @TempDir
    Path folder;

    @AutoClose
    private final Database database = Database.builder().threads(2).open();

    private final Session session = database.session();

    private List<List<@Nullable String>> rows(String sql) {
        List<List<@Nullable String>> rows = new ArrayList<>();
        try (Result result = session.execute(sql)) {
            while (result.next()) {
                List<@Nullable String> row = new ArrayList<>();
                for (int column = 0; column < result.columns().size(); column++) {
                    row.add(result.getString(column));
                }
                rows.add(row);
            }
        }
        return rows;
    }

    private String copy(String query, String name, String options) {
        String file = "'" + folder.resolve(name) + "'";
        rows("COPY (" + query + ") TO " + file + (options.isEmpty() ? "" : " (" + options + ")"));
        return file;
    }

    private String text(String query, String name, String options) throws IOException {
        copy(query, name, options);
        return Files.readString(folder.resolve(name));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a.csv       | ``                       | read_csv(%s, columns = %s, header = true, allow_quoted_nulls = false)
            a.csv.gz    | force_quote '*'          | read_csv(%s, columns = %s, header = true, allow_quoted_nulls = false)
            a.tsv.zst   | bom true                 | read_csv(%s, columns = %s, header = true, allow_quoted_nulls = false)
            a.jsonl     | ``                       | read_json(%s, columns = %s)
            a.json      | array true               | read_json(%s, columns = %s)
            a.parquet   | ``                       | (SELECT * REPLACE (span::INTERVAL AS span) FROM read_parquet(%s))
            """)
    void everyTypeReadsBack(String name, String options, String duckReader) throws SQLException {
        rows("CREATE TABLE t (" + COLUMNS + ")");
        rows("INSERT INTO t VALUES " + ROWS);
        String file = copy("SELECT * FROM t", name, options);

        rows("CREATE TABLE back (" + COLUMNS + ")");
        rows("COPY back FROM " + file);
        assertThat(rows("SELECT * FROM back")).isEqualTo(rows("SELECT * FROM t"));

        try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
                java.sql.Statement statement = duck.createStatement()) {
            statement.execute("SET autoinstall_known_extensions = false");
            // DuckDB takes every JSON number through a double, so it cannot check all the digits of a wide decimal.
            String wide = name.contains(".json") ? "DOUBLE" : "DECIMAL(38,10)";
            String columns = COLUMNS.replace(" at ", " \"at\" ").replace("DECIMAL(38,10)", wide);
            statement.execute("CREATE TABLE t (" + columns + ")");
            statement.execute("INSERT INTO t VALUES " + ROWS);
            statement.execute("CREATE TABLE back (" + columns + ")");
            statement.execute(
                    "INSERT INTO back FROM " + duckReader.formatted(file, DUCK_TYPES.replace("DECIMAL(38,10)", wide)));
            assertThat(duckRows(statement, "back")).hasSize(7).isEqualTo(duckRows(statement, "t"));
        }
    }

    private static List<String> duckRows(java.sql.Statement statement, String table) throws SQLException {
        List<String> rows = new ArrayList<>();
        try (ResultSet result = statement.executeQuery("SELECT r::TEXT FROM " + table + " r ORDER BY id")) {
            while (result.next()) {
                rows.add(result.getString(1));
            }
        }
        return rows;
    }

    @Test
    void csvQuotesWhatAReaderCouldMistake() throws IOException {
        assertThat(text("SELECT 1 AS \"a;b\", '' AS e, NULL AS n, ' x' AS p, 'a;b' AS s, '#' AS c", "a.csv", ""))
                .isEqualTo("\"a;b\",e,n,p,s,c\n1,\"\",,\" x\",a;b,\"#\"\n");
        assertThat(text("SELECT 'sep=x', 'sep=x'", "a.csv", "header false")).isEqualTo("\"sep=x\",sep=x\n");
        assertThat(text("SELECT 0 AS a, NULL AS b, 1.5 AS c, 'it''s' AS d", "a.csv", "sep '.', null '0', quote ''''"))
                .isEqualTo("a.b.c.d\n'0'.0.'1.5'.'it''s'\n");
        assertThat(text("SELECT 1 AS a, 2 AS b WHERE false", "a.csv", "")).isEqualTo("a,b\n");
    }

    @Test
    void aLoneColumnReadsBack() {
        rows("CREATE TABLE t (s TEXT)");
        rows("INSERT INTO t VALUES (NULL), ('a;b'), (''), (' '), ('c|d'), (NULL)");
        assertThat(rows("SELECT * FROM " + copy("SELECT * FROM t", "a.csv", "")))
                .isEqualTo(rows("SELECT * FROM t"));
    }

    @Test
    void aSpreadsheetGetsNoFormula() throws IOException {
        assertThat(text("SELECT '=1+1' AS \"@a\", -1 AS b, '-1' AS c, 'x;=y' AS d", "a.csv", "spreadsheet true"))
                .isEqualTo("\"'@a\",b,c,d\n\"'=1+1\",-1,\"'-1\",\"x;=y\"\n");
    }

    @Test
    void jsonKeepsEveryColumnAndDoublesStayDoubles() throws IOException {
        String query =
                "SELECT 1 AS a, CAST(2 AS DOUBLE) AS \"A\", NULL AS a_1, CAST('Infinity' AS DOUBLE) AS \"x.\"\"\"";
        assertThat(text(query, "a.jsonl", ""))
                .isEqualTo("{\"a\":1,\"A_2\":2.0,\"a_1\":null,\"x.\\\"\":\"Infinity\"}\n");
        assertThat(text("SELECT 1 AS a WHERE false", "a.json", "array true")).isEqualTo("[]\n");
    }

    @ParameterizedTest
    @CsvSource({"a.csv,''", "a.json,array true", "a.jsonl.gz,''"})
    void manyChunksKeepTheirOrder(String name, String options) {
        rows("CREATE TABLE t (n BIGINT, s TEXT)");
        Random random = new Random(1);
        try (Appender appender = session.appender("t")) {
            for (long n = 0; n < 20_000; n++) {
                appender.append(n)
                        .append("x" + "\",\n\\é".repeat(n == 777 ? 60_000 : random.nextInt(4)))
                        .endRow();
            }
            appender.commit();
        }
        List<List<@Nullable String>> expected = rows("SELECT * FROM t");
        assertThat(rows("SELECT * FROM " + copy("SELECT * FROM t", name, options)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            SELECT 1 AS a     | delimiter 'ab'  | takes one ASCII character
            SELECT 1 AS a     | quote ','       | must differ
            SELECT 1 AS a     | nullstr 'a,b'   | without the delimiter
            SELECT 1 AS a     | force_quote 'b' | which is not being written
            SELECT 1 AS a     | array true      | no option "array" for writing CSV
            SELECT 1 / (count(*) - 1) | header true | division by zero
            """)
    void aFailureLeavesTheOldFile(String query, String options, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "old");
        assertThatThrownBy(() -> copy(query, "a.csv", options)).hasMessageContaining(message);
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("a.csv");
    }
}
