package dev.locust.kernel;

import static dev.locust.kernel.Species.INTS;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.IntVector;

/** The vector twins of {@link FewGroups}. Each takes whole vectors only, and returns how many rows those were. */
final class FewGroupsSimd {
    private static final int LANES = INTS.length();

    /** A four-bit counter takes this many rows before it is emptied. */
    private static final int NIBBLE_ROWS = 8 * LANES;

    /** And an eight-bit counter this many. */
    private static final int BYTE_ROWS = 128 * LANES;

    private static final int EVEN_NIBBLES = 0x0F0F_0F0F;
    private static final int EVEN_BYTES = 0x00FF_00FF;

    private FewGroupsSimd() {}

    static int count(int[] groupIds, int count, int groupCount, int[] table) {
        int end = count - count % NIBBLE_ROWS;
        for (int from = 0; from < end; from += BYTE_ROWS) {
            for (int first = 0; first < groupCount; first += 8) {
                countEight(groupIds, from, Math.min(end, from + BYTE_ROWS), first, table);
            }
        }
        return end;
    }

    /**
     * A lane holds eight four-bit counters, and a row adds {@code 1 << 4 * id} to it. Shifts wrap at 32, so rows of the
     * other groups shift a zero instead.
     */
    private static void countEight(int[] groupIds, int from, int to, int first, int[] table) {
        IntVector evens = IntVector.zero(INTS);
        IntVector odds = evens;
        IntVector ourGroups = IntVector.broadcast(INTS, 0xFF << first);
        for (int start = from; start < to; start += NIBBLE_ROWS) {
            IntVector nibbles = IntVector.zero(INTS);
            for (int i = 0; i < NIBBLE_ROWS; i += LANES) {
                IntVector ids = IntVector.fromArray(INTS, groupIds, start + i);
                IntVector isOurs = ourGroups.lanewise(LSHR, ids).and(1);
                nibbles = nibbles.add(isOurs.lanewise(LSHL, ids.lanewise(LSHL, 2)));
            }
            evens = evens.add(nibbles.and(EVEN_NIBBLES));
            odds = odds.add(nibbles.lanewise(LSHR, 4).and(EVEN_NIBBLES));
        }
        addPair(evens.and(EVEN_BYTES).reduceLanes(ADD), first, table);
        addPair(odds.and(EVEN_BYTES).reduceLanes(ADD), first + 1, table);
        addPair(evens.lanewise(LSHR, 8).and(EVEN_BYTES).reduceLanes(ADD), first + 2, table);
        addPair(odds.lanewise(LSHR, 8).and(EVEN_BYTES).reduceLanes(ADD), first + 3, table);
    }

    private static void addPair(int halves, int group, int[] table) {
        table[group] += halves & 0xFFFF;
        table[group + 4] += halves >>> 16;
    }

    static int sum(int[] groupIds, int[] codes, int count, int groupCount, long[] table) {
        int end = INTS.loopBound(count);
        for (int first = 0; first < groupCount; first += 4) {
            sumFour(groupIds, codes, end, first, table);
        }
        return end;
    }

    private static void sumFour(int[] groupIds, int[] codes, int end, int first, long[] table) {
        IntVector sum0 = IntVector.zero(INTS);
        IntVector sum1 = sum0;
        IntVector sum2 = sum0;
        IntVector sum3 = sum0;
        for (int i = 0; i < end; i += LANES) {
            IntVector ids = IntVector.fromArray(INTS, groupIds, i);
            IntVector values = IntVector.fromArray(INTS, codes, i);
            sum0 = sum0.add(values, ids.eq(first));
            sum1 = sum1.add(values, ids.eq(first + 1));
            sum2 = sum2.add(values, ids.eq(first + 2));
            sum3 = sum3.add(values, ids.eq(first + 3));
        }
        table[first] += Integer.toUnsignedLong(sum0.reduceLanes(ADD));
        table[first + 1] += Integer.toUnsignedLong(sum1.reduceLanes(ADD));
        table[first + 2] += Integer.toUnsignedLong(sum2.reduceLanes(ADD));
        table[first + 3] += Integer.toUnsignedLong(sum3.reduceLanes(ADD));
    }
}
