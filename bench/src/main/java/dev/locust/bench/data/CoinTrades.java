package dev.locust.bench.data;

import dev.locust.bench.data.DataColumn.Kind;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Generated trades of one coin on four exchanges, in time order, as the worked example reads them. Times are
 * nanoseconds since 1970. There are about eight trades a second, with a rare silence of up to two hours. One exchange
 * reports whole seconds, so many trades lie exactly on a window's edge.
 */
public record CoinTrades(long rowCount) implements Dataset {
    private static final long SEED = 20_180_101;
    private static final int SAMPLE_ROWS = 100_000;
    private static final long SECOND_NANOS = 1_000_000_000;
    private static final long START_NANOS = LocalDate.of(2018, 1, 1).toEpochDay() * 86_400 * SECOND_NANOS;
    private static final double MEAN_GAP_NANOS = 50e6;
    private static final int TRADES_PER_SILENCE = 200_000;
    private static final long MAX_SILENCE_NANOS = 7200 * SECOND_NANOS;
    private static final long MIN_CENTS = 100_000;

    private static final String COARSE_EXCHANGE = "gdax";
    /** Each as often as its share of the trades. */
    private static final List<String> EXCHANGES =
            List.of("bmex", "bmex", "bmex", "bmex", "bmex", "bfnx", "bfnx", "bfnx", "stmp", COARSE_EXCHANGE);

    @Override
    public String name() {
        return "coin-trades";
    }

    @Override
    public String table() {
        return "trades";
    }

    @Override
    public List<DataColumn> columns() {
        return List.of(
                DataColumn.of("time", Kind.BIGINT),
                DataColumn.ofEnum("exch", EXCHANGES),
                DataColumn.of("price", Kind.DOUBLE),
                DataColumn.of("amount", Kind.DOUBLE));
    }

    @Override
    public String fingerprint() {
        return Fingerprint.of(new CoinTrades(Math.min(rowCount, SAMPLE_ROWS)));
    }

    @Override
    public void writeTo(RowSink sink) {
        SplittableRandom random = new SplittableRandom(SEED);
        long nanos = START_NANOS;
        long cents = 1_300_000;
        for (long row = 0; row < rowCount; row++) {
            String exchange = EXCHANGES.get(random.nextInt(EXCHANGES.size()));
            nanos += random.nextInt(TRADES_PER_SILENCE) == 0
                    ? random.nextLong(MAX_SILENCE_NANOS)
                    : (long) (MEAN_GAP_NANOS * random.nextExponential());
            if (exchange.equals(COARSE_EXCHANGE)) {
                nanos = Math.ceilDiv(nanos, SECOND_NANOS) * SECOND_NANOS;
            }
            cents = Math.max(MIN_CENTS, cents + random.nextInt(-25, 26));
            sink.add(nanos);
            sink.add(exchange);
            sink.add((cents + random.nextInt(500)) / 100.0);
            sink.add((1 + (long) (5000 * random.nextExponential())) / 1e4);
            sink.endRow();
        }
    }
}
