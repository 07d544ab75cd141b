package dev.locust.bench.storage;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A database in a folder, whose table {@code events} takes rows in commits that are synced before they return. */
interface CommitTarget extends AutoCloseable {
    List<String> KINDS =
            IntStream.range(0, 17).mapToObj(number -> "kind " + number).toList();

    /** A connection of its own, for one thread. */
    interface Client extends AutoCloseable {
        /** Inserts the rows with ids from {@code from} up to {@code to}, in one commit. */
        void commit(long from, long to);

        @Override
        void close();
    }

    /** A client that uses the database's appender. */
    Client appender();

    /** A client that sends SQL text. */
    Client statements();

    void execute(String sql);

    /** The values of a query's one row. */
    List<Long> numbers(String sql);

    @Override
    void close();

    static String kindOf(long id) {
        return KINDS.get((int) (id * 31 % KINDS.size()));
    }

    static long amountOf(long id) {
        return id * 7919 % 10_007;
    }

    static String insertOf(long from, long to) {
        return LongStream.range(from, to)
                .mapToObj(id -> "(" + id + ", '" + kindOf(id) + "', " + amountOf(id) + ")")
                .collect(Collectors.joining(", ", "INSERT INTO events VALUES ", ""));
    }
}
