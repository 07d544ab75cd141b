package dev.locust.format.parquet;

import dev.locust.format.parquet.Meaning.Order;
import dev.locust.type.Type;
import java.util.Objects;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;

/** Maps Parquet's types to Locust's. An annotation that is unknown, or does not suit the physical type, is ignored. */
final class Meanings {
    private static final int UNSIGNED_LONG_DIGITS = 20;
    private static final int MAX_TEXT_DECIMAL_DIGITS = 1000;
    private static final int INTERVAL_BYTES = 12;
    private static final int UUID_BYTES = 16;

    private final SchemaElement element;
    private final LogicalType logical;

    private Meanings(SchemaElement element) {
        this.element = element;
        this.logical = Objects.requireNonNullElseGet(element.logicalType, LogicalType::new);
    }

    static Meaning of(SchemaElement element, boolean binaryIsText) {
        Meanings column = new Meanings(element);
        return switch (element.type) {
            case BOOLEAN -> new Meaning(Type.BOOLEAN, NumberSteps::copy, Order.SIGNED);
            case INT32 -> column.integer(false);
            case INT64 -> column.integer(true);
            case INT96 -> new Meaning(Type.TIMESTAMP, TimeSteps.int96(Type.TIMESTAMP), Order.NONE);
            case FLOAT -> new Meaning(Type.DOUBLE, NumberSteps::floats, Order.DEFINED);
            case DOUBLE -> new Meaning(Type.DOUBLE, NumberSteps::doubles, Order.DEFINED);
            case BYTE_ARRAY -> column.binary(-1, binaryIsText);
            case FIXED_LEN_BYTE_ARRAY -> {
                Damage.unless(element.type_length > 0, "a column of fixed length has no length");
                yield column.binary(element.type_length, binaryIsText);
            }
        };
    }

    private Meaning integer(boolean isLong) {
        if (isDecimal()) {
            Type type = Type.decimal(Math.min(precision(), Type.MAX_PRECISION), scale());
            return new Meaning(type, NumberSteps.within(type), Order.SIGNED);
        }
        if (logical.isSetDATE() || is(ConvertedType.DATE)) {
            return new Meaning(Type.DATE, TimeSteps.ticks(Type.DATE, 1, "days"), Order.SIGNED);
        }
        if (logical.isSetTIMESTAMP()) {
            return timestamp(digits(logical.getTIMESTAMP().unit));
        }
        if (is(ConvertedType.TIMESTAMP_MILLIS) || is(ConvertedType.TIMESTAMP_MICROS)) {
            return timestamp(is(ConvertedType.TIMESTAMP_MILLIS) ? 3 : 6);
        }
        if (logical.isSetTIME() || is(ConvertedType.TIME_MILLIS) || is(ConvertedType.TIME_MICROS)) {
            int digits = logical.isSetTIME() ? digits(logical.getTIME().unit) : is(ConvertedType.TIME_MILLIS) ? 3 : 6;
            return new Meaning(Type.TEXT, TimeSteps.timeOfDay(digits), Order.NONE);
        }
        boolean isUnsigned = logical.isSetINTEGER()
                ? !logical.getINTEGER().isSigned
                : is(ConvertedType.UINT_8)
                        || is(ConvertedType.UINT_16)
                        || is(ConvertedType.UINT_32)
                        || is(ConvertedType.UINT_64);
        if (isUnsigned) {
            return isLong
                    ? new Meaning(Type.decimal(UNSIGNED_LONG_DIGITS, 0), NumberSteps::unsignedLongs, Order.DEFINED)
                    : new Meaning(Type.BIGINT, NumberSteps::unsignedInts, Order.DEFINED);
        }
        return new Meaning(Type.BIGINT, NumberSteps::copy, Order.SIGNED);
    }

    private static Meaning timestamp(int digits) {
        return switch (digits) {
            case 3 -> new Meaning(Type.TIMESTAMP, TimeSteps.ticks(Type.TIMESTAMP, 1000, "milliseconds"), Order.SIGNED);
            case 6 -> new Meaning(Type.TIMESTAMP, TimeSteps.ticks(Type.TIMESTAMP, 1, "microseconds"), Order.SIGNED);
            default -> new Meaning(Type.TIMESTAMP_NANOS, NumberSteps::copy, Order.SIGNED);
        };
    }

    private static int digits(TimeUnit unit) {
        Damage.unless(unit.isSet(), "a time has no known unit");
        return unit.isSetMILLIS() ? 3 : unit.isSetMICROS() ? 6 : 9;
    }

    private Meaning binary(int length, boolean binaryIsText) {
        if (isDecimal()) {
            if (precision() > Type.MAX_PRECISION) {
                return new Meaning(Type.TEXT, TextSteps.decimals(scale()), Order.NONE);
            }
            Type type = Type.decimal(precision(), scale());
            return new Meaning(type, NumberSteps.bigEndian(type), Order.DEFINED);
        }
        if (logical.isSetUUID() && length == UUID_BYTES) {
            return new Meaning(Type.TEXT, TextSteps::uuids, Order.NONE);
        }
        if (logical.isSetFLOAT16() && length == Short.BYTES) {
            return new Meaning(Type.DOUBLE, NumberSteps::halfFloats, Order.DEFINED);
        }
        if (is(ConvertedType.INTERVAL) && length == INTERVAL_BYTES) {
            return new Meaning(Type.INTERVAL, TimeSteps::intervals, Order.NONE);
        }
        boolean isText = logical.isSetSTRING()
                || logical.isSetENUM()
                || logical.isSetJSON()
                || is(ConvertedType.UTF8)
                || is(ConvertedType.ENUM)
                || is(ConvertedType.JSON)
                || (binaryIsText && !element.isSetLogicalType() && !element.isSetConverted_type());
        return isText
                ? new Meaning(Type.TEXT, TextSteps::utf8, Order.DEFINED)
                : new Meaning(Type.TEXT, TextSteps::escaped, Order.NONE);
    }

    private boolean is(ConvertedType annotation) {
        return element.converted_type == annotation;
    }

    private boolean isDecimal() {
        return logical.isSetDECIMAL() || is(ConvertedType.DECIMAL);
    }

    private int precision() {
        int precision = logical.isSetDECIMAL() ? logical.getDECIMAL().precision : element.precision;
        Damage.unless(
                precision > 0 && precision <= MAX_TEXT_DECIMAL_DIGITS && scale() >= 0 && scale() <= precision,
                "a decimal's precision or scale is impossible");
        return precision;
    }

    private int scale() {
        return logical.isSetDECIMAL() ? logical.getDECIMAL().scale : element.scale;
    }
}
