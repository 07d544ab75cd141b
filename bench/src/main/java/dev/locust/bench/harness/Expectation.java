package dev.locust.bench.harness;

import dev.locust.bench.engine.Answer;
import dev.locust.bench.engine.Engine;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The answers that are right for a query. Under a LIMIT there are many, since an engine may pick any rows that tie; so
 * the reference has far more rows than the limit, and an answer must be drawn from them.
 */
record Expectation(Query query, Answer reference) {
    private static final int CANDIDATE_ROWS = 100_000;
    private static final double TOLERANCE = 1e-9;

    private static final Comparator<List<@Nullable Object>> ROW_ORDER = (left, right) -> {
        for (int column = 0; column < left.size(); column++) {
            int order = compare(left.get(column), right.get(column));
            if (order != 0) {
                return order;
            }
        }
        return 0;
    };

    static Expectation from(String database, Engine engine, Query query) {
        return new Expectation(
                query,
                engine.conclude(engine.run(query.withLimit(CANDIDATE_ROWS).sqlFor(database, engine))));
    }

    /** Throws if the answer is not one of the right ones. */
    void check(Answer answer) {
        int expectedRows = Math.min(reference.rows().size(), query.limit().orElse(Integer.MAX_VALUE));
        if (answer.rows().size() != expectedRows
                || answer.columns().size() != reference.columns().size()) {
            throw mismatch("%d rows of %d columns, not %d of %d"
                    .formatted(
                            answer.rows().size(),
                            answer.columns().size(),
                            expectedRows,
                            reference.columns().size()));
        }
        query.sortColumns().forEach(name -> checkOrder(answer, name));
        if (query.limit().isPresent()) {
            checkDrawnFromReference(answer);
        } else {
            checkSameRows(answer);
        }
    }

    private void checkOrder(Answer answer, String sortColumn) {
        int column = reference.columns().indexOf(sortColumn);
        if (column < 0) {
            throw new IllegalArgumentException("query " + query.id() + " must select " + sortColumn + " to sort by it");
        }
        for (int row = 0; row < answer.rows().size(); row++) {
            Object actual = answer.rows().get(row).get(column);
            Object expected = reference.rows().get(row).get(column);
            if (compare(actual, expected) != 0) {
                throw mismatch(sortColumn + " in row " + (row + 1) + " is " + actual + ", not " + expected);
            }
        }
    }

    private void checkDrawnFromReference(Answer answer) {
        List<List<@Nullable Object>> unused = new ArrayList<>(reference.rows());
        for (List<@Nullable Object> row : answer.rows()) {
            int match = 0;
            while (match < unused.size() && ROW_ORDER.compare(row, unused.get(match)) != 0) {
                match++;
            }
            if (match == unused.size()) {
                throw mismatch("the row " + row + " does not belong");
            }
            unused.remove(match);
        }
    }

    private void checkSameRows(Answer answer) {
        List<List<@Nullable Object>> actual =
                answer.rows().stream().sorted(ROW_ORDER).toList();
        List<List<@Nullable Object>> expected =
                reference.rows().stream().sorted(ROW_ORDER).toList();
        for (int row = 0; row < actual.size(); row++) {
            if (ROW_ORDER.compare(actual.get(row), expected.get(row)) != 0) {
                throw mismatch("the row " + actual.get(row) + " stands where " + expected.get(row) + " should");
            }
        }
    }

    /** Any order will do in which the values that agree are equal. */
    private static int compare(@Nullable Object left, @Nullable Object right) {
        if (Objects.equals(left, right)) {
            return 0;
        }
        if (left == null || right == null) {
            return left == null ? 1 : -1;
        }
        if (left instanceof Double first && right instanceof Double second) {
            boolean isClose = Math.abs(first - second) <= TOLERANCE * Math.min(Math.abs(first), Math.abs(second));
            return isClose ? 0 : first.compareTo(second);
        }
        if (left instanceof BigDecimal first && right instanceof BigDecimal second) {
            return first.compareTo(second);
        }
        if (left instanceof Long first && right instanceof Long second) {
            return first.compareTo(second);
        }
        return (left.getClass().getName() + left).compareTo(right.getClass().getName() + right);
    }

    private IllegalStateException mismatch(String difference) {
        return new IllegalStateException(
                "the answers to query " + query.id() + " differ: " + difference + "\n  " + query.sql());
    }
}
