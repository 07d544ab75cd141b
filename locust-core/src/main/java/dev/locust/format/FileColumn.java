package dev.locust.format;

import dev.locust.type.Type;

/**
 * A column that a file's field is read into, where the user or a table has a say in its type.
 *
 * @param mayWiden whether the type is only the narrowest to consider, and gives way to a value that needs a wider one
 * @param scaleDigits for a BIGINT that holds a decimal number times a power of ten, the exponent; else {@link #UNSCALED}
 * @param keepsEmpty for TEXT, whether an empty field is the empty string and not NULL
 */
public record FileColumn(String name, Type type, boolean mayWiden, int scaleDigits, boolean keepsEmpty) {
    public static final int UNSCALED = -1;

    /** A column of exactly this type. */
    public FileColumn(String name, Type type) {
        this(name, type, false, UNSCALED, false);
    }

    public static FileColumn atLeast(String name, Type type) {
        return new FileColumn(name, type, true, UNSCALED, false);
    }

    public boolean isScaled() {
        return scaleDigits != UNSCALED;
    }
}
