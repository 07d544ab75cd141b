package dev.locust.bench.data;

import dev.locust.bench.data.DataColumn.Kind;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Generated quotes or trades of 100 symbols, of which the nth busiest has an nth of the rows of the first. Twenty
 * million quotes fill a trading day, and fewer fill less of it at the same rate. No two rows of a table have the same
 * time, since engines break ties differently.
 *
 * @param isShuffled whether the same rows come in random order, and not in time order
 */
public record Market(Feed feed, long rowCount, boolean isShuffled) implements Dataset {
    /** Which of the two tables. */
    public enum Feed {
        QUOTES("quotes", 1),
        TRADES("trades", QUOTES_PER_TRADE);

        private final String table;
        private final long slotMicros;

        Feed(String table, int quotesPerRow) {
            this.table = table;
            this.slotMicros = QUOTE_SLOT_MICROS * quotesPerRow;
        }
    }

    private static final long SEED = 20_240_102;
    private static final int SAMPLE_ROWS = 100_000;
    private static final int QUOTES_PER_TRADE = 10;
    private static final long QUOTE_SLOT_MICROS = 1170;
    private static final long OPEN_MICROS =
            LocalDateTime.of(2024, 1, 2, 14, 30).toEpochSecond(ZoneOffset.UTC) * 1_000_000;
    private static final int LOT = 100;
    private static final int MIN_CENTS = 100;

    private static final List<String> SYMBOLS = new SplittableRandom(SEED)
            .ints(0, 26 * 26 * 26)
            .distinct()
            .limit(100)
            .mapToObj(code -> "%c%c%c".formatted('A' + code / (26 * 26), 'A' + code / 26 % 26, 'A' + code % 26))
            .toList();
    private static final double[] CUMULATIVE_WEIGHTS = cumulativeWeights();

    public static Market quotes(long quoteCount, boolean isShuffled) {
        return new Market(Feed.QUOTES, quoteCount, isShuffled);
    }

    /** The trades of the time that so many quotes take. */
    public static Market trades(long quoteCount, boolean isShuffled) {
        return new Market(Feed.TRADES, Math.ceilDiv(quoteCount, QUOTES_PER_TRADE), isShuffled);
    }

    private static double[] cumulativeWeights() {
        double[] weights = IntStream.rangeClosed(1, SYMBOLS.size())
                .mapToDouble(rank -> 1.0 / rank)
                .toArray();
        Arrays.parallelPrefix(weights, Double::sum);
        return weights;
    }

    @Override
    public String name() {
        return isShuffled ? "shuffled-" + table() : table();
    }

    @Override
    public String table() {
        return feed.table;
    }

    @Override
    public List<DataColumn> columns() {
        DataColumn time = DataColumn.of("ts", Kind.TIMESTAMP);
        DataColumn symbol = DataColumn.ofEnum("sym", SYMBOLS);
        DataColumn size = DataColumn.of("size", Kind.INTEGER);
        return switch (feed) {
            case QUOTES ->
                List.of(time, symbol, DataColumn.of("bid", Kind.DOUBLE), DataColumn.of("ask", Kind.DOUBLE), size);
            case TRADES -> List.of(time, symbol, DataColumn.of("price", Kind.DOUBLE), size);
        };
    }

    /** A short day runs all of the generator, in a fraction of the time. */
    @Override
    public String fingerprint() {
        return Fingerprint.of(new Market(feed, Math.min(rowCount, SAMPLE_ROWS), isShuffled));
    }

    /** Each symbol's price is a random walk, so the walks are made first, in time order. */
    @Override
    public void writeTo(RowSink sink) {
        SplittableRandom random = new SplittableRandom(SEED + feed.slotMicros);
        int rows = Math.toIntExact(rowCount);
        byte[] symbols = new byte[rows];
        int[] cents = new int[rows];
        int[] latestCents =
                new SplittableRandom(SEED).ints(SYMBOLS.size(), 2_000, 50_000).toArray();
        for (int row = 0; row < rows; row++) {
            int symbol = pickSymbol(random);
            latestCents[symbol] = Math.max(MIN_CENTS, latestCents[symbol] + random.nextInt(-1, 2));
            symbols[row] = (byte) symbol;
            cents[row] = latestCents[symbol];
        }
        for (int row : order(rows, random)) {
            writeRow(sink, row, SYMBOLS.get(symbols[row]), cents[row]);
        }
    }

    private static int pickSymbol(SplittableRandom random) {
        double weight = random.nextDouble(CUMULATIVE_WEIGHTS[SYMBOLS.size() - 1]);
        int found = Arrays.binarySearch(CUMULATIVE_WEIGHTS, weight);
        return found < 0 ? -found - 1 : found;
    }

    private int[] order(int rows, SplittableRandom random) {
        int[] order = new int[rows];
        for (int row = 0; row < rows; row++) {
            int place = isShuffled ? random.nextInt(row + 1) : row;
            order[row] = order[place];
            order[place] = row;
        }
        return order;
    }

    private void writeRow(RowSink sink, int row, String symbol, int cents) {
        SplittableRandom random = new SplittableRandom(row * feed.slotMicros);
        sink.add(OPEN_MICROS + row * feed.slotMicros + random.nextLong(feed.slotMicros));
        sink.add(symbol);
        sink.add(cents / 100.0);
        if (feed == Feed.QUOTES) {
            sink.add((cents + random.nextInt(1, 6)) / 100.0);
        }
        sink.add(LOT * (1 + (long) (3 * random.nextExponential())));
        sink.endRow();
    }
}
