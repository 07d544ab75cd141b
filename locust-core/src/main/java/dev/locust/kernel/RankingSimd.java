package dev.locust.kernel;

import static dev.locust.kernel.Species.LONGS;

import jdk.incubator.vector.LongVector;

/** The vector twin of {@link Ranking}. */
final class RankingSimd {
    private RankingSimd() {}

    static int countBelow(long[] values, int from, long limit) {
        int count = 0;
        for (int i = 0; i < Ranking.SPAN; i += LONGS.length()) {
            count += LongVector.fromArray(LONGS, values, from + i).lt(limit).trueCount();
        }
        return count;
    }
}
