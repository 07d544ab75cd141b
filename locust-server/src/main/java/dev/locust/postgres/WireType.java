package dev.locust.postgres;

import dev.locust.api.ColumnInfo;
import dev.locust.api.SqlType;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The types of PostgreSQL that a parameter may have. Results have the first that is listed for their own type. */
enum WireType {
    BOOL(16, 1, SqlType.BOOLEAN),
    INT8(20, 8, SqlType.BIGINT),
    INT4(23, 4, SqlType.BIGINT),
    INT2(21, 2, SqlType.BIGINT),
    OID(26, 4, SqlType.BIGINT),
    FLOAT8(701, 8, SqlType.DOUBLE),
    FLOAT4(700, 4, SqlType.DOUBLE),
    NUMERIC(1700, -1, SqlType.DECIMAL),
    TEXT(25, -1, SqlType.TEXT),
    VARCHAR(1043, -1, SqlType.TEXT),
    BPCHAR(1042, -1, SqlType.TEXT),
    NAME(19, -1, SqlType.TEXT),
    CHAR(18, -1, SqlType.TEXT),
    JSON(114, -1, SqlType.TEXT),
    UUID(2950, 16, SqlType.TEXT),
    DATE(1082, 4, SqlType.DATE),
    TIMESTAMP(1114, 8, SqlType.TIMESTAMP),
    TIMESTAMPTZ(1184, 8, SqlType.TIMESTAMP),
    INTERVAL(1186, 16, SqlType.INTERVAL);

    /** Binary dates and timestamps count from the year 2000. */
    static final int EPOCH_DAY = 10_957;

    static final long EPOCH_MICROS = EPOCH_DAY * 86_400_000_000L;

    private static final int UNKNOWN_OID = 705;
    private static final int NO_MODIFIER = -1;
    private static final int MODIFIER_OFFSET = 4;
    private static final Pattern DECIMAL = Pattern.compile("DECIMAL\\((\\d++),(\\d++)\\)");
    private static final List<WireType> ALL = List.of(values());

    private final int oid;
    private final int sizeBytes;
    private final SqlType sqlType;

    WireType(int oid, int sizeBytes, SqlType sqlType) {
        this.oid = oid;
        this.sizeBytes = sizeBytes;
        this.sqlType = sqlType;
    }

    static WireType of(SqlType type) {
        return ALL.stream().filter(each -> each.sqlType == type).findFirst().orElseThrow();
    }

    /** Null if the client leaves the type to the server. */
    static @Nullable WireType declared(int oid) {
        if (oid == 0 || oid == UNKNOWN_OID) {
            return null;
        }
        return ALL.stream()
                .filter(each -> each.oid == oid)
                .findFirst()
                .orElseThrow(() -> new LocustException(
                                ErrorCode.FEATURE_NOT_SUPPORTED,
                                "a parameter of the type with OID " + Integer.toUnsignedString(oid)
                                        + " is not supported")
                        .withHint("Use a boolean, a number, text, a date, a timestamp or an interval."));
    }

    /** A numeric's precision and scale, as PostgreSQL packs them. */
    static int modifierOf(ColumnInfo column) {
        Matcher decimal = DECIMAL.matcher(column.typeName());
        return decimal.matches()
                ? (Integer.parseInt(decimal.group(1)) << Short.SIZE)
                        + Integer.parseInt(decimal.group(2))
                        + MODIFIER_OFFSET
                : NO_MODIFIER;
    }

    int oid() {
        return oid;
    }

    /** Negative if it varies. */
    int sizeBytes() {
        return sizeBytes;
    }

    SqlType sqlType() {
        return sqlType;
    }
}
