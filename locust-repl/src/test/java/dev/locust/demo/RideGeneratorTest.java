package dev.locust.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RideGeneratorTest {
    private static final int ROWS = 500_000;
    private static final RideGenerator RIDES = RideGenerator.of(ROWS);

    @Test
    void categoriesHaveTheirShares() {
        assertShares(ints(RIDES, chunk -> chunk.cabType), 95, 5);
        assertShares(ints(RIDES, chunk -> chunk.vendor), 48, 49, 3);
        assertShares(ints(RIDES, chunk -> chunk.passengerCount), 0.3, 70, 14.5, 4.3, 2, 6, 2.9);
        assertShares(ints(RIDES, chunk -> chunk.storeAndForwardFlag), 62, 30, 7, 0.8, 0.12);
        assertThat(IntStream.of(ints(RIDES, chunk -> chunk.passengerCount)).filter(count -> count >= 7))
                .hasSizeBetween(1, 50)
                .allMatch(count -> count <= 9);
    }

    @Test
    void placesAreManyAndSkewed() {
        assertSkewed(ints(RIDES, chunk -> chunk.pickupPuma), 55);
        assertSkewed(ints(RIDES, chunk -> chunk.dropoffPuma), 55);
        assertSkewed(ints(RIDES, chunk -> chunk.pickupNeighbourhood), 195);
        assertThat(RideChunk.NEIGHBOURHOODS).hasSize(195).doesNotHaveDuplicates();
    }

    @Test
    void longerRidesCostMore() {
        int[] distances = ints(RIDES, chunk -> chunk.tripDistance);
        int[] amounts = ints(RIDES, chunk -> chunk.totalAmount);
        long agreeing = IntStream.range(0, ROWS)
                .filter(row -> (distances[row] > 1800) == (amounts[row] > 1060))
                .count();
        assertThat(agreeing).isGreaterThan(ROWS * 8 / 10);
        Arrays.sort(distances);
        Arrays.sort(amounts);
        assertThat(distances[ROWS / 2]).isCloseTo(1800, withinPercentage(1));
        assertThat(amounts[ROWS / 2]).isCloseTo(1060, withinPercentage(1));
    }

    @Test
    void theDemoHasAFewRareRides() {
        RideGenerator demo = RideGenerator.of(10_000_000);
        RideChunk chunk = new RideChunk();
        int cheapAndRare = 0;
        int freakAmounts = 0;
        for (long index = 0; index < demo.chunkCount(); index++) {
            demo.fill(index, chunk);
            for (int row = 0; row < chunk.rowCount(); row++) {
                freakAmounts += chunk.totalAmount[row] > 300_000 ? 1 : 0;
                if (chunk.totalAmount[row] < 500
                        && chunk.passengerCount[row] == 5
                        && RideChunk.VENDORS.get(chunk.vendor[row]).equals("CMT")
                        && RideChunk.FLAGS.get(chunk.storeAndForwardFlag[row]).equals("1")) {
                    cheapAndRare++;
                }
            }
        }
        assertThat(cheapAndRare).isBetween(1, 9);
        assertThat(freakAmounts).isBetween(1, 9);
    }

    @Test
    void idsAndMonthsAscend() {
        assertThat(longs(RIDES, chunk -> chunk.tripId))
                .isEqualTo(LongStream.rangeClosed(1, ROWS).toArray());
        long[] times = longs(RIDES, chunk -> chunk.pickupMicros);
        assertThat(LongStream.of(times).allMatch(time -> time % 1_000_000 == 0)).isTrue();
        assertThat(times[0] <= times[1] && times[1] <= times[2] && times[2] <= times[3] && times[3] <= times[4])
                .isFalse();
        assertThat(months(times)).isSorted();
        assertThat(IntStream.of(months(times)).distinct()).hasSize(96);
    }

    @Test
    void shufflingChangesOnlyTheTimes() {
        RideGenerator shuffled = RIDES.withShuffledTimes();
        assertThat(ints(shuffled, chunk -> chunk.totalAmount)).isEqualTo(ints(RIDES, chunk -> chunk.totalAmount));
        int[] months = months(longs(shuffled, chunk -> chunk.pickupMicros));
        assertThat(IntStream.of(months).limit(2000).distinct()).hasSize(96);
    }

    @Test
    void theSeedDecidesTheRidesWhateverTheOrderOfChunks() {
        RideChunk alone = new RideChunk();
        RIDES.fill(3, alone);
        int[] all = ints(RideGenerator.of(ROWS), chunk -> chunk.tripDistance);
        assertThat(alone.tripDistance)
                .isEqualTo(Arrays.copyOfRange(all, 3 * RideChunk.CAPACITY, 4 * RideChunk.CAPACITY));
        assertThat(ints(new RideGenerator(ROWS, 1, false), chunk -> chunk.tripDistance))
                .isNotEqualTo(all);
    }

    private static void assertShares(int[] values, double... percents) {
        for (int i = 0; i < percents.length; i++) {
            int value = i;
            double expected = ROWS * percents[i] / 100;
            assertThat((double) IntStream.of(values).filter(v -> v == value).count())
                    .isCloseTo(expected, within(4 * Math.sqrt(expected)));
        }
    }

    private static void assertSkewed(int[] values, int distinct) {
        int[] counts = new int[IntStream.of(values).max().orElseThrow() + 1];
        IntStream.of(values).forEach(value -> counts[value]++);
        int[] used = IntStream.of(counts).filter(count -> count > 0).sorted().toArray();
        assertThat(used).hasSize(distinct);
        assertThat(used[distinct - 1]).isGreaterThan(20 * used[0]);
    }

    private static int[] months(long[] micros) {
        return LongStream.of(micros)
                .mapToObj(time -> LocalDate.ofEpochDay(time / 86_400_000_000L))
                .mapToInt(date -> date.getYear() * 12 + date.getMonthValue())
                .toArray();
    }

    private static int[] ints(RideGenerator generator, Function<RideChunk, int[]> column) {
        return gather(generator, column, new int[ROWS]);
    }

    private static long[] longs(RideGenerator generator, Function<RideChunk, long[]> column) {
        return gather(generator, column, new long[ROWS]);
    }

    private static <A> A gather(RideGenerator generator, Function<RideChunk, A> column, A all) {
        RideChunk chunk = new RideChunk();
        for (int index = 0; index < generator.chunkCount(); index++) {
            generator.fill(index, chunk);
            System.arraycopy(column.apply(chunk), 0, all, index * RideChunk.CAPACITY, chunk.rowCount());
        }
        return all;
    }
}
