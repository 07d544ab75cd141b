package dev.locust.bind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.locust.error.LocustException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BindErrorsTest {
    @AutoClose
    private static final Workbench BENCH = new Workbench();

    /** The text that the error must point at is in [brackets]. */
    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '~', textBlock = """
            SELECT [prise] FROM t                       # 42703 # column "prise" does not exist in t # Did you mean price?
            SELECT [u.id] FROM t                        # 42703 # does not exist       # Did you mean t.id?
            SELECT [term] FROM t                        # 42703 # does not exist       # Did you mean params.term?
            SELECT 1 FROM t WHERE ["prise"] = 'CMT'     # 42703 # does not exist       # Did you mean price?
            SELECT 1 FROM t WHERE x = ["CMT"]           # 42703 # does not exist       # single quotes
            SELECT 1 FROM t WHERE k < ["CMT"]           # 42703 # does not exist       # single quotes
            SELECT x + 1 AS y FROM t WHERE [y] > 1      # 42703 # does not exist       # Repeat the expression
            SELECT [rowid] FROM (SELECT * FROM t)       # 42703 # in the subquery      # The columns are
            SELECT [a] FROM (SELECT 1 a, 2 A) s         # 42702 # more than one column # different names
            SELECT [s.a] FROM (SELECT 1 a, 2 "s.a") s   # 42702 # more than one column # Quote
            SELECT id a, x a FROM t ORDER BY [a]        # 42702 # more than one result # position
            SELECT * FROM [tt]                          # 42P01 # does not exist       # Did you mean t?
            SELECT [u].* FROM t                         # 42P01 # is not in FROM       # Did you mean t?
            DROP TABLE [other]                          # 42P01 # does not exist       # The tables are: t.
            SELECT [lenght](k) FROM t                   # 42883 # does not exist       # Did you mean length?
            SELECT [sum(k)] FROM t                      # 42883 # sum(TEXT)            # sum(
            SELECT [length(x)] FROM t                   # 42883 # length(BIGINT)       # length(text)
            SELECT [k + 1] FROM t                       # 42883 # TEXT and BIGINT      # ||
            SELECT [k = 1] FROM t                       # 42883 # cannot compare       # single quotes
            SELECT [x] LIKE '1%' FROM t                 # 42883 # LIKE needs TEXT      # ::TEXT
            SELECT 1 FROM t WHERE [x]                   # 42804 # needs a BOOLEAN      # x <> 0
            SELECT coalesce(x, [day]) FROM t            # 42804 # mix BIGINT and DATE  # Cast
            SELECT x = ['abc'] FROM t                   # 22P02 # abc                  #
            SELECT [day]::BOOLEAN FROM t                # 42846 # cannot cast DATE     #
            SELECT [1e999]                              # 22003 # out of range         #
            SELECT [x], count(*) FROM t GROUP BY k      # 42803 # must be a grouping key # GROUP BY
            SELECT 1 FROM t WHERE [sum(x)] > 1          # 42803 # not allowed in WHERE # HAVING
            SELECT sum([max(x)]) FROM t                 # 42803 # another aggregate    # subquery
            SELECT sum(x) FROM t GROUP BY [1]           # 42803 # allowed in GROUP BY  #
            SELECT id FROM t ORDER BY [2]               # 42P10 # not in the select    # 1 to 1
            SELECT id FROM t ORDER BY ['id']            # 42601 # has no effect        # double quotes
            SELECT DISTINCT k FROM t ORDER BY [id]      # 42P10 # in the select list   #
            SELECT * FROM (SELECT 1) s (a, [b])         # 42P10 # there is only 1      #
            SELECT 1 LIMIT [-1]                         # 22023 # must not be negative #
            SELECT [$1]                                 # 42P02 # no parameter $1      # given 0
            CREATE TABLE [T] (a INT)                    # 42P07 # already exists       # OR REPLACE
            CREATE TABLE u (a INT, [A] INT)             # 42701 # more than once       #
            INSERT INTO t (id, [prise]) VALUES (1, 2)   # 42703 # does not exist in t  # Did you mean price?
            INSERT INTO t (id) [VALUES (1, 2)]          # 42601 # 2 values for 1 column #
            INSERT INTO t (id) VALUES (1), [(1, 2)]     # 42601 # differ in length     #
            INSERT INTO t (id) VALUES ([1 / 0])         # 22012 # division by zero     #
            INSERT INTO t (price) VALUES ([10])         # 22003 # DECIMAL(3,2)         #
            INSERT INTO t (day) [SELECT x FROM t]       # 42804 # "day" is DATE        #
            SET [missing_column] = 'null'               # 42704 # does not exist       # Did you mean missing_columns?
            SET missing_columns = ['nil']               # 22023 # cannot be "nil"      # 'error' or 'null'
            """)
    void namesTheCauseAndThePlace(String marked, String sqlState, String message, String hint) {
        String sql = marked.replace("[", "").replace("]", "");
        LocustException error = catchThrowableOfType(LocustException.class, () -> BENCH.bind(sql));
        assertThat(error).hasMessageContaining(message);
        assertThat(error.code().sqlState()).isEqualTo(sqlState);
        assertThat(error.position().column()).isEqualTo(marked.indexOf('[') + 1);
        assertThat(error.position().length()).isEqualTo(marked.indexOf(']') - marked.indexOf('[') - 1);
        if (hint != null) {
            assertThat(error.hint()).contains(hint);
        }
    }
}
