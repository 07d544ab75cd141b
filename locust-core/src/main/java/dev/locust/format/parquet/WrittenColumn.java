package dev.locust.format.parquet;

import dev.locust.batch.DoubleVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.type.Type;
import dev.locust.type.ValueWriter;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DateType;
import org.apache.parquet.format.DecimalType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.MicroSeconds;
import org.apache.parquet.format.NanoSeconds;
import org.apache.parquet.format.NullType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Types;

/** How one type is written. An INTERVAL is text, because Parquet's own has no sign and ends at milliseconds. */
final class WrittenColumn {
    private static final VarHandle BIG_ENDIAN =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
    private static final int WIDE_BYTES = 2 * Long.BYTES;

    private final String name;
    private final Type type;
    private final PrimitiveTypeName physical;
    private final ValueWriter text = ValueWriter.forFiles();
    private final byte[] buffer = new byte[ValueWriter.MAX_BYTES];

    WrittenColumn(String name, Type type) {
        this.name = name;
        this.type = type;
        this.physical = switch (type.kind()) {
            case BOOLEAN -> PrimitiveTypeName.BOOLEAN;
            case NULL, DATE -> PrimitiveTypeName.INT32;
            case BIGINT, TIMESTAMP, TIMESTAMP_NANOS -> PrimitiveTypeName.INT64;
            case DOUBLE -> PrimitiveTypeName.DOUBLE;
            case DECIMAL ->
                type.form() == Type.Form.LONG ? PrimitiveTypeName.INT64 : PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY;
            case TEXT, INTERVAL -> PrimitiveTypeName.BINARY;
        };
    }

    Type type() {
        return type;
    }

    /** For the encoders, which need an annotation only where it changes how bounds compare. */
    PrimitiveType primitive() {
        return physical == PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY
                ? Types.optional(physical)
                        .length(WIDE_BYTES)
                        .as(LogicalTypeAnnotation.decimalType(type.scale(), type.precision()))
                        .named(name)
                : Types.optional(physical).named(name);
    }

    /** For the footer. A timestamp is marked as one without a time zone, for which there is no older annotation. */
    SchemaElement element() {
        SchemaElement element = new SchemaElement(name)
                .setRepetition_type(FieldRepetitionType.OPTIONAL)
                .setType(org.apache.parquet.format.Type.valueOf(
                        physical == PrimitiveTypeName.BINARY ? "BYTE_ARRAY" : physical.name()));
        if (physical == PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY) {
            element.setType_length(WIDE_BYTES);
        }
        return switch (type.kind()) {
            case BOOLEAN, BIGINT, DOUBLE -> element;
            case NULL -> element.setLogicalType(LogicalType.UNKNOWN(new NullType()));
            case DATE ->
                element.setLogicalType(LogicalType.DATE(new DateType())).setConverted_type(ConvertedType.DATE);
            case TIMESTAMP -> element.setLogicalType(timestamp(TimeUnit.MICROS(new MicroSeconds())));
            case TIMESTAMP_NANOS -> element.setLogicalType(timestamp(TimeUnit.NANOS(new NanoSeconds())));
            case DECIMAL ->
                element.setLogicalType(LogicalType.DECIMAL(new DecimalType(type.scale(), type.precision())))
                        .setConverted_type(ConvertedType.DECIMAL)
                        .setPrecision(type.precision())
                        .setScale(type.scale());
            case TEXT, INTERVAL ->
                element.setLogicalType(LogicalType.STRING(new StringType())).setConverted_type(ConvertedType.UTF8);
        };
    }

    private static LogicalType timestamp(TimeUnit unit) {
        return LogicalType.TIMESTAMP(new TimestampType(false, unit));
    }

    /** At least what the rows take before they are compressed. */
    static long maxBytes(Vector vector, int from, int to) {
        long bytes = (long) (to - from) * (vector instanceof WideVector ? ValueWriter.MAX_BYTES : Long.BYTES);
        if (vector instanceof TextVector values) {
            for (int row = from; row < to; row++) {
                bytes += values.isNull(row) ? 0 : values.lengths()[row];
            }
        }
        return bytes;
    }

    void write(Vector vector, int row, ColumnWriter out) {
        if (vector.isNull(row)) {
            out.writeNull(0, 0);
            return;
        }
        switch (physical) {
            case BOOLEAN -> out.write(NumberSteps.longs(vector)[row] != 0, 0, 1);
            case INT32 -> out.write((int) NumberSteps.longs(vector)[row], 0, 1);
            case INT64 -> out.write(NumberSteps.longs(vector)[row], 0, 1);
            case DOUBLE -> out.write(((DoubleVector) vector).values()[row], 0, 1);
            default -> out.write(binary(vector, row), 0, 1);
        }
    }

    private Binary binary(Vector vector, int row) {
        if (vector instanceof TextVector values) {
            return Binary.fromReusedByteArray(values.bytes(), values.starts()[row], values.lengths()[row]);
        }
        WideVector wide = (WideVector) vector;
        if (wide.holdsIntervals()) {
            return Binary.fromReusedByteArray(
                    buffer, 0, text.write(type, wide.highs()[row], wide.lows()[row], buffer, 0));
        }
        BIG_ENDIAN.set(buffer, 0, wide.highs()[row]);
        BIG_ENDIAN.set(buffer, Long.BYTES, wide.lows()[row]);
        return Binary.fromReusedByteArray(buffer, 0, WIDE_BYTES);
    }
}
