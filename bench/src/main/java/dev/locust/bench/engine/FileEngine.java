package dev.locust.bench.engine;

import dev.locust.type.SqlText;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An engine whose statements read files. A statement names a file as {@code 'rides.csv'}, and a load makes the table
 * {@code trips}. The answer to a load is a summary of that table, which is then dropped.
 *
 * @param files by extension
 * @param reader how the engine spells a file in FROM
 */
public record FileEngine(Engine engine, Map<String, Path> files, Function<Path, String> reader) implements Engine {
    private static final Pattern FILE = Pattern.compile("'rides\\.([a-z.]+)'");

    /** It depends on every column, and its weights tie values to their rows. */
    private static final String SUMMARY = "SELECT cab_type, vendor_id, store_and_fwd_flag, pickup_ntaname, count(0),"
            + " sum(trip_id), min(pickup_datetime), max(pickup_datetime),"
            + " sum(trip_id % 97 * (extract(second FROM pickup_datetime) + 60 * extract(hour FROM pickup_datetime))"
            + "::BIGINT), sum(trip_id % 97 * passenger_count), sum(trip_id % 97 * CAST(trip_distance AS BIGINT)),"
            + " sum(trip_id % 97 * CAST(total_amount AS BIGINT)), sum(trip_id % 97 * pickup_puma),"
            + " sum(trip_id % 97 * dropoff_puma) FROM trips";

    public static String quote(Path file) {
        return SqlText.literal(file.toString());
    }

    @Override
    public String mode() {
        return engine.mode();
    }

    @Override
    public String translate(String sql) {
        return FILE.matcher(engine.translate(sql))
                .replaceAll(file ->
                        Matcher.quoteReplacement(reader.apply(Objects.requireNonNull(files.get(file.group(1))))));
    }

    @Override
    public Answer run(String sql) {
        return engine.run(sql);
    }

    @Override
    public Answer conclude(Answer fetched) {
        if (!fetched.columns().isEmpty()) {
            return fetched;
        }
        Answer summary = engine.run(engine.translate(SUMMARY));
        engine.run("DROP TABLE trips");
        return summary;
    }

    @Override
    public void close() {
        engine.close();
    }
}
