package dev.locust.operator.aggregate.best;

import dev.locust.runtime.MemoryAccount;
import java.util.Arrays;

/**
 * For each group and contest, the {@link Preference merits} of the best row so far. A group without a row has the least
 * merits, which beat nothing.
 */
final class Leaders {
    /** Where each contest's merits start among those of a group; and at the end, how many there are. */
    private final int[] starts;

    private final int width;
    private final MemoryAccount memory;
    private long[] merits = new long[0];

    Leaders(int[] starts, MemoryAccount memory) {
        this.starts = starts;
        this.width = starts[starts.length - 1];
        this.memory = memory;
    }

    /** Negative only if the left row is surely worse. After a merit that may stand for several values, nothing is sure. */
    static int compare(long[] left, int leftFrom, long[] right, int rightFrom, int count) {
        for (int i = 0; i < count; i++) {
            long merit = left[leftFrom + i];
            if (merit != right[rightFrom + i]) {
                return merit < right[rightFrom + i] ? -1 : 1;
            } else if (merit == Long.MIN_VALUE || merit == Long.MAX_VALUE) {
                break;
            }
        }
        return 0;
    }

    void ensureGroups(int groupCount) {
        int length = merits.length;
        if (groupCount * width > length) {
            merits = memory.grow(merits, Math.max(groupCount * width, 2 * length));
            Arrays.fill(merits, length, merits.length, Long.MIN_VALUE);
        }
    }

    /** Group after group, each {@link #width} long. */
    long[] merits() {
        return merits;
    }

    int width() {
        return width;
    }

    int start(int contest) {
        return starts[contest];
    }

    /** In each contest, takes the other group's leader if that is the better one. */
    void raise(int group, Leaders other, int otherGroup) {
        adopt(merits, group * width, other.merits, otherGroup * width, 1);
    }

    /** In each contest, lowers the floor to the group's leader if that is the worse one. */
    void lower(long[] floor, int group) {
        adopt(floor, 0, merits, group * width, -1);
    }

    private void adopt(long[] target, int targetFrom, long[] source, int sourceFrom, int sign) {
        for (int contest = 0; contest + 1 < starts.length; contest++) {
            int count = starts[contest + 1] - starts[contest];
            if (compare(source, sourceFrom + starts[contest], target, targetFrom + starts[contest], count) == sign) {
                System.arraycopy(source, sourceFrom + starts[contest], target, targetFrom + starts[contest], count);
            }
        }
    }

    /** Whether a row with at most these merits could win some contest against those from a place of the array on. */
    boolean mayWin(long[] bound, long[] held, int from) {
        for (int contest = 0; contest + 1 < starts.length; contest++) {
            if (compare(bound, starts[contest], held, from + starts[contest], starts[contest + 1] - starts[contest])
                    >= 0) {
                return true;
            }
        }
        return false;
    }
}
