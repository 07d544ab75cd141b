package dev.locust.view.state;

/** Which rows of a {@link RowStore} a reader sees during a round, and with which weights. */
public enum Sight {
    /** As they were before the round. */
    OLD,
    /** Those of them that it did not remove. */
    KEPT,
    /** As they are after it. */
    NEW,
    /** Those that it removed, with negative weights. */
    REMOVED,
    ADDED
}
