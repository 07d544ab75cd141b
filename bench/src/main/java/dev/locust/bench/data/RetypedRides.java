package dev.locust.bench.data;

import dev.locust.bench.data.DataColumn.Kind;
import dev.locust.demo.RideChunk;
import dev.locust.demo.RideGenerator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** The same rides with other types: a date, doubles, text with many values, and integers that lie far apart. */
public record RetypedRides(long rowCount) implements Dataset {
    private static final int DRIVERS = 100_000;
    private static final List<String> MEDALLIONS = IntStream.range(0, 13_000)
            .mapToObj(cab -> String.format(Locale.ROOT, "%c%c-%05d", 'A' + cab % 26, 'A' + cab % 23, cab))
            .toList();

    @Override
    public String name() {
        return "rides-retyped";
    }

    @Override
    public String table() {
        return "trips";
    }

    @Override
    public List<DataColumn> columns() {
        return List.of(
                DataColumn.of("pickup_date", Kind.DATE),
                DataColumn.ofEnum("vendor_id", RideChunk.VENDORS),
                DataColumn.of("miles", Kind.DOUBLE),
                DataColumn.of("dollars", Kind.DOUBLE),
                DataColumn.of("dollars_per_mile", Kind.DOUBLE),
                DataColumn.ofEnum("medallion", MEDALLIONS),
                DataColumn.of("driver_id", Kind.BIGINT));
    }

    @Override
    public void writeTo(RowSink sink) {
        RideGenerator generator = RideGenerator.of(rowCount);
        SplittableRandom random = new SplittableRandom(generator.seed());
        long[] drivers = random.longs(DRIVERS).toArray();
        RideChunk chunk = new RideChunk();
        for (long index = 0; index < generator.chunkCount(); index++) {
            generator.fill(index, chunk);
            for (int row = 0; row < chunk.rowCount(); row++) {
                double miles = Math.ceilDiv(chunk.tripDistance[row] + 1, 10) / 100.0;
                double dollars = chunk.totalAmount[row] / 100.0;
                sink.add(TimeUnit.MICROSECONDS.toDays(chunk.pickupMicros[row]));
                sink.add(RideChunk.VENDORS.get(chunk.vendor[row]));
                sink.add(miles);
                sink.add(dollars);
                sink.add(dollars / miles);
                sink.add(MEDALLIONS.get(random.nextInt(MEDALLIONS.size())));
                sink.add(drivers[random.nextInt(DRIVERS)]);
                sink.endRow();
            }
        }
    }
}
