package dev.locust.plan;

/** Which rows a {@link Plan.Join} gives. */
public enum JoinKind {
    INNER,
    LEFT,
    RIGHT,
    FULL,
    /** The left rows that have a match. */
    SEMI,
    /** The left rows that have none. */
    ANTI,
    /** Every left row, and a BOOLEAN that says whether it has a match. */
    MARK;

    /** Whether the right input's columns are part of the output. */
    public boolean pairsRows() {
        return this == INNER || this == LEFT || this == RIGHT || this == FULL;
    }

    public boolean keepsUnmatchedLeft() {
        return this == LEFT || this == FULL || this == ANTI || this == MARK;
    }

    public boolean keepsUnmatchedRight() {
        return this == RIGHT || this == FULL;
    }
}
