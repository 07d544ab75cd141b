package dev.locust.compile.program;

import dev.locust.kernel.RadixSort;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which zones of a partition a program reads, and in which order. */
public final class ZonePlan {
    private final List<IntPredicate> tests = new ArrayList<>();
    private @Nullable IntToLongFunction rank;

    /** Skips the zones for which the test is false. It is asked just before a zone would be read. */
    public void readIf(IntPredicate test) {
        tests.add(test);
    }

    /** Reads the zones in ascending order of rank, and not in the order of the rows. */
    public void rankBy(IntToLongFunction newRank) {
        rank = newRank;
    }

    public boolean reads(int zone) {
        for (IntPredicate test : tests) {
            if (!test.test(zone)) {
                return false;
            }
        }
        return true;
    }

    /** The zones from {@code from} up to {@code to}, in the order in which to read them. Some that need no reading may be left out. */
    public int[] order(int from, int to) {
        if (rank == null) {
            return IntStream.range(from, to).toArray();
        }
        int[] zones = IntStream.range(from, to).filter(this::reads).toArray();
        long[] ranks = new long[zones.length];
        for (int i = 0; i < zones.length; i++) {
            ranks[i] = rank.applyAsLong(zones[i]) ^ Long.MIN_VALUE;
        }
        RadixSort.sort(ranks, zones, 0, zones.length, Long.SIZE, new long[zones.length], new int[zones.length]);
        return zones;
    }
}
