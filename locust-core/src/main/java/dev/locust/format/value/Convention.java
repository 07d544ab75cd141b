package dev.locust.format.value;

/** A habit of writing that changes what some values mean. */
enum Convention {
    /** Only values that mean the same to everyone. */
    NEUTRAL,
    DECIMAL_POINT,
    DECIMAL_COMMA,
    DAY_FIRST,
    MONTH_FIRST,
    YEAR_FIRST;

    boolean isAboutNumbers() {
        return this == DECIMAL_POINT || this == DECIMAL_COMMA;
    }

    boolean contradicts(Convention other) {
        return this != other && this != NEUTRAL && other != NEUTRAL && isAboutNumbers() == other.isAboutNumbers();
    }
}
