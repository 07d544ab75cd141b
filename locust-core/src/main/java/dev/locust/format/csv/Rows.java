package dev.locust.format.csv;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.format.Bytes;
import dev.locust.format.Reject;
import dev.locust.format.csv.layout.CsvLayout;
import dev.locust.format.csv.token.Chunk;
import dev.locust.format.csv.token.Fault;
import dev.locust.format.csv.token.Faults;
import dev.locust.format.csv.token.Tokenizer;
import dev.locust.format.value.FieldSpans;
import dev.locust.runtime.MemoryAccount;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A reusable chunk, and which of its records are rows of the table: not blank, a comment, a header or malformed. */
final class Rows {
    /** So many rows stay in the first-level cache while their columns are read one by one. */
    static final int BLOCK_ROWS = 256;

    private static final byte[] BYTE_ORDER_MARK = "\uFEFF".getBytes(StandardCharsets.UTF_8);

    private final MemoryAccount memory;
    private final Chunk chunk;
    private final Tokenizer records;
    private final int[] starts = new int[BLOCK_ROWS];
    private final int[] ends = new int[BLOCK_ROWS];
    private final IntPredicate isQuoted;
    private int[] selected = new int[0];
    private int count;

    Rows(MemoryAccount memory) {
        this.memory = memory;
        this.chunk = new Chunk(memory);
        this.records = new Tokenizer(chunk, memory);
        this.isQuoted = index -> records.isEmptyInQuotes(starts[index]);
    }

    Chunk chunk() {
        return chunk;
    }

    int count() {
        return count;
    }

    /**
     * Finds the rows in what the chunk now holds, and returns the malformed ones. Those that were rejected before are
     * passed over.
     *
     * @param goesOn whether to select any row after a malformed one
     */
    List<BadRow> select(CsvFile file, boolean goesOn) {
        records.split();
        if (records.recordCount() > selected.length) {
            selected = memory.grow(selected, records.recordCount() + records.recordCount() / 8);
        }
        CsvLayout layout = file.layout();
        Faults faults = new Faults(records, layout.charset());
        boolean isSound = faults.areAbsent();
        byte[] header = repeatable(layout);
        int width = layout.names().size();
        int end = endOfRows(file);
        List<BadRow> bad = new ArrayList<>();
        count = 0;
        for (int record = 0; record < end && (goesOn || bad.isEmpty()); record++) {
            if (isHeader(record, header)) {
                Remarks.repeatedHeader(file, line(record));
            } else if (!records.isComment(record) && !isRejected(file, record)) {
                if (isSound && records.fieldCount(record) == width) {
                    selected[count++] = record;
                } else {
                    selectUnusual(file, record, faults.in(record), bad);
                }
            }
        }
        if (count > 0 && chunk.onlyFillerFollows() && selected[count - 1] == records.countBeforeFiller() - 1) {
            int last = selected[count - 1];
            Remarks.lastRow(file, line(last), records.values(last));
        }
        return bad;
    }

    /** A field of up to {@link #BLOCK_ROWS} rows, valid until the next call. It can be asked for only once. */
    FieldSpans block(int field, int firstRow) {
        int rows = Math.min(BLOCK_ROWS, count - firstRow);
        records.locate(field, selected, firstRow, rows, starts, ends);
        return new FieldSpans(chunk.bytes(), starts, ends, 0, 1, rows, isQuoted);
    }

    BadRow misfit(CsvFile file, int row, int field, LocustException problem) {
        int record = selected[row];
        Fault fault =
                new Fault(records.start(record, field), field, problem.code(), problem.getMessage(), problem.hint());
        return badRow(file, record, fault, false);
    }

    private void selectUnusual(CsvFile file, int record, @Nullable Fault fault, List<BadRow> bad) {
        CsvLayout layout = file.layout();
        int width = layout.names().size();
        int found = records.fieldCount(record);
        int extent = found;
        while (fault == null && extent > 0 && records.isEmpty(record, extent - 1)) {
            extent--;
        }
        boolean isAllowed = layout.widths().contains(found) || file.settings.padsRows();
        if (fault != null) {
            bad.add(badRow(file, record, fault, false));
        } else if (found == width || (isAllowed && extent <= width && !records.isBlank(record))) {
            selected[count++] = record;
        } else if (extent > 0 || (found == 1 && !records.isBlank(record))) {
            boolean fillsSpare =
                    isAllowed && extent <= width + layout.spareNames().size();
            bad.add(badRow(file, record, wrongWidth(record, width, found), fillsSpare));
        }
    }

    private Fault wrongWidth(int record, int width, int found) {
        String message = "expected " + width + (width == 1 ? " field" : " fields") + " but found " + found;
        String mend = found < width
                ? "null_padding => true fills short rows with NULL"
                : "A field that holds the delimiter needs quotes. delimiter, quote, trim and skip override what was detected";
        String hint = mend + ", and on_error => 'skip' leaves out bad rows.";
        return new Fault(records.start(record), Math.min(found, width), ErrorCode.BAD_FILE_FORMAT, message, hint);
    }

    private BadRow badRow(CsvFile file, int record, Fault fault, boolean fillsSpare) {
        List<String> names = file.layout().names();
        String column = fault.field() < names.size() ? names.get(fault.field()) : null;
        String text = fault.isPastLimit() ? "" : records.text(record);
        return new BadRow(
                chunk.offset() + records.start(record),
                new Reject(file.input.name(), line(record), column, fault.message(), text),
                fault.toError(file.input.name(), fault.line(chunk), names),
                fault.isPastLimit(),
                fillsSpare);
    }

    /** Spreadsheets save the empty rows below a table. In a file of one column, a blank line is how NULL is written. */
    private int endOfRows(CsvFile file) {
        if (!chunk.onlyFillerFollows()
                || file.settings.keepsEmptyRows()
                || file.layout().names().size() == 1) {
            return records.recordCount();
        }
        int end = records.countBeforeFiller();
        IntStream.range(end, records.recordCount())
                .filter(record -> records.fieldCount(record) > 1)
                .findFirst()
                .ifPresent(record -> Remarks.emptyRows(file, line(record)));
        return end;
    }

    /** The header's bytes, if a line that equals it cannot be meant as a row; else none. */
    private static byte[] repeatable(CsvLayout layout) {
        String header = layout.header();
        boolean isDistinct =
                layout.names().size() > 1 || layout.looks().getFirst().isValue();
        return header != null && isDistinct ? header.getBytes(StandardCharsets.UTF_8) : new byte[0];
    }

    private boolean isHeader(int record, byte[] header) {
        int start = records.start(record);
        int extra = records.end(record) - start - header.length;
        return (extra == 0
                        || (extra == BYTE_ORDER_MARK.length && Bytes.startsWith(chunk.bytes(), start, BYTE_ORDER_MARK)))
                && header.length > 0
                && Bytes.startsWith(chunk.bytes(), start + extra, header);
    }

    private boolean isRejected(CsvFile file, int record) {
        return file.rejectedOffsets.length > 0
                && Arrays.binarySearch(file.rejectedOffsets, chunk.offset() + records.start(record)) >= 0;
    }

    private long line(int record) {
        return chunk.firstLine() + chunk.countLines(0, records.start(record));
    }
}
