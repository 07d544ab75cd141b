package dev.locust.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs {@code examples/price-ratio.sql}, and compares it with its definition. */
class WorkedExampleTest {
    private static final Path EXAMPLES = Path.of("../examples");
    private static final long SECOND = 1_000_000_000;
    private static final long STEP = 10 * SECOND;
    private static final long START = 1_514_764_800 * SECOND;
    private static final List<Long> LOOKBACKS = List.of(300 * SECOND, 900 * SECOND, 3600 * SECOND);
    private static final long MEMORY_LIMIT = 20 << 20;

    private record Trade(long time, String exchange, double price, double amount) {}

    @TempDir
    Path directory;

    @Test
    void theSample() throws IOException {
        Path sample = EXAMPLES.resolve("trades.csv");
        check(
                sample,
                Files.readAllLines(sample).stream()
                        .skip(1)
                        .map(line -> line.split(",", -1))
                        .map(cells -> new Trade(
                                Long.parseLong(cells[0]),
                                cells[1],
                                Double.parseDouble(cells[2]),
                                Double.parseDouble(cells[3])))
                        .toList());
    }

    /** The second run crosses 1970, where division rounds the other way. */
    @ParameterizedTest
    @ValueSource(longs = {START, -7200 * SECOND})
    void edgesGapsAndASilentExchange(long start) throws IOException {
        SplittableRandom random = new SplittableRandom(start);
        List<Trade> trades = new ArrayList<>();
        long step = start;
        for (int index = 0; index < 1500; index++) {
            step += STEP * (index % 500 == 499 ? 400 : random.nextInt(3));
            long offset = random.nextInt(4) == 0 ? random.nextLong(STEP) : random.nextInt(-1, 2);
            boolean isGdaxSilent = index >= 550 && index < 950;
            trades.add(trade(
                    step + offset, isGdaxSilent ? List.of("bmex", "stmp") : List.of("bmex", "gdax", "stmp"), random));
        }
        trades.sort(Comparator.comparingLong(Trade::time));
        check(write("trades.csv", trades), trades);
    }

    @ParameterizedTest
    @ValueSource(longs = {-1, 0, 1})
    void theFirstAndLastRowsFollowTradesOfAnyExchange(long offset) throws IOException {
        List<Trade> trades = List.of(
                new Trade(START + offset, "stmp", 1.5, 1.5),
                new Trade(START + 2 * STEP, "bmex", 3.5, 0.5),
                new Trade(START + 2 * STEP, "gdax", 2.5, 0.25),
                new Trade(START + 400 * STEP + offset, "stmp", 1.5, 1.5));
        check(write("trades.csv", trades), trades);
    }

    @ParameterizedTest
    @ValueSource(strings = {"trades.csv", "trades.csv.zst"})
    void moreTradesThanFitInMemory(String name) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        List<String> exchanges = List.of("bmex", "gdax");
        List<Trade> trades = LongStream.range(0, 600_000)
                .mapToObj(index -> trade(START + index * 50_000, exchanges, random))
                .toList();
        check(write(name, trades), trades);
    }

    private static Trade trade(long time, List<String> exchanges, SplittableRandom random) {
        return new Trade(
                time,
                exchanges.get(random.nextInt(exchanges.size())),
                random.nextInt(100_000, 200_000) / 100.0,
                random.nextInt(1, 5000) / 100.0);
    }

    private Path write(String name, List<Trade> trades) throws IOException {
        Path file = directory.resolve(name);
        OutputStream bytes = Files.newOutputStream(file);
        try (Writer out = new BufferedWriter(new OutputStreamWriter(
                name.endsWith(".zst") ? new ZstdOutputStream(bytes, 1) : bytes, StandardCharsets.UTF_8))) {
            out.write("time,exch,price,amount\n");
            for (Trade trade : trades) {
                out.write(trade.time + "," + trade.exchange + "," + trade.price + "," + trade.amount + "\n");
            }
        }
        return file;
    }

    private static void check(Path file, List<Trade> trades) throws IOException {
        String sql = Files.readString(EXAMPLES.resolve("price-ratio.sql")).replace("'trades.csv'", "'" + file + "'");
        long first = Math.ceilDiv(trades.getFirst().time, STEP) * STEP;
        long last = Math.ceilDiv(trades.getLast().time, STEP) * STEP;
        try (Database database =
                        Database.builder().threads(2).memoryLimit(MEMORY_LIMIT).open();
                Session session = database.session();
                Result result = session.execute(sql)) {
            for (long end = first; end <= last; end += STEP) {
                assertThat(result.next()).as("a row for %d", end).isTrue();
                checkRow(result, end, trades);
            }
            assertThat(result.next()).as("a row after the last").isFalse();
        }
    }

    private static void checkRow(Result result, long end, List<Trade> trades) {
        assertThat(result.getObject(0)).isEqualTo(LocalDateTime.ofEpochSecond(end / SECOND, 0, ZoneOffset.UTC));
        for (int window = 0; window < LOOKBACKS.size(); window++) {
            long start = end - LOOKBACKS.get(window);
            double expected = meanPrice(trades, "bmex", start, end) / meanPrice(trades, "gdax", start, end);
            Double actual = (Double) result.getObject(1 + window);
            if (Double.isNaN(expected)) {
                assertThat(actual).as("from %d to %d", start, end).isNull();
            } else {
                assertThat(actual).as("from %d to %d", start, end).isCloseTo(expected, withinPercentage(1e-7));
            }
        }
    }

    /** NaN if there is no such trade. */
    private static double meanPrice(List<Trade> trades, String exchange, long start, long end) {
        double paid = 0;
        double amount = 0;
        for (Trade trade : trades) {
            if (start <= trade.time && trade.time <= end && trade.exchange.equals(exchange)) {
                paid += trade.price * trade.amount;
                amount += trade.amount;
            }
        }
        return paid / amount;
    }
}
