package dev.locust.format.csv;

import dev.locust.batch.DoubleVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.format.FileColumn;
import dev.locust.type.Type;

/**
 * Converts one field of each row of a block into a vector. Each type has a tight loop for its plain spelling, which
 * leaves every other field to {@link #readUnusual}.
 */
final class ColumnReader {
    private final FileColumn column;
    private final boolean isDeclared;
    private final Tokenizer block;
    private final int field;
    private final FieldParser parser;
    private final Vector vector;

    ColumnReader(FileColumn column, boolean isDeclared, Tokenizer block, int field, FieldParser parser) {
        this.column = column;
        this.isDeclared = isDeclared;
        this.block = block;
        this.field = field;
        this.parser = parser;
        this.vector = Vector.of(column.type(), 1);
    }

    /** Its text lies in the chunk. A NULL row of a LongVector holds 0. */
    Vector vector() {
        return vector;
    }

    /** Writes the block's rows from row {@code at} of the vector on. Returns how many fit before the first that did not. */
    int read(int rows, int at) {
        vector.ensureCapacity(at + rows);
        return switch (vector) {
            case TextVector text -> readText(text, rows, at);
            case DoubleVector doubles -> readDoubles(doubles.values(), rows, at);
            case LongVector longs
            when column.type().equals(Type.BIGINT) && !column.isScaled() -> readIntegers(longs.values(), rows, at);
            case LongVector longs -> readLongs(longs.values(), rows, at);
            default -> readWide(rows, at);
        };
    }

    /** What is wrong with the row of the block at which {@link #read} has just stopped, in a declared column. */
    Fault fault(int row) {
        int index = row * block.fieldCount() + field;
        int start = block.starts()[index];
        return new Fault(start, field, parser.failure(column, block.bytes(), start, block.lengths()[index]));
    }

    private int readText(TextVector text, int rows, int at) {
        int[] starts = block.starts();
        int[] lengths = block.lengths();
        text.borrow(block.bytes());
        for (int row = 0, i = field; row < rows; row++, i += block.fieldCount()) {
            text.point(at + row, starts[i], Math.max(lengths[i], 0));
            if (lengths[i] == Tokenizer.NULL_LENGTH && !column.keepsEmpty()) {
                text.setNull(at + row);
            }
        }
        return rows;
    }

    private int readIntegers(long[] values, int rows, int at) {
        byte[] bytes = block.bytes();
        int[] starts = block.starts();
        int[] lengths = block.lengths();
        for (int row = 0, i = field; row < rows; row++, i += block.fieldCount()) {
            if (lengths[i] > 0 && parser.readPlainInteger(bytes, starts[i], lengths[i])) {
                values[at + row] = parser.longValue();
            } else if (!readUnusual(i, at + row)) {
                return row;
            }
        }
        return rows;
    }

    private int readDoubles(double[] values, int rows, int at) {
        byte[] bytes = block.bytes();
        int[] starts = block.starts();
        int[] lengths = block.lengths();
        for (int row = 0, i = field; row < rows; row++, i += block.fieldCount()) {
            if (lengths[i] > 0 && parser.readPlainDouble(bytes, starts[i], lengths[i])) {
                values[at + row] = parser.doubleValue();
            } else if (!readUnusual(i, at + row)) {
                return row;
            }
        }
        return rows;
    }

    private int readLongs(long[] values, int rows, int at) {
        byte[] bytes = block.bytes();
        int[] starts = block.starts();
        int[] lengths = block.lengths();
        Type.Kind kind = column.type().kind();
        for (int row = 0, i = field; row < rows; row++, i += block.fieldCount()) {
            boolean isPlain = lengths[i] > 0
                    && (column.isScaled()
                            ? parser.readScaled(column.scaleDigits(), bytes, starts[i], lengths[i])
                            : parser.readPlain(kind, bytes, starts[i], lengths[i]));
            if (isPlain) {
                values[at + row] = parser.longValue();
            } else if (!readUnusual(i, at + row)) {
                return row;
            }
        }
        return rows;
    }

    private int readWide(int rows, int at) {
        for (int row = 0, i = field; row < rows; row++, i += block.fieldCount()) {
            if (!readUnusual(i, at + row)) {
                return row;
            }
        }
        return rows;
    }

    /** Outside TEXT, padding means nothing and a blank field is NULL. */
    private boolean readUnusual(int index, int row) {
        byte[] bytes = block.bytes();
        int start = block.starts()[index];
        int end = start + block.lengths()[index];
        while (start < end && FieldParser.isPadding(bytes[start])) {
            start++;
        }
        while (start < end && FieldParser.isPadding(bytes[end - 1])) {
            end--;
        }
        if (start >= end) {
            vector.setNull(row);
            if (vector instanceof LongVector longs) {
                longs.values()[row] = 0;
            }
            return isDeclared || !block.isSurelyEmptyText(index);
        }
        boolean fits = isDeclared
                ? parser.readDeclared(column, bytes, start, end - start)
                : parser.readPlain(column.type().kind(), bytes, start, end - start);
        if (vector instanceof LongVector longs) {
            longs.values()[row] = parser.longValue();
        } else if (vector instanceof DoubleVector doubles) {
            doubles.values()[row] = parser.doubleValue();
        } else if (vector instanceof WideVector wide) {
            wide.setWords(row, parser.wideValue().high(), parser.wideValue().low());
        }
        return fits;
    }
}
