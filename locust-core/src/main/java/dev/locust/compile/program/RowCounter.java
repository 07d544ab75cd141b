package dev.locust.compile.program;

import java.util.OptionalLong;
import java.util.concurrent.atomic.LongAdder;

/** The rows that pass some point of a traced plan. Safe for many threads. */
public final class RowCounter {
    private final LongAdder rows = new LongAdder();
    private volatile boolean isVoid;

    void add(int count) {
        rows.add(count);
    }

    /** For a point that is gone, because the filters before and after it became one. */
    public void abandon() {
        isVoid = true;
    }

    public OptionalLong total() {
        return isVoid ? OptionalLong.empty() : OptionalLong.of(rows.sum());
    }
}
