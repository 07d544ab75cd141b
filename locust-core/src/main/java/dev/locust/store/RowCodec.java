package dev.locust.store;

import dev.locust.batch.Batch;
import dev.locust.batch.DoubleVector;
import dev.locust.batch.IntVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.table.ColumnDefinition;
import java.util.ArrayList;
import java.util.List;

/** The plain rows of a write buffer, as the log holds them until they are encoded. */
final class RowCodec {
    private RowCodec() {}

    static void write(Batch rows, Encoder out) {
        int count = rows.rowCount();
        out.putInt(count);
        for (Vector vector : rows.vectors()) {
            out.putBoolean(vector.mayHaveNulls());
            if (vector.mayHaveNulls()) {
                out.putLongs(vector.nulls(), Math.ceilDiv(count, Long.SIZE));
            }
            switch (vector) {
                case LongVector longs -> out.putLongs(longs.values(), count);
                case DoubleVector doubles -> {
                    for (int row = 0; row < count; row++) {
                        out.putLong(Double.doubleToRawLongBits(doubles.values()[row]));
                    }
                }
                case WideVector wide -> out.putLongs(wide.highs(), count).putLongs(wide.lows(), count);
                case TextVector text -> {
                    for (int row = 0; row < count; row++) {
                        if (!text.isNull(row)) {
                            out.putInt(text.lengths()[row])
                                    .putBytes(text.bytes(), text.starts()[row], text.lengths()[row]);
                        }
                    }
                }
                case IntVector _ -> throw new IllegalArgumentException("codes are not plain values");
            }
        }
    }

    static Batch read(List<ColumnDefinition> columns, Decoder in) {
        int count = in.getCount();
        List<Vector> vectors = new ArrayList<>();
        for (ColumnDefinition column : columns) {
            vectors.add(read(Vector.of(column.type(), count), count, in));
        }
        return new Batch(vectors, count);
    }

    private static Vector read(Vector vector, int count, Decoder in) {
        if (in.getBoolean()) {
            in.getLongs(vector.writableNulls(), Math.ceilDiv(count, Long.SIZE));
        }
        switch (vector) {
            case LongVector longs -> in.getLongs(longs.values(), count);
            case DoubleVector doubles -> {
                for (int row = 0; row < count; row++) {
                    doubles.values()[row] = Double.longBitsToDouble(in.getLong());
                }
            }
            case WideVector wide -> {
                in.getLongs(wide.highs(), count);
                in.getLongs(wide.lows(), count);
            }
            case TextVector text -> {
                for (int row = 0; row < count; row++) {
                    int length = text.isNull(row) ? 0 : in.getCount();
                    int start = text.reserve(length);
                    in.getBytes(text.bytes(), start, length);
                    text.commit(row, length);
                }
            }
            case IntVector _ -> throw new IllegalArgumentException("codes are not plain values");
        }
        return vector;
    }
}
