package dev.locust.postgres;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;

/** PostgreSQL's binary numeric: a count, a weight, a sign and a scale, and then digits of base 10,000. */
final class Numerics {
    private static final int HEADER_BYTES = 4 * Short.BYTES;
    private static final int GROUP_DIGITS = 4;
    private static final int BASE = 10_000;
    private static final int NEGATIVE = 0x4000;

    /** Far more than a DECIMAL holds, and few enough to compute with. */
    private static final int MAX_GROUPS = 100;

    private Numerics() {}

    /** Writes a decimal after its length, from its text. */
    static void write(byte[] text, int end, Outbox out) {
        int start = text[0] == '-' ? 1 : 0;
        int point = start;
        while (point < end && text[point] != '.') {
            point++;
        }
        int scale = Math.max(0, end - point - 1);
        int highest = Math.ceilDiv(point - start, GROUP_DIGITS) - 1;
        int lowest = -Math.ceilDiv(scale, GROUP_DIGITS);
        while (highest >= lowest && group(text, start, point, end, highest) == 0) {
            highest--;
        }
        while (lowest < highest && group(text, start, point, end, lowest) == 0) {
            lowest++;
        }
        int count = highest - lowest + 1;
        out.int32(HEADER_BYTES + count * Short.BYTES);
        out.int16(count)
                .int16(count == 0 ? 0 : highest)
                .int16(start == 0 ? 0 : NEGATIVE)
                .int16(scale);
        for (int weight = highest; weight >= lowest; weight--) {
            out.int16(group(text, start, point, end, weight));
        }
    }

    /** The four digits that count units of 10,000 to the power of the weight. */
    private static int group(byte[] text, int start, int point, int end, int weight) {
        int from = point - (weight + 1) * GROUP_DIGITS + (weight < 0 ? 1 : 0);
        int value = 0;
        for (int at = from; at < from + GROUP_DIGITS; at++) {
            value = value * 10 + (at >= start && at < end ? text[at] - '0' : 0);
        }
        return value;
    }

    static BigDecimal read(ByteBuffer bytes) {
        if (bytes.remaining() < HEADER_BYTES) {
            throw ParameterValues.malformed(WireType.NUMERIC);
        }
        int count = bytes.getShort();
        int weight = bytes.getShort();
        int sign = bytes.getShort();
        int scale = bytes.getShort();
        if (bytes.remaining() != count * Short.BYTES || scale < 0) {
            throw ParameterValues.malformed(WireType.NUMERIC);
        }
        if ((sign != 0 && sign != NEGATIVE) || count > MAX_GROUPS || Math.abs(weight) > MAX_GROUPS) {
            throw new LocustException(
                    ErrorCode.NUMERIC_OUT_OF_RANGE, "a DECIMAL holds a finite number of up to 38 digits");
        }
        BigDecimal value = BigDecimal.ZERO;
        for (int i = 0; i < count; i++) {
            int group = bytes.getShort();
            if (group < 0 || group >= BASE) {
                throw ParameterValues.malformed(WireType.NUMERIC);
            }
            value = value.add(BigDecimal.valueOf(group, (i - weight) * GROUP_DIGITS));
        }
        value = value.setScale(scale, RoundingMode.DOWN);
        return sign == NEGATIVE ? value.negate() : value;
    }
}
