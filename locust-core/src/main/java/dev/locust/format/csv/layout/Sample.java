package dev.locust.format.csv.layout;

import dev.locust.format.csv.token.Chunk;
import dev.locust.format.csv.token.ChunkReader;
import dev.locust.format.csv.token.Dialect;
import dev.locust.format.csv.token.Faults;
import dev.locust.format.csv.token.Tokenizer;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The first records of a text that are neither blank nor comments, and the shape that most of them have. */
final class Sample {
    private static final int MAX_LINES = 160;
    private static final int CHUNK_BYTES = 16 << 10;
    private static final int ENOUGH_BYTES = 1 << 20;
    static final int TYPED_LINES = 20;

    final List<Line> lines;

    /** The usual number of fields, among the lines that have several; else 1. */
    final int width;

    /** The same without the last fields, where they are always empty. */
    final int extent;

    Sample(List<Line> lines) {
        this.lines = lines;
        Map<Integer, Integer> counts = new LinkedHashMap<>();
        lines.stream().filter(line -> line.width() > 1).forEach(line -> counts.merge(line.width(), 1, Integer::sum));
        // Counting fields and not lines lets a short table outweigh the pairs of labels and values above it.
        this.width = counts.entrySet().stream()
                .max(Comparator.comparingInt(each -> each.getValue() == 1 ? 1 : each.getKey() * each.getValue()))
                .map(Map.Entry::getKey)
                .orElse(1);
        this.extent = usual().mapToInt(line -> line.extent).max().orElse(1);
    }

    static Sample read(InputStream text, Place origin, Dialect dialect, Charset charset, StatementContext context)
            throws IOException {
        List<Line> lines = new ArrayList<>();
        try (MemoryAccount memory = context.memory().open()) {
            ChunkReader reader =
                    new ChunkReader(text, dialect, origin.line(), CHUNK_BYTES, memory, context.cancellation());
            Chunk chunk = new Chunk(memory);
            Tokenizer records = new Tokenizer(chunk, memory);
            boolean followsBlank = false;
            while (lines.size() < MAX_LINES
                    && (lines.size() < 2 || chunk.offset() + chunk.length() < ENOUGH_BYTES)
                    && reader.next(chunk)) {
                records.split();
                Faults faults = new Faults(records, charset);
                for (int record = 0; record < records.recordCount() && lines.size() < MAX_LINES; record++) {
                    boolean isBlank = records.isBlank(record);
                    if (!isBlank && !records.isComment(record)) {
                        memory.charge(3L * (records.end(record) - records.start(record)));
                        lines.add(new Line(records, record, origin.offset(), followsBlank, faults.in(record)));
                    }
                    followsBlank = isBlank;
                }
            }
        }
        return new Sample(lines);
    }

    Stream<Line> usual() {
        return lines.stream().filter(line -> line.width() == width);
    }

    Sample from(int index) {
        return new Sample(lines.subList(index, lines.size()));
    }

    /** Whether the line has the usual fields, give or take empty ones at its end. */
    boolean fits(Line line) {
        return line.extent <= width && line.width() >= extent && !line.hasBadQuotes();
    }

    /** Whether nearly all lines from this one on fit. */
    boolean isTableFrom(int index) {
        List<Line> rest = lines.subList(index, lines.size());
        return rest.size() > 1
                && fits(rest.getFirst())
                && 4 * rest.stream().filter(this::fits).count() >= 3L * rest.size();
    }

    /** What most cells of a field look like in some lines from this one on. */
    Look lookFrom(int index, int field) {
        Map<Look, Integer> counts = new EnumMap<>(Look.class);
        int filled = 0;
        for (int i = index; i < Math.min(lines.size(), index + TYPED_LINES); i++) {
            Look look = lines.get(i).look(field);
            counts.merge(look, 1, Integer::sum);
            filled += look == Look.EMPTY ? 0 : 1;
        }
        for (Look look : Look.values()) {
            if (look.isValue() && 2 * counts.getOrDefault(look, 0) > filled) {
                return look;
            }
        }
        return filled == 0 ? Look.EMPTY : Look.WORD;
    }

    /** Whether the line has a word above a column of values. */
    boolean labelsValues(int index) {
        Line line = lines.get(index);
        return IntStream.range(0, line.width())
                .anyMatch(field -> line.look(field) == Look.WORD
                        && lookFrom(index + 1, field).isValue());
    }
}
