package dev.locust.catalog;

import dev.locust.type.Type;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The rows of {@code pg_type}: the types that columns are reported as, and the others that clients ask about. */
enum PostgresType {
    BOOL(16, "boolean", 1, "B"),
    CHAR(18, "\"char\"", 1, "Z"),
    NAME(19, "name", 64, "S"),
    INT8(20, "bigint", 8, "N"),
    INT2(21, "smallint", 2, "N"),
    INT4(23, "integer", 4, "N"),
    TEXT(25, "text", -1, "S"),
    OID(26, "oid", 4, "N"),
    FLOAT4(700, "real", 4, "N"),
    FLOAT8(701, "double precision", 8, "N"),
    BPCHAR(1042, "character", -1, "S"),
    VARCHAR(1043, "character varying", -1, "S"),
    DATE(1082, "date", 4, "D"),
    TIMESTAMP(1114, "timestamp without time zone", 8, "D"),
    TIMESTAMPTZ(1184, "timestamp with time zone", 8, "D"),
    INTERVAL(1186, "interval", 16, "T"),
    NUMERIC(1700, "numeric", -1, "N");

    static final long DEFAULT_COLLATION = 100;

    /** PostgreSQL counts a value's header into the modifier of a type whose length varies. */
    private static final int HEADER_BYTES = 4;

    private final long oid;
    private final String sqlName;
    private final long length;
    private final String category;

    PostgresType(long oid, String sqlName, long length, String category) {
        this.oid = oid;
        this.sqlName = sqlName;
        this.length = length;
        this.category = category;
    }

    static PostgresType of(Type type) {
        return switch (type.kind()) {
            case BOOLEAN -> BOOL;
            case BIGINT -> INT8;
            case DOUBLE -> FLOAT8;
            case DECIMAL -> NUMERIC;
            case TEXT, NULL -> TEXT;
            case DATE -> DATE;
            case TIMESTAMP, TIMESTAMP_NANOS -> TIMESTAMP;
            case INTERVAL -> INTERVAL;
        };
    }

    /** A column's {@code atttypmod}. */
    static long modifierOf(Type type) {
        return switch (type.kind()) {
            case DECIMAL -> ((long) type.precision() << 16) + type.scale() + HEADER_BYTES;
            case TIMESTAMP_NANOS -> 9;
            default -> -1;
        };
    }

    static @Nullable PostgresType withOid(long oid) {
        return Arrays.stream(values()).filter(type -> type.oid == oid).findAny().orElse(null);
    }

    /** By any of its lower-case names. */
    static @Nullable PostgresType named(String name) {
        return switch (name) {
            case "int" -> INT4;
            case "float" -> FLOAT8;
            case "decimal" -> NUMERIC;
            case "char" -> BPCHAR;
            default ->
                Arrays.stream(values())
                        .filter(type ->
                                type.sqlName.equals(name) || type.typeName().equals(name))
                        .findAny()
                        .orElse(null);
        };
    }

    long oid() {
        return oid;
    }

    String typeName() {
        return name().toLowerCase(Locale.ROOT);
    }

    String sqlName() {
        return sqlName;
    }

    long length() {
        return length;
    }

    String category() {
        return category;
    }

    long collation() {
        return category.equals("S") ? DEFAULT_COLLATION : 0;
    }

    String storage() {
        return length > 0 ? "p" : this == NUMERIC ? "m" : "x";
    }

    /** PostgreSQL's name for the function that reads the type's text. */
    String input() {
        return typeName() + (category.equals("D") || this == INTERVAL || this == NUMERIC ? "_in" : "in");
    }

    /** As {@code format_type} spells it. */
    String format(long modifier) {
        long size = modifier - HEADER_BYTES;
        return modifier < 0
                ? sqlName
                : switch (this) {
                    case NUMERIC -> size < 0 ? sqlName : "numeric(" + (size >> 16) + "," + (size & 0xFFFF) + ")";
                    case BPCHAR, VARCHAR -> size <= 0 ? sqlName : sqlName + "(" + size + ")";
                    case TIMESTAMP, TIMESTAMPTZ -> sqlName.replace("timestamp", "timestamp(" + modifier + ")");
                    default -> sqlName;
                };
    }
}
