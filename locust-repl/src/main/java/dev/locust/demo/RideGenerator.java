package dev.locust.demo;

import java.time.LocalDate;
import java.util.SplittableRandom;
import java.util.stream.LongStream;

/**
 * Makes taxi rides with the shape of New York's. Each chunk has a random stream of its own, so chunks can be made in
 * any order and on any thread.
 *
 * @param shuffledTimes whether each ride's month is random instead of ascending; the other columns stay the same
 */
public record RideGenerator(long rowCount, long seed, boolean shuffledTimes) {
    public static final long DEFAULT_SEED = 2009;

    private static final int MONTHS = 96;
    private static final long[] MONTH_START_SECONDS = LongStream.rangeClosed(0, MONTHS)
            .map(month -> LocalDate.of(2009, 1, 1).plusMonths(month).toEpochDay() * 86_400)
            .toArray();

    private static final WeightedChoice CAB_TYPE = new WeightedChoice(95, 5);
    private static final WeightedChoice VENDOR = new WeightedChoice(48, 49, 3);
    private static final WeightedChoice PASSENGERS =
            new WeightedChoice(0.3, 70, 14.5, 4.3, 2, 6, 2.9, 0.001, 0.001, 0.001);
    private static final WeightedChoice FLAG = new WeightedChoice(62, 30, 7, 0.8, 0.12);
    private static final WeightedChoice PUMA = WeightedChoice.skewed(Places.PUMAS.length, 17);
    private static final WeightedChoice NEIGHBOURHOOD = WeightedChoice.skewed(Places.NEIGHBOURHOODS.size(), 71);

    private static final double MEDIAN_DISTANCE = 1_800;
    private static final double DISTANCE_SIGMA = 0.85;

    // An amount is a fixed charge plus a log-normal part. The charge leaves about 1.5% of amounts under five dollars.
    private static final int FIXED_CENTS = 350;
    private static final double MEDIAN_METERED_CENTS = 710;
    private static final double METERED_SIGMA_FROM_DISTANCE = 0.66;
    private static final double METERED_SIGMA_FROM_CHANCE = 0.29;

    // Real meters now and then record thousands of dollars.
    private static final int RIDES_PER_FREAK_AMOUNT = 3_000_000;
    private static final int MIN_FREAK_CENTS = 300_001;
    private static final int MAX_FREAK_CENTS = 1_000_000;

    public RideGenerator {
        if (rowCount < 0 || rowCount > Long.MAX_VALUE / MONTHS) {
            throw new IllegalArgumentException("cannot generate " + rowCount + " rides");
        }
    }

    /** The rides of {@code --demo}. */
    public static RideGenerator of(long rowCount) {
        return new RideGenerator(rowCount, DEFAULT_SEED, false);
    }

    public RideGenerator withShuffledTimes() {
        return new RideGenerator(rowCount, seed, true);
    }

    public long chunkCount() {
        return Math.ceilDiv(rowCount, RideChunk.CAPACITY);
    }

    /** Replaces the chunk's content with the rides of chunk number {@code index}, below {@link #chunkCount()}. */
    public void fill(long index, RideChunk chunk) {
        long firstRow = index * RideChunk.CAPACITY;
        chunk.rowCount = Math.clamp(rowCount - firstRow, 0, RideChunk.CAPACITY);
        SplittableRandom random = new SplittableRandom(new SplittableRandom(seed).nextLong() + index).split();
        fillIdsAndTimes(firstRow, chunk, random);
        fillDistancesAndAmounts(chunk, random);
        fillChoices(chunk, random);
    }

    private void fillIdsAndTimes(long firstRow, RideChunk chunk, SplittableRandom random) {
        for (int row = 0; row < chunk.rowCount; row++) {
            long bits = random.nextLong();
            int month = (int) (shuffledTimes ? scale(bits >>> 32, MONTHS) : (firstRow + row) * MONTHS / rowCount);
            long start = MONTH_START_SECONDS[month];
            long second = start + scale(bits & 0xFFFF_FFFFL, MONTH_START_SECONDS[month + 1] - start);
            chunk.tripId[row] = firstRow + row + 1;
            chunk.pickupMicros[row] = second * 1_000_000;
        }
    }

    /** Maps 32 random bits to a number below the bound. */
    private static long scale(long bits, long bound) {
        return (bits * bound) >>> 32;
    }

    private static void fillDistancesAndAmounts(RideChunk chunk, SplittableRandom random) {
        for (int row = 0; row < chunk.rowCount; row++) {
            double length = random.nextGaussian();
            double metered = METERED_SIGMA_FROM_DISTANCE * length + METERED_SIGMA_FROM_CHANCE * random.nextGaussian();
            chunk.tripDistance[row] = (int) (MEDIAN_DISTANCE * Math.exp(DISTANCE_SIGMA * length));
            chunk.totalAmount[row] = random.nextDouble() < 1.0 / RIDES_PER_FREAK_AMOUNT
                    ? random.nextInt(MIN_FREAK_CENTS, MAX_FREAK_CENTS)
                    : FIXED_CENTS + (int) (MEDIAN_METERED_CENTS * Math.exp(metered));
        }
    }

    private static void fillChoices(RideChunk chunk, SplittableRandom random) {
        for (int row = 0; row < chunk.rowCount; row++) {
            chunk.cabType[row] = CAB_TYPE.draw(random);
            chunk.vendor[row] = VENDOR.draw(random);
            chunk.passengerCount[row] = PASSENGERS.draw(random);
            chunk.storeAndForwardFlag[row] = FLAG.draw(random);
            chunk.pickupPuma[row] = Places.PUMAS[PUMA.draw(random)];
            chunk.dropoffPuma[row] = Places.PUMAS[PUMA.draw(random)];
            chunk.pickupNeighbourhood[row] = NEIGHBOURHOOD.draw(random);
        }
    }
}
