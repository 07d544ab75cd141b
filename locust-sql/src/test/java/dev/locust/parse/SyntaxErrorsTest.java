package dev.locust.parse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SyntaxErrorsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '~', textBlock = """
            SELEC 1                             # 1  # at "SELEC"         # Did you mean SELECT?
            SELECT a FORM t                     # 10 # at "FORM"          # Did you mean FROM?
            SELECT a FROM t WEHRE a = 1         # 17 # at "WEHRE"         # Did you mean WHERE?
            SELECT a FROM t ORDER BY a DSC      # 28 # at "DSC"           # Did you mean ASC or DESC?
            SELECT a FROM t ORDER a             # 23 # at "a"             # Expected BY.
            SELECT a, FROM t                    # 9  # at ","             # Remove this comma
            SELECT f(a,) FROM t                 # 11 # at ","             # Remove this comma
            SELECT order FROM t                 # 8  # at "order"         # ORDER is a reserved word
            SELECT case FROM t                  # 8  # at "case"          # CASE is a reserved word
            SELECT a, from FROM t               # 11 # at "from"          # FROM is a reserved word
            SELECT FROM t                       # 8  # at "FROM"          # Expected an expression.
            SELECT a FROM t WHERE ORDER BY a    # 23 # at "ORDER"         # Expected an expression.
            SELECT a FROM t WHERE               # 17 # ends too early     # Expected an expression.
            SELECT count(a FROM t               # 16 # at "FROM"          # Expected ")".
            SELECT a) FROM t                    # 9  # at ")"             # No parenthesis is open
            SELECT a b c FROM t                 # 12 # at "c"             # comma
            SELECT a FROM t LIMIT 1 WHERE b     # 25 # at "WHERE"         # in the order
            SELECT a == 1                       # 11 # at "="             # single =
            SELECT 1; SELECT 2                  # 11 # at "SELECT"        # Only one statement
            SELECT 'it''s                       # 8  # never closed       # End it with '
            SELECT "a                           # 8  # never closed       # End it with "
            SELECT 1 /* a /* b */               # 10 # never closed       # Comments nest
            SELECT 1st                          # 8  # neither a number   # double quotes
            FROM t SAMPLE BY 1m                 # 18 # neither a number   # INTERVAL
            FROM t SAMPLE BY 1                  # 8  # SAMPLE BY          # time_bucket
            FROM t LATEST ON ts PARTITION BY k  # 8  # LATEST ON          # DISTINCT ON
            SELECT f() OVER (RANGE 1 second PRECEDING) # 26 # at "second" # INTERVAL
            SELECT `a`                          # 8  # unexpected         # double quotes
            SELECT ‘a’                          # 8  # unexpected         # plain quotes
            CREATE TABLE t (a, b)               # 21 # ends too early     # Each column needs a type.
            CREATE TABLE t (a intt)             # 19 # does not exist     # Did you mean INT?
            """)
    void pointsAtTheCauseAndSuggestsTheMend(String sql, int column, String message, String hint) {
        LocustException error = errorOf(sql);
        assertThat(error.getMessage()).contains(message);
        assertThat(error.position().column()).isEqualTo(column);
        assertThat(error.hint()).contains(hint);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '~', textBlock = """
            SELECT * FROM a ASOF FULL JOIN b ON x      # ASOF FULL JOIN
            SELECT a FROM t GROUP BY tumble(a, 5)      # TUMBLE in an expression
            FROM a, LATERAL (SELECT a.x) b             # LATERAL
            FROM a JOIN LATERAL range(x) b ON true     # LATERAL
            WITH RECURSIVE x AS (SELECT 1) FROM x      # WITH RECURSIVE
            WITH x AS (SELECT 1) DELETE FROM t         # WITH before DELETE
            SELECT 1 UNION ALL BY NAME SELECT 2        # BY NAME
            ALTER MATERIALIZED VIEW v RENAME TO w      # ALTER MATERIALIZED VIEW
            DROP TABLE t CASCADE                       # CASCADE
            SELECT * EXCLUDE (a) FROM t                # * EXCLUDE
            FROM t WHERE a = ANY ([1, 2])              # an array
            FROM t TABLESAMPLE SYSTEM (10)             # TABLESAMPLE
            FROM t USING SAMPLE 10                     # USING SAMPLE
            SELECT a FROM t GROUP BY a WITH ROLLUP     # WITH ROLLUP
            FROM t WHERE a BETWEEN SYMMETRIC 2 AND 1   # BETWEEN SYMMETRIC
            SELECT f() OVER (ROWS 1 PRECEDING EXCLUDE TIES) # EXCLUDE TIES
            UPDATE t SET a = 1 FROM u                  # UPDATE with FROM
            EXPLAIN INSERT INTO t VALUES (1)           # EXPLAIN INSERT
            CREATE TABLE t (a INT PRIMARY KEY)         # PRIMARY KEY
            CREATE TABLE t (a INT, PRIMARY KEY (a))    # PRIMARY KEY
            CREATE TABLE t (a INT NOT NULL)            # NOT NULL
            CREATE TABLE t (a INT DEFAULT 3)           # DEFAULT
            """)
    void namesWhatIsNotSupported(String sql, String feature) {
        LocustException error = errorOf(sql);
        assertThat(error.getMessage()).isEqualTo(feature + " is not supported");
        assertThat(error.code()).isEqualTo(ErrorCode.FEATURE_NOT_SUPPORTED);
    }

    @Test
    void refusesAnEmptyStatement() {
        assertThat(errorOf(" ; -- nothing")).hasMessage("the statement is empty");
    }

    @Test
    void givesEveryMangledStatementAPosition() {
        List<String> words =
                List.of(("CREATE TABLE u AS SELECT a , CASE WHEN b IS NULL THEN 1 END x , count ( * ) FROM "
                                + "( SELECT * FROM t ) s WHERE a NOT IN ( 1 , 2 ) AND b :: INT LIKE 'x' ORDER BY 1 DESC LIMIT 2 ;")
                        .split(" "));
        Random random = new Random(1);
        int refused = 0;
        for (int round = 0; round < 2000; round++) {
            List<String> mangled =
                    new ArrayList<>(words.subList(random.nextInt(2) * 4, words.size() - random.nextInt(9)));
            mangled.set(random.nextInt(mangled.size()), words.get(random.nextInt(words.size())));
            String sql = String.join(" ", mangled);
            LocustException error = errorOf(sql);
            if (error != null) {
                assertThat(error.position().column()).as(sql).isBetween(1, sql.length());
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(1000);
    }

    private static LocustException errorOf(String sql) {
        return catchThrowableOfType(LocustException.class, () -> SqlParser.parse(sql));
    }
}
