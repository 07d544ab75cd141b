package dev.locust.bench.storage;

import dev.locust.bench.engine.Answer;
import dev.locust.bench.harness.Query;
import dev.locust.demo.RideChunk;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The answers to the nine taxi queries, counted with plain loops as the rides are generated. No database takes part. */
final class RideTally {
    private static final int PASSENGER_COUNTS = 10;
    private static final int MAX_YEARS = 16;
    private static final int MAX_MILES = 4096;
    private static final int MAX_PUMAS = 64;
    private static final int FIRST_YEAR = 2009;
    private static final long DAY_MICROS = 86_400_000_000L;
    /** Far more than query 6 returns, so that they include every row that ties with its last. */
    private static final int DEAREST_RIDES = 2000;

    private static final int CMT = RideChunk.VENDORS.indexOf("CMT");
    private static final int FLAG_ONE = RideChunk.FLAGS.indexOf("1");

    private record Ride(long passengers, long distance, long amount) {}

    private final long[] byCab = new long[RideChunk.CAB_TYPES.size()];
    private final long[] byNeighbourhood = new long[RideChunk.NEIGHBOURHOODS.size()];
    private final long[] amounts = new long[PASSENGER_COUNTS];
    private final long[][][] byYearAndMiles = new long[PASSENGER_COUNTS][MAX_YEARS][MAX_MILES];
    private final long[][][] byRoute = new long[MAX_PUMAS][MAX_PUMAS][PASSENGER_COUNTS];
    private final List<Long> pumas = new ArrayList<>();
    /** One more than each area's index in {@link #pumas}. */
    private final int[] pumaPlaces = new int[Short.MAX_VALUE];

    private final List<Long> matches = new ArrayList<>();
    private final PriorityQueue<Ride> dearest = new PriorityQueue<>(Comparator.comparingLong(Ride::amount));
    private int year;
    private long nextYearMicros = startMicros(1);
    private long group = -1;
    private long groupCount;
    private long groupTotal;
    private long maxGroupTotal;

    /** The rides must come in order of their ids and months. */
    void add(RideChunk chunk) {
        for (int row = 0; row < chunk.rowCount(); row++) {
            int passengers = chunk.passengerCount[row];
            int amount = chunk.totalAmount[row];
            byCab[chunk.cabType[row]]++;
            byNeighbourhood[chunk.pickupNeighbourhood[row]]++;
            amounts[passengers] += amount;
            byYearAndMiles[passengers][yearOf(chunk.pickupMicros[row])][chunk.tripDistance[row] / 1000]++;
            byRoute[indexOf(chunk.pickupPuma[row])][indexOf(chunk.dropoffPuma[row])][passengers]++;
            addToGroup(chunk.tripId[row] / 5, amount);
            if (chunk.storeAndForwardFlag[row] == FLAG_ONE
                    && passengers == 5
                    && chunk.vendor[row] == CMT
                    && amount < 500) {
                matches.add(chunk.tripId[row]);
            }
            if (dearest.size() < DEAREST_RIDES || amount > dearest.element().amount()) {
                keep(new Ride(passengers, chunk.tripDistance[row], amount));
            }
        }
    }

    private int yearOf(long micros) {
        while (micros >= nextYearMicros) {
            nextYearMicros = startMicros(++year + 1);
        }
        return year;
    }

    private static long startMicros(int yearIndex) {
        return LocalDate.of(FIRST_YEAR + yearIndex, 1, 1).toEpochDay() * DAY_MICROS;
    }

    private int indexOf(int puma) {
        if (pumaPlaces[puma] == 0) {
            pumas.add((long) puma);
            pumaPlaces[puma] = pumas.size();
        }
        return pumaPlaces[puma] - 1;
    }

    private void addToGroup(long key, int amount) {
        if (key != group) {
            group = key;
            groupCount++;
            groupTotal = 0;
        }
        groupTotal += amount;
        maxGroupTotal = Math.max(maxGroupTotal, groupTotal);
    }

    private void keep(Ride ride) {
        dearest.add(ride);
        if (dearest.size() > DEAREST_RIDES) {
            dearest.remove();
        }
    }

    /** For a query with a LIMIT, the rows that it may choose from. */
    Answer answerTo(Query query) {
        return switch (query.id()) {
            case "1" -> answer(counted(byCab, RideChunk.CAB_TYPES::get), "cab_type", "count");
            case "2" -> answer(byPassengers(), "passenger_count", "count", "sum");
            case "3" -> answer(byYear(), "passenger_count", "year", "count");
            case "4" -> answer(byMiles(), "passenger_count", "year", "miles", "count");
            case "5", "5-all" -> answer(matches.stream().map(RideTally::row), "trip_id");
            case "6" ->
                answer(
                        dearest.stream()
                                .sorted(Comparator.comparingLong(Ride::amount).reversed())
                                .map(ride -> row(ride.passengers(), ride.distance(), ride.amount())),
                        "passenger_count",
                        "trip_distance",
                        "total_amount");
            case "7" -> answer(byRoute(), "pickup_puma", "dropoff_puma", "passenger_count", "count");
            case "8" -> answer(Stream.of(row(groupCount, maxGroupTotal)), "count", "max");
            case "9" -> answer(counted(byNeighbourhood, RideChunk.NEIGHBOURHOODS::get), "pickup_ntaname", "count");
            default -> throw new IllegalArgumentException("there is no tally for query " + query.id());
        };
    }

    private Stream<List<@Nullable Object>> byPassengers() {
        return each(PASSENGER_COUNTS, passengers -> {
            long count = LongStream.of(yearCounts(passengers)).sum();
            return count == 0 ? Stream.of() : Stream.of(row((long) passengers, count, amounts[passengers]));
        });
    }

    private Stream<List<@Nullable Object>> byYear() {
        return each(
                PASSENGER_COUNTS,
                passengers -> counted(yearCounts(passengers), index -> (long) FIRST_YEAR + index, (long) passengers));
    }

    private long[] yearCounts(int passengers) {
        return Stream.of(byYearAndMiles[passengers])
                .mapToLong(counts -> LongStream.of(counts).sum())
                .toArray();
    }

    private Stream<List<@Nullable Object>> byMiles() {
        return each(
                PASSENGER_COUNTS,
                passengers -> each(
                        MAX_YEARS,
                        index -> counted(
                                byYearAndMiles[passengers][index],
                                miles -> (long) miles,
                                (long) passengers,
                                (long) FIRST_YEAR + index)));
    }

    private Stream<List<@Nullable Object>> byRoute() {
        return each(
                pumas.size(),
                from -> each(
                        pumas.size(),
                        to -> counted(
                                byRoute[from][to], passengers -> (long) passengers, pumas.get(from), pumas.get(to))));
    }

    private static Stream<List<@Nullable Object>> each(int count, IntFunction<Stream<List<@Nullable Object>>> rows) {
        return IntStream.range(0, count).boxed().flatMap(rows::apply);
    }

    /** A row of the first keys, the last key and the count, for each count that is not zero. */
    private static Stream<List<@Nullable Object>> counted(
            long[] counts, IntFunction<Object> lastKey, Object... firstKeys) {
        return IntStream.range(0, counts.length)
                .filter(index -> counts[index] > 0)
                .mapToObj(index -> {
                    List<@Nullable Object> row = row(firstKeys);
                    row.add(lastKey.apply(index));
                    row.add(counts[index]);
                    return row;
                });
    }

    private static List<@Nullable Object> row(Object... values) {
        return new ArrayList<>(List.of(values));
    }

    private static Answer answer(Stream<List<@Nullable Object>> rows, String... columns) {
        return new Answer(List.of(columns), rows.toList());
    }
}
