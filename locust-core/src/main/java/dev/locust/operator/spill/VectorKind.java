package dev.locust.operator.spill;

import dev.locust.batch.DoubleVector;
import dev.locust.batch.IntVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import java.util.List;

/** What a block says of each vector, so that it can be read without knowing any types. */
enum VectorKind {
    INT,
    LONG,
    DOUBLE,
    DECIMAL,
    INTERVAL,
    TEXT;

    private static final List<VectorKind> ALL = List.of(values());

    static VectorKind of(Vector vector) {
        return switch (vector) {
            case IntVector _ -> INT;
            case LongVector _ -> LONG;
            case DoubleVector _ -> DOUBLE;
            case WideVector wide -> wide.holdsIntervals() ? INTERVAL : DECIMAL;
            case TextVector _ -> TEXT;
        };
    }

    static VectorKind withTag(byte tag) {
        return ALL.get(tag);
    }

    byte tag() {
        return (byte) ALL.indexOf(this);
    }

    Vector newVector() {
        return switch (this) {
            case INT -> new IntVector(0);
            case LONG -> new LongVector(0);
            case DOUBLE -> new DoubleVector(0);
            case DECIMAL, INTERVAL -> new WideVector(0, this == INTERVAL);
            case TEXT -> new TextVector(0);
        };
    }
}
