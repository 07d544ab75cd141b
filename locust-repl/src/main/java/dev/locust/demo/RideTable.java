package dev.locust.demo;

import dev.locust.api.Appender;
import dev.locust.api.Session;
import java.util.function.DoubleConsumer;

/** Puts generated rides into a new table. */
public final class RideTable {
    /** The column list of the table's CREATE TABLE. */
    public static final String COLUMNS = """
            trip_id BIGINT, pickup_datetime TIMESTAMP, cab_type TEXT, vendor_id TEXT, passenger_count BIGINT, \
            store_and_fwd_flag TEXT, trip_distance BIGINT, total_amount BIGINT, pickup_puma BIGINT, \
            dropoff_puma BIGINT, pickup_ntaname TEXT""";

    private RideTable() {}

    /** Creates and fills the table, reporting the share done so far, and returns its row count. */
    public static long create(Session session, String table, RideGenerator generator, DoubleConsumer progress) {
        session.execute("CREATE TABLE \"" + table.replace("\"", "\"\"") + "\" (" + COLUMNS + ")")
                .close();
        RideChunk chunk = new RideChunk();
        try (Appender appender = session.appender(table)) {
            for (long index = 0; index < generator.chunkCount(); index++) {
                generator.fill(index, chunk);
                for (int row = 0; row < chunk.rowCount(); row++) {
                    append(chunk, row, appender);
                }
                progress.accept((index + 1.0) / generator.chunkCount());
            }
            return appender.commit();
        }
    }

    private static void append(RideChunk chunk, int row, Appender appender) {
        appender.append(chunk.tripId[row])
                .appendEpochMicros(chunk.pickupMicros[row])
                .append(RideChunk.CAB_TYPES.get(chunk.cabType[row]))
                .append(RideChunk.VENDORS.get(chunk.vendor[row]))
                .append((long) chunk.passengerCount[row])
                .append(RideChunk.FLAGS.get(chunk.storeAndForwardFlag[row]))
                .append((long) chunk.tripDistance[row])
                .append((long) chunk.totalAmount[row])
                .append((long) chunk.pickupPuma[row])
                .append((long) chunk.dropoffPuma[row])
                .append(RideChunk.NEIGHBOURHOODS.get(chunk.pickupNeighbourhood[row]))
                .endRow();
    }
}
