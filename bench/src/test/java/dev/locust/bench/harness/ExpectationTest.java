package dev.locust.bench.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.bench.engine.Answer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExpectationTest {
    private static Answer pairs(Object... values) {
        return new Answer(
                List.of("k", "v"),
                IntStream.range(0, values.length / 2)
                        .mapToObj(row -> Arrays.asList(values[2 * row], values[2 * row + 1]))
                        .toList());
    }

    private static String verdict(String clauses, Answer reference, Answer answer) {
        try {
            new Expectation(new Query("q", "SELECT k, v FROM t" + clauses), reference).check(answer);
            return "agrees";
        } catch (IllegalStateException e) {
            return e.getMessage();
        }
    }

    @Test
    void groupsMayComeInAnyOrderAndDoublesMayDifferSlightly() {
        Answer reference = pairs("a", 1.0, null, 2.0);
        assertThat(verdict("", reference, pairs(null, 2.0 + 1e-12, "a", 1.0))).isEqualTo("agrees");
        assertThat(verdict("", reference, pairs(null, 2.0 + 1e-7, "a", 1.0))).contains("query q differ");
        assertThat(verdict("", reference, pairs("null", 2.0, "a", 1.0))).contains("stands where");
        assertThat(verdict("", reference, pairs("a", 1.0))).contains("1 rows of 2 columns, not 2 of 2");
        assertThat(verdict("", pairs("a", 1L), pairs("a", "1"))).contains("stands where");
    }

    @Test
    void topNMayBreakTiesEitherWay() {
        String clauses = " ORDER BY v DESC LIMIT 2";
        Answer reference = pairs("a", 9L, "b", 5L, "c", 5L, "d", 1L);
        assertThat(verdict(clauses, reference, pairs("a", 9L, "c", 5L))).isEqualTo("agrees");
        assertThat(verdict(clauses, reference, pairs("c", 5L, "a", 9L))).contains("v in row 1 is 5, not 9");
        assertThat(verdict(clauses, reference, pairs("a", 9L, "d", 1L))).contains("v in row 2");
        assertThat(verdict(clauses, reference, pairs("a", 9L, "d", 5L))).contains("does not belong");
    }

    @Test
    void aBareLimitMayTakeAnyRowsButEachOnlyOnce() {
        Answer reference = pairs("a", 1L, "b", 2L, "c", 3L);
        assertThat(verdict(" LIMIT 2", reference, pairs("c", 3L, "a", 1L))).isEqualTo("agrees");
        assertThat(verdict(" LIMIT 2", reference, pairs("c", 3L, "c", 3L))).contains("does not belong");
        assertThat(verdict(" LIMIT 5", reference, pairs("c", 3L, "a", 1L))).contains("not 3 of 2");
    }
}
