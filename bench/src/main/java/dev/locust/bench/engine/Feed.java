package dev.locust.bench.engine;

import dev.locust.bench.data.RowSink;
import java.util.function.Consumer;

/** An appender that stays open on one table. */
public interface Feed extends AutoCloseable {
    /** Appends what the source writes, and commits it. */
    void commit(Consumer<RowSink> source);

    @Override
    void close();
}
