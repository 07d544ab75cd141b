package dev.locust.format.csv.token;

import dev.locust.format.Bytes;
import dev.locust.kernel.Bitmaps;
import dev.locust.kernel.TextMarks;
import dev.locust.runtime.MemoryAccount;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The records of a chunk and their fields, by number. A blank line is a record of one field. */
public final class Tokenizer {
    public static final int MAX_COLUMNS = 10_000;
    public static final int MAX_FIELD_BYTES = 64 << 20;

    private final Chunk chunk;
    private final MemoryAccount memory;
    private Quoting quoting;
    private Syntax syntax;

    /** Where each field of the chunk ends, from index 1 on. */
    private int[] ends = new int[0];

    /** For each record, the index in {@link #ends} that comes before its first field. */
    private int[] bases = new int[0];

    private int recordCount;

    public Tokenizer(Chunk chunk, MemoryAccount memory) {
        this.chunk = chunk;
        this.memory = memory;
        this.syntax = chunk.syntax;
        this.quoting = new Quoting(chunk);
    }

    /** Takes in what the chunk now holds. */
    public void split() {
        long[] delimiters = chunk.separators.delimiters;
        long[] breaks = chunk.separators.breaks;
        recordCount = Separators.count(breaks, 0, chunk.length);
        // The last word may also have the marks of a later record.
        int spare = Long.SIZE + TextMarks.LIST_PADDING;
        ends = atLeast(ends, recordCount + Separators.count(delimiters, 0, chunk.length) + spare);
        bases = atLeast(bases, recordCount + spare);
        list(delimiters, breaks, Bitmaps.wordsFor(chunk.length), ends, bases);
        syntax = chunk.syntax;
        quoting = new Quoting(chunk);
    }

    private static void list(long[] delimiters, long[] breaks, int words, int[] ends, int[] bases) {
        int fields = 0;
        int records = 1;
        for (int word = 0; word < words; word++) {
            long rest = breaks[word];
            long all = delimiters[word] | rest;
            TextMarks.list(all, word * Long.SIZE, ends, fields + 1);
            // Written even if the word has no line break, as that cannot be predicted.
            int at = records;
            records += Long.bitCount(rest);
            do {
                bases[at++] = fields + Long.bitCount(all & (rest ^ (rest - 1)));
                rest &= rest - 1;
            } while (rest != 0);
            fields += Long.bitCount(all);
        }
    }

    private int[] atLeast(int[] array, int length) {
        return length <= array.length ? array : memory.grow(array, length + length / 8);
    }

    public Chunk chunk() {
        return chunk;
    }

    public int recordCount() {
        return recordCount;
    }

    public int fieldCount(int record) {
        return bases[record + 1] - bases[record];
    }

    /** Also takes the number of records, for the end of the last one's line break. */
    public int start(int record) {
        return record == 0 ? 0 : Bytes.afterLineBreak(chunk.bytes, ends[bases[record]]);
    }

    /** Where the record's line break is. */
    public int end(int record) {
        return ends[bases[record + 1]];
    }

    /** With any quotes and spaces. */
    public int start(int record, int field) {
        return field == 0 ? start(record) : ends[bases[record] + field] + syntax.delimiter.length;
    }

    public int end(int record, int field) {
        return ends[bases[record] + field + 1];
    }

    /**
     * Writes where in the chunk one field's values lie, for some records without faults, from index 0 on. A field can be
     * asked for once after each {@link #split} . It is empty in a record that is too short for it.
     */
    public void locate(int field, int[] records, int from, int count, int[] starts, int[] valueEnds) {
        int[] fieldEnds = ends;
        int[] recordBases = bases;
        int delimiterBytes = syntax.delimiter.length;
        for (int i = 0; i < count; i++) {
            int record = records[from + i];
            int before = recordBases[record] + field;
            if (before < recordBases[record + 1]) {
                starts[i] = field == 0 ? start(record) : fieldEnds[before] + delimiterBytes;
                valueEnds[i] = fieldEnds[before + 1];
            } else {
                starts[i] = end(record);
                valueEnds[i] = end(record);
            }
        }
        quoting.unwrap(starts, valueEnds, count);
    }

    /** Whether the empty value that was located here is in quotes. */
    public boolean isEmptyInQuotes(int start) {
        return chunk.bytes[start] == syntax.quote;
    }

    /** All values of a record without faults, as {@link #locate} gives them. */
    public List<String> values(int record) {
        List<String> values = new ArrayList<>();
        int free = quoting.mark();
        int[] records = {record};
        int[] start = new int[1];
        int[] end = new int[1];
        for (int field = 0; field < fieldCount(record); field++) {
            locate(field, records, 0, 1, start, end);
            values.add(new String(chunk.bytes, start[0], end[0] - start[0], StandardCharsets.UTF_8));
        }
        quoting.reset(free);
        return values;
    }

    /** The record as it stands in the file. */
    public String text(int record) {
        return new String(chunk.bytes, start(record), end(record) - start(record), StandardCharsets.UTF_8);
    }

    public boolean isQuoted(int record, int field) {
        int at = start(record, field);
        while (syntax.trims && chunk.bytes[at] == syntax.padding) {
            at++;
        }
        return chunk.bytes[at] == syntax.quote;
    }

    /** Whether the record has no delimiter, and nothing else but spaces and tabs. */
    public boolean isBlank(int record) {
        return fieldCount(record) == 1 && isBlank(record, 0);
    }

    public boolean isBlank(int record, int field) {
        int end = end(record, field);
        for (int at = start(record, field); at < end; at++) {
            if (chunk.bytes[at] != ' ' && chunk.bytes[at] != '\t') {
                return false;
            }
        }
        return true;
    }

    /** Whether the field is blank or two quotes. */
    public boolean isEmpty(int record, int field) {
        return isBlank(record, field) || (end(record, field) - start(record, field) == 2 && isQuoted(record, field));
    }

    public boolean isComment(int record) {
        return syntax.comment.length > 0 && syntax.startsComment(chunk.bytes, start(record));
    }

    /** How many records are left without those at the end that have only delimiters and spaces. */
    public int countBeforeFiller() {
        int at = chunk.length;
        while (at > 0 && syntax.isFiller(chunk.bytes[at - 1])) {
            at--;
        }
        int count = recordCount;
        while (count > 0 && start(count - 1) >= at) {
            count--;
        }
        return count;
    }

    /** The field of the record in which a place lies. */
    public int fieldAt(int record, int offset) {
        int found = Arrays.binarySearch(ends, bases[record] + 1, bases[record + 1] + 1, offset);
        return (found < 0 ? -found - 1 : found) - bases[record] - 1;
    }
}
