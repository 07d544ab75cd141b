package dev.locust.bind;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.plan.ComparisonOperator;
import dev.locust.plan.Expression;
import dev.locust.plan.Plan;
import java.math.BigDecimal;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypingTest {
    @AutoClose
    private static final Workbench BENCH = new Workbench();

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '~', textBlock = """
            -9223372036854775808                        # BIGINT        # -9223372036854775808
            9223372036854775808                         # DECIMAL(19,0) # 9223372036854775808
            0.050                                       # DECIMAL(3,3)  # 0.050
            15e-1                                       # DOUBLE        # 1.5
            -7 / x                                      # BIGINT        # -3
            -7 % x                                      # BIGINT        # -1
            price + 1                                   # DECIMAL(4,2)  # 2.50
            price * price                               # DECIMAL(6,4)  # 2.2500
            price / 4                                   # DOUBLE        # 0.375
            x % 0.3                                     # DECIMAL(20,1) # 0.2
            -price                                      # DECIMAL(3,2)  # -1.50
            x + '5'                                     # BIGINT        # 7
            coalesce(NULL, price, '10.125')             # DECIMAL(5,3)  # 1.500
            CASE x WHEN 2 THEN day ELSE at END          # TIMESTAMP     # 2020-01-31 00:00:00
            CASE WHEN false THEN 1 / 0 END              # BIGINT        # NULL
            nullif(x, 2.0)                              # BIGINT        # NULL
            k || x                                      # TEXT          # b2
            1 + day                                     # DATE          # 2020-02-01
            day - '2019-12-31'                          # BIGINT        # 31
            day + INTERVAL 1 MONTH                      # TIMESTAMP     # 2020-02-29 00:00:00
            at - '1 day 2 hours'                        # TIMESTAMP     # 2020-01-30 08:00:00
            at::TIMESTAMP(9) + INTERVAL 1 SECOND        # TIMESTAMP(9)  # 2020-01-31 10:00:01
            (at - day) * 2 = INTERVAL '20 hours'        # BOOLEAN       # true
            date_trunc('month', at)                     # TIMESTAMP     # 2020-01-01 00:00:00
            to_year(1 - x)                              # BIGINT        # 1969
            x IN (1, NULL)                              # BOOLEAN       # NULL
            x NOT IN (2.5, 1e30)                        # BOOLEAN       # true
            x IN (7, id + 1)                            # BOOLEAN       # true
            price = '1.501'                             # BOOLEAN       # false
            price = 15e-1                               # BOOLEAN       # true
            x < 'NaN'::DOUBLE                           # BOOLEAN       # true
            at::TIMESTAMP(9) < '9999-12-31'             # BOOLEAN       # true
            x IS DISTINCT FROM NULL                     # BOOLEAN       # true
            NULL IS NOT FALSE                           # BOOLEAN       # true
            """)
    void computes(String expression, String type, String value) {
        Plan plan = BENCH.plan("SELECT " + expression + " FROM t WHERE id = 1");
        assertThat(plan.fields().getFirst().type()).hasToString(type);
        assertThat(BENCH.rows(plan)).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '~', textBlock = """
            x < 2.5                                # x <= 2
            2.5e0 < x                              # x > 2
            price >= 1                             # price >= '1.00'
            day < TIMESTAMP '2020-01-01 10:00'     # day <= DATE '2020-01-01'
            at >= DATE '2020-01-01' + 1            # at >= TIMESTAMP '2020-01-02'
            x BETWEEN 1 AND 2                      # x >= 1 AND x <= 2
            x IN (1, 2.0, 2.5, '3', 1)             # x IN (1, 2, 3)
            x IN (1, NULL)                         # x IN (1) OR NULL
            to_year(at)                            # to_year(at::DATE)
            """)
    void lowersToTheSameExpression(String written, String plain) {
        assertThat(expression(written)).isEqualTo(expression(plain));
    }

    @Test
    void keepsTheColumnBareAndTimeArithmeticPlain() {
        assertThat(expression("x < 2.5").children().getFirst()).isInstanceOf(Expression.ColumnRef.class);
        assertThat(List.of("at + INTERVAL '1 day'", "at::DATE", "-x", "price::DECIMAL(9,4)", "day - day"))
                .allSatisfy(sql -> assertThat(expression(sql)).isInstanceOf(Expression.Arithmetic.class));
    }

    @Test
    void comparesDatesBeyondTheRangeOfNanoseconds() {
        assertThat(BENCH.rows("SELECT day > at::TIMESTAMP(9) FROM t")).isEqualTo("false, false, NULL, false, true");
    }

    @Test
    void comparesExactNumbersOfAnySizeAndScaleAsBigDecimalDoes() {
        List<String> numbers = List.of(
                "3",
                "-3",
                "3.0",
                "-2.5",
                "3.001",
                "9223372036854775807",
                "-9223372036854775808",
                "9".repeat(38),
                "3." + "0".repeat(37),
                "-2." + "9".repeat(37),
                "0." + "0".repeat(37) + "1");
        for (String left : numbers) {
            for (String right : numbers) {
                int order = new BigDecimal(left).compareTo(new BigDecimal(right));
                StringJoiner items = new StringJoiner(", ");
                StringJoiner expected = new StringJoiner(" ");
                for (ComparisonOperator operator : ComparisonOperator.values()) {
                    for (String other : List.of("b", right)) {
                        items.add("a " + operator.symbol() + " " + other);
                        expected.add(String.valueOf(operator.accepts(order)));
                    }
                }
                String sql = "SELECT " + items + " FROM (VALUES (" + left + ", " + right + ")) v (a, b)";
                assertThat(BENCH.rows(sql)).as(sql).isEqualTo(expected.toString());
            }
        }
    }

    private static Expression expression(String sql) {
        return ((Plan.Project) BENCH.plan("SELECT " + sql + " FROM t"))
                .expressions()
                .getFirst();
    }
}
