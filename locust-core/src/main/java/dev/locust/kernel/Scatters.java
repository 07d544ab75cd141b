package dev.locust.kernel;

/**
 * Adds rows to the slots of their groups.
 *
 * <p>With one copy of a table, a run of equal ids waits on its own previous store. The interleaved kernels spread
 * rows over {@link #COPIES} copies, so group {@code g} owns the slots from {@code g * COPIES} on; SkewedGroupBenchmark
 * sets the number. Their tables' lengths are powers of two, and the mask lets the JIT drop the bounds check.
 */
public final class Scatters {
    public static final int COPIES = 4;

    private Scatters() {}

    public static void count(int[] groupIds, int count, int[] table) {
        for (int i = 0; i < count; i++) {
            table[groupIds[i]]++;
        }
    }

    public static void countInterleaved(int[] groupIds, int count, int[] table) {
        int mask = table.length - 1;
        int i = 0;
        for (; i < count - 3; i += COPIES) {
            table[groupIds[i] * COPIES & mask]++;
            table[groupIds[i + 1] * COPIES + 1 & mask]++;
            table[groupIds[i + 2] * COPIES + 2 & mask]++;
            table[groupIds[i + 3] * COPIES + 3 & mask]++;
        }
        for (; i < count; i++) {
            table[groupIds[i] * COPIES]++;
        }
    }

    /** Adds {@code code + unit}: a unit above all sums makes one slot hold both the sum and the count. */
    public static void sum(int[] groupIds, int[] codes, long unit, int count, long[] table) {
        for (int i = 0; i < count; i++) {
            table[groupIds[i]] += codes[i] + unit;
        }
    }

    /** Keeps each group's greatest {@code code ^ flip}. A new one is rare, so most rows only load. */
    public static void max(int[] groupIds, int[] codes, int flip, int count, int[] table) {
        for (int i = 0; i < count; i++) {
            int value = codes[i] ^ flip;
            if (value > table[groupIds[i]]) {
                table[groupIds[i]] = value;
            }
        }
    }

    public static void sumInterleaved(int[] groupIds, int[] codes, long unit, int count, long[] table) {
        int mask = table.length - 1;
        int i = 0;
        for (; i < count - 3; i += COPIES) {
            table[groupIds[i] * COPIES & mask] += codes[i] + unit;
            table[groupIds[i + 1] * COPIES + 1 & mask] += codes[i + 1] + unit;
            table[groupIds[i + 2] * COPIES + 2 & mask] += codes[i + 2] + unit;
            table[groupIds[i + 3] * COPIES + 3 & mask] += codes[i + 3] + unit;
        }
        for (; i < count; i++) {
            table[groupIds[i] * COPIES] += codes[i] + unit;
        }
    }
}
