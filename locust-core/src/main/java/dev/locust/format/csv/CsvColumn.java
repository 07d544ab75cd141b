package dev.locust.format.csv;

import dev.locust.type.Type;

/**
 * A column that fields are read into.
 *
 * @param scaleDigits for a BIGINT that holds a decimal number times a power of ten, the exponent; else {@link #UNSCALED}
 * @param keepsEmpty for TEXT, whether an empty field is the empty string and not NULL
 */
public record CsvColumn(String name, Type type, int scaleDigits, boolean keepsEmpty) {
    public static final int UNSCALED = -1;

    public CsvColumn(String name, Type type) {
        this(name, type, UNSCALED, false);
    }

    boolean isScaled() {
        return scaleDigits != UNSCALED;
    }
}
