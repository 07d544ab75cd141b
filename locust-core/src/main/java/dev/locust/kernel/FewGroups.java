package dev.locust.kernel;

/** Counts and sums for a handful of groups in vector registers, with no store per row. For up to one batch of rows. */
public final class FewGroups {
    /** The length of the tables, and the most groups. */
    public static final int MAX_GROUPS = 32;

    /** A batch of such codes sums to less than 2<sup>32</sup>. */
    public static final int MAX_CODE = (1 << 22) - 1;

    private FewGroups() {}

    /** Whether {@link #count} beats {@link Scatters}: it makes a pass for every eight groups. */
    public static boolean countsFaster(int groupCount) {
        return Simd.ENABLED && groupCount <= (Species.BITS == 512 ? MAX_GROUPS : MAX_GROUPS / 2);
    }

    /** Whether {@link #sum} beats {@link Scatters}: it makes a pass for every four groups. See FewGroupsBenchmark. */
    public static boolean sumsFaster(int groupCount) {
        return Simd.ENABLED && groupCount <= Species.BITS / Integer.SIZE;
    }

    public static void count(int[] groupIds, int count, int groupCount, int[] table) {
        int done = Simd.ENABLED ? FewGroupsSimd.count(groupIds, count, groupCount, table) : 0;
        countScalar(groupIds, done, count, table);
    }

    static void countScalar(int[] groupIds, int from, int to, int[] table) {
        for (int i = from; i < to; i++) {
            table[groupIds[i]]++;
        }
    }

    public static void sum(int[] groupIds, int[] codes, int count, int groupCount, long[] table) {
        int done = Simd.ENABLED ? FewGroupsSimd.sum(groupIds, codes, count, groupCount, table) : 0;
        sumScalar(groupIds, codes, done, count, table);
    }

    static void sumScalar(int[] groupIds, int[] codes, int from, int to, long[] table) {
        for (int i = from; i < to; i++) {
            table[groupIds[i]] += codes[i];
        }
    }

    /** The greatest {@code code ^ flip} of a single group. */
    public static int max(int[] codes, int flip, int count) {
        int max = Integer.MIN_VALUE;
        for (int i = 0; i < count; i++) {
            max = Math.max(max, codes[i] ^ flip);
        }
        return max;
    }

    /** The sum for a single group. */
    public static long total(int[] codes, int count) {
        long total = 0;
        for (int i = 0; i < count; i++) {
            total += codes[i];
        }
        return total;
    }
}
