package dev.locust.kernel;

/** Ranks a number among a few neighbours. Counting, unlike a loop that stops, has no branch to mispredict. */
public final class Ranking {
    public static final int SPAN = 16;

    private Ranking() {}

    /** How many of the {@link #SPAN} values from a place on are below the limit. */
    public static int countBelow(long[] values, int from, long limit) {
        return Simd.ENABLED ? RankingSimd.countBelow(values, from, limit) : countBelowScalar(values, from, limit);
    }

    static int countBelowScalar(long[] values, int from, long limit) {
        int count = 0;
        for (int i = 0; i < SPAN; i++) {
            count += values[from + i] < limit ? 1 : 0;
        }
        return count;
    }
}
