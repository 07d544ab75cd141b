package dev.locust.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Mistakes that people make, above all those who come from other databases. Each error must lead to the mend. */
class MistakesTest extends ApiFixture {
    /** The error must point at what follows the «. */
    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
            «\\dt                                           # :tables
            «.tables                                        # :tables
            SHOW COLUMNS «FROM t                            # DESCRIBE t
            «LOAD DATA INFILE 'a.csv' INTO TABLE t          # COPY t FROM
            «PIVOT t ON name USING sum(id)                  # FILTER
            «queries.sql                                    # -f FILE
            «query=SELECT 1                                 # not JSON or a form
            SELECT 1 «:tables                               # semicolon
            SELECT TOP «10 * FROM t                         # LIMIT 10
            SELECT * FROM t LIMIT 5«, 10                    # OFFSET
            SELECT * «INTO u FROM t                         # CREATE TABLE name AS
            SELECT * FROM t «SELECT 1                       # semicolon
            SELECT count * «FROM t                          # count(*)
            SELECT name, «DISTINCT id FROM t                # right after SELECT
            SELECT name AS «'n' FROM t                      # double quotes
            SELECT name AS first «name FROM t               # with a space
            SELECT * FROM logs«/a.csv                       # single quotes
            SELECT * FROM a.csv«.gz                         # single quotes
            SELECT * FROM «'t'                              # Leave them out
            SELECT * FROM t «OUTER JOIN t u ON true         # LEFT, RIGHT or FULL
            SELECT * FROM t CROSS «APPLY (SELECT 1)         # Use a join
            SELECT * FROM t, (SELECT «t.id) u               # LATERAL
            WITH r AS (SELECT 1 UNION SELECT 2 FROM «r) FROM r # WITH RECURSIVE
            WITH «RECURSIVE r AS (SELECT 1) FROM r          # generate_series
            SELECT id FROM t MINUS «SELECT 1                # EXCEPT
            SELECT name FROM t GROUPBY «name                # two words
            SELECT name FROM t SORT «BY name                # ORDER BY
            SELECT name FROM t ORDER BY id «DESCENDING      # ASC and DESC
            FROM t WHERE id IN «[1, 2]                      # parentheses
            FROM t WHERE name NOT «NULL                     # IS NOT NULL
            FROM t WHERE name «RLIKE 'a'                    # ~
            FROM t WHERE id = 1«, name = 'a'                # AND
            FROM t WHERE id = «:id                          # $1
            FROM t WHERE name = «green                      # 'green'
            FROM t WHERE «1 < id < 5                        # a < x AND x < b
            FROM t WHERE «ts > 1700000000                   # to_timestamp
            FROM t WHERE ts > now() - INTERVAL «7           # INTERVAL '5 seconds'
            SELECT isnull(«id, 0) FROM t                    # coalesce
            SELECT id DIV «2 FROM t                         # Use /
            SELECT id *«* 2 FROM t                          # a ^ b
            SELECT name-«>>'a' FROM t                       # nested keys
            SELECT «id                                      # FROM
            SELECT «len(name) FROM t                        # length(text)
            SELECT «date(ts) FROM t                         # AS DATE
            SELECT «toStartOfDay(ts) FROM t                 # date_trunc
            SELECT «frobnicate(ts) FROM t                   # functions.md
            SELECT date_trunc(«month, ts) FROM t            # 'month'
            SELECT «sum(id > 1) FROM t                      # count_if
            SELECT «count(DISTINCT id, name) FROM t         # SELECT DISTINCT a, b
            CREATE TABLE u (a «JSONB)                       # Use TEXT
            CREATE TABLE u (a INT «AUTO_INCREMENT)          # rowid
            CREATE TABLE u (a INT«[])                       # array
            CREATE TABLE u (a INT) «ENGINE = MergeTree      # Leave it out
            CREATE «INDEX i ON t (id)                       # None is needed
            ALTER TABLE t «MODIFY id TEXT                   # Add a column
            INSERT «OR REPLACE INTO t VALUES (1)            # DELETE
            «VACUUM t                                       # None is needed
            «ANALYZE t                                      # None is needed
            «USE shop                                       # one database
            «MERGE INTO t USING u ON true                   # one transaction
            FROM t «SELECT id                               # before FROM
            FROM t «GROUP BY id                             # before FROM
            «TABLE t                                        # FROM t
            FROM t WHERE id = 1 «FOR UPDATE                 # Nothing is locked
            INSERT INTO t «DEFAULT VALUES                   # no defaults
            INSERT INTO t VALUES (1) «ON CONFLICT DO NOTHING# DELETE
            UPDATE t SET id = u.id «FROM u                  # subquery
            DELETE FROM t «USING u                          # EXISTS
            SELECT name REGEXP «'a' FROM t                  # ~
            FROM t WHERE name «SIMILAR TO 'a'               # ~
            SELECT id FROM t GROUP BY id «WITH ROLLUP       # ROLLUP (a, b)
            SELECT «$$a$$                                   # single quotes
            SELECT «mode(id) FROM t                         # count(*) DESC
            SELECT «typeof(id) FROM t                       # DESCRIBE
            SELECT «current_time                            # strftime
            FROM t WHERE ts < «sysdate                      # now()
            EXPLAIN «t                                      # take a query
            SET «memory_limit = '1GB'                       # --memory-limit
            """)
    void theHintLeadsToTheMend(String marked, String hint) {
        assertThat(errorAtMark(marked).hint()).contains(hint);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "m AS SELECT max(id) AS a, «median(id) AS b FROM t",
                "m AS SELECT id, «rank() OVER (ORDER BY id) AS r FROM t",
                "m AS SELECT time_bucket(5, id) AS b, count(*) AS n FROM t GROUP BY 1 «FILL (0)",
                "m AS SELECT DISTINCT ON («name) id FROM t",
                "m AS SELECT id FROM t UNION ALL SELECT id FROM t «EXCEPT ALL SELECT 1",
                "m AS SELECT t.id FROM t ASOF JOIN «t u USING (ts)",
                "m AS SELECT count(u.id) AS n FROM t WINDOW JOIN «t u RANGE BETWEEN CURRENT ROW AND CURRENT ROW",
                "m AS SELECT (SELECT u.id FROM t u WHERE u.id < t.id ORDER BY 1 LIMIT «1) AS x FROM t",
                "«m AS FROM ranked"
            })
    void whatAMaterializedViewCannotMaintainHasItsPlace(String marked) {
        rows("CREATE VIEW ranked AS SELECT rank() OVER (ORDER BY n) AS r FROM range(3) AS s (n)");
        assertThat(errorAtMark("CREATE MATERIALIZED VIEW " + marked)).hasMessageContaining("cannot maintain");
    }

    @ParameterizedTest
    @ValueSource(strings = {":explain", ":show", ":ast"})
    void aCommandThatTakesAQuerySaysSoToATable(String command) {
        assertThat(fails(ErrorCode.SYNTAX_ERROR, () -> rows(command + " t")).hint())
                .contains(command + " SELECT * FROM t");
    }

    @BeforeEach
    void createTable() {
        rows("CREATE TABLE t (id BIGINT, name TEXT, ts TIMESTAMP)");
    }

    private LocustException errorAtMark(String marked) {
        LocustException error = catchThrowableOfType(LocustException.class, () -> rows(marked.replace("«", "")));
        assertThat(error.position().column()).as(error.getMessage()).isEqualTo(marked.indexOf('«') + 1);
        return error;
    }
}
