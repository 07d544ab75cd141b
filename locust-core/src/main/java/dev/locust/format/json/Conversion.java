package dev.locust.format.json;

import dev.locust.batch.Vector;
import dev.locust.error.LocustException;
import dev.locust.format.FileColumn;
import dev.locust.format.value.ColumnEvidence;
import dev.locust.format.value.FieldSpans;
import dev.locust.format.value.ValueOptions;
import dev.locust.format.value.ValueReader;
import dev.locust.type.Type;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** How cells become values of one type, for one thread. Columns of the same type share it. */
final class Conversion {
    private static final List<byte[]> NON_FINITE = Stream.of("NaN", "Infinity", "-Infinity")
            .map(word -> word.getBytes(StandardCharsets.US_ASCII))
            .toList();

    private final FileColumn column;
    private final Type type;
    private final ValueReader reader;

    // For trying one cell.
    private final Vector trial;
    private final int[] start = new int[1];
    private final int[] end = new int[1];
    private FieldSpans span = spans(new byte[0], start, end, 1);

    /** Hands out one conversion for each way to read a column. */
    static final class Cache {
        private final Map<FileColumn, Conversion> conversions = new HashMap<>();

        Conversion of(FileColumn column) {
            FileColumn nameless = new FileColumn("", column.type(), column.mayWiden(), column.scaleDigits(), true);
            return conversions.computeIfAbsent(nameless, Conversion::new);
        }
    }

    /** The column may widen if its type was inferred. That type is NULL if no value is known, and is read as TEXT. */
    private Conversion(FileColumn column) {
        this.column = column;
        this.type = column.type().equals(Type.NULL) ? Type.TEXT : column.type();
        this.trial = Vector.of(type, 1);
        // To JSON, 2.0 and 2e0 are the number 2.
        boolean isWhole = !column.mayWiden() && type.equals(Type.BIGINT) && !column.isScaled();
        this.reader = readerFor(new FileColumn("", type, column.mayWiden(), isWhole ? 0 : column.scaleDigits(), true));
    }

    Type type() {
        return type;
    }

    /** Whether a value that is not NULL is of the right sort: a string that looks like a number is not one. */
    boolean admits(Cell<?> cell, byte[] bytes) {
        return !column.mayWiden()
                || switch (column.type().kind()) {
                    case TEXT -> true;
                    case BOOLEAN -> cell.kind == Cell.Kind.BOOLEAN;
                    case BIGINT -> cell.kind == Cell.Kind.INTEGER;
                    case DOUBLE ->
                        cell.kind == Cell.Kind.FRACTION || cell.kind == Cell.Kind.INTEGER || isNonFinite(cell, bytes);
                    case DATE, TIMESTAMP, TIMESTAMP_NANOS -> cell.kind == Cell.Kind.STRING;
                    case NULL, DECIMAL, INTERVAL -> false;
                };
    }

    /** Converts admitted values to the first rows of a fresh vector, and says whether they all fit. */
    boolean convert(byte[] bytes, int[] starts, int[] ends, int count, Vector vector) {
        return reader.read(spans(bytes, starts, ends, count), 0, vector, 0) == count;
    }

    @SuppressWarnings("ReferenceEquality") // The span is reused for as long as it points into the same array.
    boolean fits(Cell<?> cell, byte[] bytes) {
        if (!admits(cell, bytes)) {
            return false;
        }
        if (span.bytes() != bytes) {
            span = spans(bytes, start, end, 1);
        }
        start[0] = cell.start;
        end[0] = cell.start + cell.length;
        return reader.read(span, 0, trial, 0) == 1;
    }

    /** Why a cell does not fit a declared type. */
    LocustException misfit(Cell<?> cell, byte[] bytes) {
        ValueReader strict = readerFor(column);
        strict.read(bytes, cell.start, cell.start + cell.length, trial, 0);
        return strict.misfit();
    }

    private static ValueReader readerFor(FileColumn column) {
        return new ColumnEvidence(ValueOptions.ISO_ONLY, column).decide().newReader();
    }

    private static FieldSpans spans(byte[] bytes, int[] starts, int[] ends, int count) {
        return new FieldSpans(bytes, starts, ends, 0, 1, count, _ -> true);
    }

    /** JSON has no such numbers, so writers make them strings. */
    private static boolean isNonFinite(Cell<?> cell, byte[] bytes) {
        for (int i = 0; i < NON_FINITE.size(); i++) {
            byte[] word = NON_FINITE.get(i);
            if (Arrays.equals(word, 0, word.length, bytes, cell.start, cell.start + cell.length)) {
                return true;
            }
        }
        return false;
    }
}
