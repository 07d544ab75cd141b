package dev.locust.operator.aggregate.best;

import dev.locust.operator.Operator;
import dev.locust.operator.hash.KeyTable;
import java.util.Arrays;

/** One worker's copy of the {@link Standings}, with a slot for each group that a slice's dictionaries allow. */
public final class SliceStandings {
    /** Hands what the slice has found to the other workers. */
    public record ShareLeaders(SliceStandings slice) implements Operator {
        @Override
        public void run() {
            slice.shared.publish(slice.groupOf, slice.leaders);
        }
    }

    private final Standings shared;
    private final int[] groupOf;
    private final Leaders leaders;
    /** No slot's leader is worse. Leaders only get better, so this stays true. */
    private final long[] floor;
    /** The slot that last made a zone worth reading, and so is likely to do so again. */
    private int wanting;

    SliceStandings(Standings shared, int[] groupOf, Leaders leaders) {
        this.shared = shared;
        this.groupOf = groupOf;
        this.leaders = leaders;
        this.floor = new long[leaders.width()];
        Arrays.fill(floor, Long.MIN_VALUE);
    }

    Leaders leaders() {
        return leaders;
    }

    /** Whether a row with at most these merits could lead one of the slots from {@code from} up to {@code to}. */
    public boolean mayLead(long[] bound, int from, int to) {
        if (!leaders.mayWin(bound, floor, 0)) {
            return false;
        }
        int start = wanting >= from && wanting < to ? wanting : from;
        if (anyWants(bound, start, to) || anyWants(bound, from, start)) {
            return true;
        }
        if (to - from > groupOf.length / 2) {
            raiseFloor();
        }
        return false;
    }

    private boolean anyWants(long[] bound, int from, int to) {
        for (int slot = from; slot < to; slot++) {
            if (groupOf[slot] != KeyTable.ABSENT && leaders.mayWin(bound, leaders.merits(), slot * leaders.width())) {
                wanting = slot;
                return true;
            }
        }
        return false;
    }

    private void raiseFloor() {
        Arrays.fill(floor, Long.MAX_VALUE);
        for (int slot = 0; slot < groupOf.length; slot++) {
            if (groupOf[slot] != KeyTable.ABSENT) {
                leaders.lower(floor, slot);
            }
        }
    }
}
