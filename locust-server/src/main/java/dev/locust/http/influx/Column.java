package dev.locust.http.influx;

import dev.locust.api.ColumnInfo;
import dev.locust.api.SqlType;
import dev.locust.json.JsonBuffer;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A tag or a field of one measurement, and the kind of values that a request has for it. */
final class Column {
    private final String name;
    private final byte[] key;
    private @Nullable Kind kind;

    /** The first that has a value of that kind. */
    private int line;

    Column(String name) {
        JsonBuffer spelled = new JsonBuffer().string(name).raw(':');
        this.name = name;
        this.key = Arrays.copyOf(spelled.array(), spelled.length());
    }

    String name() {
        return name;
    }

    int line() {
        return line;
    }

    void writeKey(JsonBuffer json) {
        json.raw(key, 0, key.length);
    }

    void see(Kind found, Cursor place) {
        if (kind != null && kind != found && !(kind.isNumber() && found.isNumber())) {
            throw place.error(
                    "\"" + name + "\" is " + found.description + " here, but " + kind.description + " in line " + line);
        }
        if (kind == null || found.compareTo(kind) > 0) {
            kind = found;
            line = place.line();
        }
    }

    /**
     * The type to load the values as. A stored column keeps its own, so that one stray string cannot turn a series of
     * numbers into text; only integers give way, to wider numbers. New integers get no type, as a column that is created
     * with one could not.
     */
    @Nullable
    String typeName(@Nullable ColumnInfo stored) {
        Kind seen = Objects.requireNonNull(kind);
        if (stored == null) {
            return seen == Kind.INTEGER ? null : seen.typeName;
        }
        return stored.type() == SqlType.BIGINT && seen.isNumber() ? seen.typeName : stored.typeName();
    }
}
