package dev.locust.demo;

import dev.locust.api.Appender;
import dev.locust.api.Session;
import dev.locust.api.TableInfo;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/** Puts generated rides into a table, which is created if there is none. */
public final class RideTable {
    /** The column list of the table's CREATE TABLE. */
    public static final String COLUMNS = """
            trip_id BIGINT, pickup_datetime TIMESTAMP, cab_type TEXT, vendor_id TEXT, passenger_count BIGINT, \
            store_and_fwd_flag TEXT, trip_distance BIGINT, total_amount BIGINT, pickup_puma BIGINT, \
            dropoff_puma BIGINT, pickup_ntaname TEXT""";

    private RideTable() {}

    /** Adds the rides in one commit, reporting the share done so far, and returns their number. */
    public static long create(Session session, String table, RideGenerator generator, DoubleConsumer progress) {
        session.execute("CREATE TABLE IF NOT EXISTS \"" + table.replace("\"", "\"\"") + "\" (" + COLUMNS + ")")
                .close();
        requireRideColumns(session, table);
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

    /** The appender goes by position, and would fill any columns of the right types. */
    private static void requireRideColumns(Session session, String table) {
        List<String> wanted = Stream.of(COLUMNS.split(", ", -1))
                .map(column -> column.substring(0, column.indexOf(' ')))
                .toList();
        for (TableInfo known : session.tables()) {
            if (known.name().equalsIgnoreCase(table)
                    && !known.columns().stream()
                            .map(column -> column.name().toLowerCase(Locale.ROOT))
                            .toList()
                            .equals(wanted)) {
                throw new LocustException(
                                ErrorCode.DUPLICATE_TABLE,
                                "the table " + table + " exists, and its columns are not those of the rides")
                        .withHint("Drop it, or name another with --table.");
            }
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
