package dev.locust.operator.window;

import dev.locust.plan.ComparisonOperator;
import dev.locust.plan.Expression;
import dev.locust.runtime.MemoryAccount;

/**
 * The right side of an as-of join.
 *
 * @param operator how a left row's time compares with its match's
 */
public record TimeIndex(SortedRows rows, long[] times, ComparisonOperator operator) {
    public static TimeIndex of(SortedRows rows, Expression time, ComparisonOperator operator, MemoryAccount memory) {
        return new TimeIndex(rows, rows.times(time, memory), operator);
    }
}
