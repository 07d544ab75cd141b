package dev.locust.format.json;

/** One value of the row just read, as a stretch of the chunk. The object is used again for the next row. */
final class Cell<C> {
    enum Kind {
        /** Also an empty object, which has no field to give a value to. */
        NULL,
        BOOLEAN,
        INTEGER,
        FRACTION,
        STRING,
        /** An array, or an object that is kept whole. */
        JSON
    }

    Key<C> key;
    C column;
    Kind kind = Kind.NULL;

    /** Where the value stands among the rows; {@link #start} is elsewhere if it had to be rewritten. */
    int offset;

    int start;
    int length;

    Cell(Key<C> key, C column) {
        this.key = key;
        this.column = column;
    }
}
