package dev.locust.column;

import static dev.locust.column.Column.BLOCK_ROWS;
import static dev.locust.column.Column.ZONE_ROWS;

import dev.locust.batch.Dictionary;
import dev.locust.batch.Vector;
import dev.locust.type.Type;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A column that is mostly NULL, stored as the rows that have a value and a whole column of just those values. Nothing
 * is stored for a zone with no value, so the size follows the values and not the rows.
 */
public final class SparseValues {
    /** With more values than one in so many rows, a bitmap is about as small and faster to scan. */
    private static final int MIN_ROWS_PER_VALUE = 8;

    private final Header header;
    private final Zones codeZones;
    private final PresentRows rows;
    private final Column values;

    private SparseValues(Header header, Zones codeZones, PresentRows rows, Column values) {
        this.header = header;
        this.codeZones = codeZones;
        this.rows = rows;
        this.values = values;
    }

    static boolean suits(int valueCount, int rowCount) {
        return valueCount > 0 && rowCount > BLOCK_ROWS && valueCount <= rowCount / MIN_ROWS_PER_VALUE;
    }

    /** Stores the first values, of which none is NULL, at the ascending rows. */
    static ByteSink write(Type type, Vector values, int[] rows, int count, int rowCount) {
        MemorySegment encoded = ColumnEncoder.encodePresent(type, values, count);
        long[] keys = Rows.withoutNulls(count).orderKeys(values);
        int[] codes = codesOf(encoded, count);
        ByteSink out = Header.start(Header.Body.SPARSE, type, rowCount);
        out.putInt(count);
        for (int from = 0; from < count; ) {
            from = writeZone(rows, keys, codes, from, out);
        }
        out.expect((long) Short.BYTES * count + Columns.ALIGNMENT + encoded.byteSize());
        for (int i = 0; i < count; i++) {
            out.putShort(rows[i] % ZONE_ROWS);
        }
        out.align();
        out.putBytes(encoded.toArray(ValueLayout.JAVA_BYTE), 0, (int) encoded.byteSize());
        return out;
    }

    /** All 0 unless the values are coded. */
    private static int[] codesOf(MemorySegment encoded, int count) {
        int[] codes = new int[count];
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment bytes =
                    arena.allocate(encoded.byteSize(), Columns.ALIGNMENT).copyFrom(encoded);
            if (Columns.open(bytes) instanceof CodedColumn coded) {
                copyCodes(coded, 0, codes, new int[BLOCK_ROWS]);
            }
        }
        return codes;
    }

    /** Writes the zone that starts with the given value, and returns the first value of the next. */
    private static int writeZone(int[] rows, long[] keys, int[] codes, int from, ByteSink out) {
        int zone = rows[from] / ZONE_ROWS;
        long minKey = keys[from];
        long maxKey = minKey;
        int minCode = codes[from];
        int maxCode = minCode;
        int end = from + 1;
        for (; end < keys.length && rows[end] / ZONE_ROWS == zone; end++) {
            minKey = Math.min(minKey, keys[end]);
            maxKey = Math.max(maxKey, keys[end]);
            minCode = Math.min(minCode, codes[end]);
            maxCode = Math.max(maxCode, codes[end]);
        }
        out.putInt(zone);
        out.putInt(end);
        out.putLong(minKey);
        out.putLong(maxKey);
        out.putInt(minCode);
        out.putInt(maxCode);
        return end;
    }

    public static boolean isSparse(MemorySegment memory) {
        return Header.readBody(new ByteSource(memory)) == Header.Body.SPARSE;
    }

    /** The parts of a column's off-heap bytes, or null if it has another encoding. */
    public static @Nullable SparseValues of(MemorySegment memory) {
        ByteSource in = new ByteSource(memory);
        if (Header.readBody(in) != Header.Body.SPARSE) {
            return null;
        }
        Type type = Header.readType(in);
        int rowCount = in.getInt();
        int count = in.getInt();
        Zones keys = Zones.filled(rowCount, Long.MAX_VALUE, Long.MIN_VALUE);
        Zones codeZones = Zones.filled(rowCount, Long.MAX_VALUE, Long.MIN_VALUE);
        int[] zoneStarts = new int[Column.zonesFor(rowCount) + 1];
        for (int end = 0; end < count; ) {
            int zone = in.getInt();
            end = in.getInt();
            zoneStarts[zone + 1] = end;
            keys.mins()[zone] = in.getLong();
            keys.maxes()[zone] = in.getLong();
            codeZones.mins()[zone] = in.getInt();
            codeZones.maxes()[zone] = in.getInt();
        }
        for (int zone = 1; zone < zoneStarts.length; zone++) {
            zoneStarts[zone] = Math.max(zoneStarts[zone], zoneStarts[zone - 1]);
        }
        PresentRows rows = new PresentRows(rowCount, zoneStarts, in.slice((long) Short.BYTES * count));
        in.align();
        Header header = new Header(Header.Body.SPARSE, type, rowCount, keys, rows, memory.byteSize());
        return new SparseValues(header, codeZones, rows, Columns.open(in.rest()));
    }

    /** The values alone, without the NULLs between them. */
    public Column values() {
        return values;
    }

    /** The row of each value. */
    public int[] rows() {
        return rows.toArray();
    }

    /** The column with all its rows. */
    Column spread() {
        String encoding = "sparse, " + values.encoding();
        return switch (values) {
            case ConstantColumn constant ->
                new CodedColumn(
                        header,
                        encoding,
                        codeZones,
                        (_, out) -> Arrays.fill(out, 0, BLOCK_ROWS, 0),
                        () -> new Dictionary.Listed(constant.entries(), 0, true),
                        constant.sizeBytes());
            case CodedColumn coded ->
                new CodedColumn(
                        header,
                        encoding,
                        codeZones,
                        (block, out) -> readCodes(coded, block, out),
                        coded::dictionary,
                        coded.dictionaryBytes());
            case PlainColumn plain -> new PlainColumn(header, encoding, () -> new SparseReader(rows, plain));
        };
    }

    private void readCodes(CodedColumn coded, int block, int[] out) {
        int from = rows.valuesBefore(block);
        int[] codes = new int[rows.valuesBefore(block + 1) - from];
        copyCodes(coded, from, codes, out);
        Arrays.fill(out, 0, BLOCK_ROWS, 0);
        for (int i = 0; i < codes.length; i++) {
            out[rows.rowInBlock(from + i)] = codes[i];
        }
    }

    private static void copyCodes(CodedColumn coded, int from, int[] out, int[] scratch) {
        for (int done = 0; done < out.length; ) {
            int offset = (from + done) % BLOCK_ROWS;
            int count = Math.min(out.length - done, BLOCK_ROWS - offset);
            coded.readCodes((from + done) / BLOCK_ROWS, scratch);
            System.arraycopy(scratch, offset, out, done, count);
            done += count;
        }
    }
}
