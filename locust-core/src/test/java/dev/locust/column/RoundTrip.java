package dev.locust.column;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locust.batch.Dictionary;
import dev.locust.batch.DoubleVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.kernel.Bitmaps;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Encodes values, and checks everything that a column promises against them. */
final class RoundTrip {
    private RoundTrip() {}

    static Column of(Type type, int rowCount, IntFunction<Object> generator) {
        Vector values = Vector.of(type, rowCount + 1);
        for (int row = 0; row < rowCount; row++) {
            values.set(row, generator.apply(row));
            if (values.isNull(row)) {
                putGarbage(values, row);
            }
        }
        values.setNull(rowCount);
        MemorySegment bytes = ColumnEncoder.encode(type, values, rowCount);
        Column column = Columns.open(
                Arena.ofAuto().allocate(bytes.byteSize(), Columns.ALIGNMENT).copyFrom(bytes));
        assertThat(column.type()).isEqualTo(type);
        assertThat(column.rowCount()).isEqualTo(rowCount);
        assertThat(column.sizeBytes()).isEqualTo(bytes.byteSize());
        check(column, values);
        assertThat(ColumnCheck.isSound(column)).isTrue();
        return column;
    }

    /** A vector's value means nothing at a NULL row, so the encoder must not look at it. */
    private static void putGarbage(Vector values, int row) {
        switch (values) {
            case LongVector longs -> longs.values()[row] = Long.MIN_VALUE + row;
            case DoubleVector doubles -> doubles.values()[row] = row % 2 == 0 ? Double.NaN : -0.0;
            case WideVector wide -> wide.setWords(row, row, -row);
            case TextVector text -> text.point(row, Integer.MAX_VALUE / 2, 77);
            default -> throw new AssertionError();
        }
    }

    static void check(Column column, Vector values) {
        checkValues(column, values);
        checkStatistics(column, values);
        checkNulls(column, values);
        if (column instanceof CodedColumn coded) {
            checkDictionary(coded);
            checkCodes(coded, values);
        } else if (column instanceof ConstantColumn constant) {
            assertThat(constant.value()).isEqualTo(values.get(0));
        }
    }

    /** As {@link #check}, for a column whose zones may be wider than its values. */
    static void checkWithLooseZones(Column column, Vector values) {
        checkValues(column, values);
        checkNulls(column, values);
        assertThat(column.range().union(rangeOf(values, 0, column.rowCount()))).isEqualTo(column.range());
        for (int zone = 0; zone < Column.zonesFor(column.rowCount()); zone++) {
            int end = Math.min(column.rowCount(), (zone + 1) * Column.ZONE_ROWS);
            assertThat(column.zoneRange(zone).union(rangeOf(values, zone * Column.ZONE_ROWS, end)))
                    .isEqualTo(column.zoneRange(zone));
        }
        if (column instanceof CodedColumn coded) {
            checkDictionary(coded);
        }
    }

    private static void checkValues(Column column, Vector values) {
        Vector decoded = Vector.of(column.type(), 0);
        Columns.decode(column, decoded, 3);
        for (int row = 0; row < column.rowCount(); row++) {
            if (!Objects.equals(decoded.get(3 + row), values.get(row))) {
                throw new AssertionError("%s, row %d: %s became %s"
                        .formatted(column.encoding(), row, values.get(row), decoded.get(3 + row)));
            }
        }
    }

    private static void checkStatistics(Column column, Vector values) {
        assertThat(column.range()).isEqualTo(rangeOf(values, 0, column.rowCount()));
        assertThat(column.ascends())
                .isEqualTo(values instanceof LongVector
                        && IntStream.range(0, column.rowCount())
                                .allMatch(row -> !values.isNull(row)
                                        && (row == 0 || values.orderKey(row - 1) <= values.orderKey(row))));
        for (int zone = 0; zone < Column.zonesFor(column.rowCount()); zone++) {
            int end = Math.min(column.rowCount(), (zone + 1) * Column.ZONE_ROWS);
            assertThat(column.zoneRange(zone)).isEqualTo(rangeOf(values, zone * Column.ZONE_ROWS, end));
        }
    }

    private static Range rangeOf(Vector values, int from, int to) {
        Range range = Range.NONE;
        for (int row = from; row < to; row++) {
            range = range.union(values.isNull(row) ? Range.ONLY_NULL : Range.of(values.orderKey(row)));
        }
        return range;
    }

    private static void checkNulls(Column column, Vector values) {
        int nullCount = 0;
        for (int block = 0; block < Column.blocksFor(column.rowCount()); block++) {
            long[] expected = new long[16];
            for (int i = 0; i < Math.min(1024, column.rowCount() - block * 1024); i++) {
                if (values.isNull(block * 1024 + i)) {
                    Bitmaps.set(expected, i);
                }
            }
            long[] words = new long[16];
            Arrays.fill(words, 42);
            boolean hasNull = Bitmaps.count(expected) > 0;
            assertThat(column.readNulls(block, words)).isEqualTo(hasNull);
            if (hasNull) {
                assertThat(words).isEqualTo(expected);
            } else {
                assertThat(words).containsOnly(42);
            }
            nullCount += Bitmaps.count(expected);
        }
        assertThat(column.nullCount()).isEqualTo(nullCount);
    }

    private static void checkDictionary(CodedColumn column) {
        assertThat(column.dictionary().isOrdered()).isTrue();
        assertThat(column.dictionary().maxCode()).isBetween(0, Integer.MAX_VALUE - 1);
        if (column.dictionary() instanceof Dictionary.Listed(Vector entries, int maxCode, boolean _)) {
            assertThat(entries.mayHaveNulls()).isFalse();
            for (int code = 0; code < maxCode; code++) {
                assertThat(entries.compare(code, entries, code + 1)).isNegative();
            }
        }
    }

    private static void checkCodes(CodedColumn column, Vector values) {
        int maxCode = column.dictionary().maxCode();
        int[] codes = new int[1024];
        int[] zoneMins = new int[Column.zonesFor(column.rowCount())];
        int[] zoneMaxes = new int[zoneMins.length];
        Arrays.fill(zoneMins, Integer.MAX_VALUE);
        Arrays.fill(zoneMaxes, -1);
        for (int block = Column.blocksFor(column.rowCount()) - 1; block >= 0; block--) {
            Arrays.fill(codes, -1);
            column.readCodes(block, codes);
            assertThat(Arrays.stream(codes).allMatch(code -> code >= 0 && code <= maxCode))
                    .as("all codes of block %d of %s are valid", block, column.encoding())
                    .isTrue();
            int rows = Math.min(1024, column.rowCount() - block * 1024);
            int[] singles = new int[1024];
            for (int i = 0; i < rows; i++) {
                column.readCodes(block, new int[] {i}, 1, singles);
                assertThat(singles[i]).isEqualTo(codes[i]);
            }
            int zone = block / Column.ZONE_BLOCKS;
            for (int i = 0; i < rows; i++) {
                if (!values.isNull(block * 1024 + i)) {
                    zoneMins[zone] = Math.min(zoneMins[zone], codes[i]);
                    zoneMaxes[zone] = Math.max(zoneMaxes[zone], codes[i]);
                }
            }
            if (column.isOneBit()) {
                int first = block * 1024;
                assertThat(column.countOnes(block))
                        .isEqualTo(IntStream.range(0, rows)
                                .filter(i -> !values.isNull(first + i))
                                .map(i -> codes[i])
                                .sum());
            }
        }
        for (int zone = 0; zone < zoneMins.length; zone++) {
            assertThat(column.zoneMinCode(zone)).isEqualTo(zoneMins[zone]);
            assertThat(column.zoneMaxCode(zone)).isEqualTo(zoneMaxes[zone]);
        }
    }
}
