package dev.locust.format.csv.layout;

import dev.locust.error.ErrorCode;
import dev.locust.format.csv.token.Chunk;
import dev.locust.format.csv.token.Fault;
import dev.locust.format.csv.token.Tokenizer;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A record of a sample. One with a fault has its whole text for a cell. */
final class Line {
    final Place start;
    final Place end;
    final String text;
    final List<String> cells;
    final boolean followsBlank;
    final int quotedCount;

    /** Whether some delimiter is followed at once by a value without quotes. */
    final boolean isTight;

    /** Whether none is, and a space stands before some value. */
    final boolean isSpaced;

    final @Nullable Fault fault;
    final long faultLine;

    /** How many cells are not blank, and how many there are up to the last such. */
    final int filled;

    final int extent;

    private final @Nullable Look[] looks;

    Line(Tokenizer records, int record, long origin, boolean followsBlank, @Nullable Fault fault) {
        Chunk chunk = records.chunk();
        this.start = place(chunk, origin, records.start(record));
        this.end = place(chunk, origin, records.start(record + 1));
        this.followsBlank = followsBlank;
        this.fault = fault;
        this.faultLine = fault == null ? 0 : fault.line(chunk);
        boolean isReadable = fault == null || fault.code() == ErrorCode.INVALID_ENCODING;
        this.text = records.text(record);
        this.cells = isReadable ? records.values(record) : List.of(text);
        this.looks = new Look[cells.size()];
        int quoted = 0;
        int nonBlank = 0;
        int last = -1;
        boolean tight = false;
        boolean spaced = false;
        for (int field = 0; field < cells.size(); field++) {
            int at = records.start(record, field);
            boolean isQuoted = isReadable && records.isQuoted(record, field);
            quoted += isQuoted ? 1 : 0;
            if (field > 0 && at < records.end(record)) {
                boolean hasSpace = chunk.bytes()[at] == ' ';
                spaced |= hasSpace;
                tight |= !hasSpace && !isQuoted;
            }
            if (!cells.get(field).isBlank()) {
                nonBlank++;
                last = field;
            }
        }
        this.quotedCount = quoted;
        this.isTight = tight;
        this.isSpaced = spaced && !tight && last > 0;
        this.filled = nonBlank;
        this.extent = last + 1;
    }

    private static Place place(Chunk chunk, long origin, int offset) {
        return new Place(origin + chunk.offset() + offset, chunk.firstLine() + chunk.countLines(0, offset));
    }

    int width() {
        return cells.size();
    }

    String cell(int field) {
        return field < cells.size() ? cells.get(field).strip() : "";
    }

    Look look(int field) {
        if (field >= looks.length) {
            return Look.EMPTY;
        }
        Look look = looks[field];
        if (look == null) {
            look = Look.of(cells.get(field));
            looks[field] = look;
        }
        return look;
    }

    boolean hasValues() {
        return IntStream.range(0, width()).anyMatch(field -> look(field).isValue());
    }

    boolean hasBadQuotes() {
        return fault != null && fault.code() == ErrorCode.BAD_FILE_FORMAT;
    }
}
