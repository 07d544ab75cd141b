package dev.locust.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GroupsKernelTest {
    private final SplittableRandom random = new SplittableRandom(3);

    @Test
    void theVectorKernelsRunAtTheRequestedWidth() {
        assertThat(Simd.ENABLED).isTrue();
        assertThat(Species.INTS.vectorBitSize()).isEqualTo(Integer.getInteger("locust.vectorBits", Species.BITS));
    }

    /** Also with all rows in the last group and the largest codes, where the narrow counters are fullest. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 127, 128, 700, 1024})
    void everyWayToCountAndSumAgrees(int count) {
        for (int groupCount = 1; groupCount <= FewGroups.MAX_GROUPS; groupCount++) {
            check(
                    random.ints(1024, 0, groupCount).toArray(),
                    random.ints(1024, 0, FewGroups.MAX_CODE).toArray(),
                    count,
                    groupCount);
            check(repeat(groupCount - 1), repeat(FewGroups.MAX_CODE), count, groupCount);
        }
    }

    private static int[] repeat(int value) {
        return IntStream.generate(() -> value).limit(1024).toArray();
    }

    private static void check(int[] ids, int[] codes, int count, int groupCount) {
        int[] counts = new int[FewGroups.MAX_GROUPS];
        long[] sums = new long[FewGroups.MAX_GROUPS];
        FewGroups.countScalar(ids, 0, count, counts);
        FewGroups.sumScalar(ids, codes, 0, count, sums);

        int[] laneCounts = new int[counts.length];
        long[] laneSums = new long[counts.length];
        FewGroups.count(ids, count, groupCount, laneCounts);
        FewGroups.sum(ids, codes, count, groupCount, laneSums);
        assertThat(laneCounts).isEqualTo(counts);
        assertThat(laneSums).isEqualTo(sums);

        int[] copiedCounts = new int[counts.length * Scatters.COPIES];
        long[] copiedSums = new long[copiedCounts.length];
        Scatters.countInterleaved(ids, count, copiedCounts);
        Scatters.sumInterleaved(ids, codes, 1L << 40, count, copiedSums);
        for (int group = 0; group < groupCount; group++) {
            int from = group * Scatters.COPIES;
            assertThat(Arrays.stream(copiedCounts, from, from + Scatters.COPIES).sum())
                    .isEqualTo(counts[group]);
            assertThat(Arrays.stream(copiedSums, from, from + Scatters.COPIES).sum())
                    .isEqualTo(sums[group] + ((long) counts[group] << 40));
        }
    }
}
