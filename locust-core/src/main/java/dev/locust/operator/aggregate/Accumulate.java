package dev.locust.operator.aggregate;

import dev.locust.batch.IntVector;
import dev.locust.batch.LiveRows;
import dev.locust.batch.Vector;
import dev.locust.function.aggregate.Accumulator;
import dev.locust.operator.Operator;

/**
 * Adds the selected rows whose required arguments are not NULL to an aggregate.
 *
 * @param onlyGroup whether every id is 0
 */
public record Accumulate(
        IntVector groupIds,
        boolean onlyGroup,
        Vector[] arguments,
        Vector[] required,
        Groups groups,
        int aggregate,
        LiveRows rows)
        implements Operator {
    @Override
    public void run() {
        if (groups.isDeferring()) {
            return;
        }
        Accumulator state = groups.accumulator(aggregate);
        if (onlyGroup) {
            state.addToOnlyGroup(groupIds.values(), arguments, rows.without(required));
        } else {
            state.add(groupIds.values(), arguments, rows.without(required));
        }
    }
}
