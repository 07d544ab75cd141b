package dev.locust.bench.soak;

import java.util.Map;
import java.util.NavigableMap;
import java.util.stream.LongStream;

/** What a statement does to the rows with ids from {@code from} up to, but not including, {@code to}. */
record Change(Kind kind, long from, long to) {
    enum Kind {
        INSERT,
        COPY,
        UPDATE,
        DELETE,
        CHECKPOINT
    }

    /** Changes the versions, which are by id, and returns the number of rows changed. */
    long applyTo(NavigableMap<Long, Long> versions) {
        Map<Long, Long> range = versions.subMap(from, to);
        int matches = range.size();
        return switch (kind) {
            case INSERT, COPY -> {
                LongStream.range(from, to).forEach(id -> versions.put(id, 0L));
                yield to - from;
            }
            case UPDATE -> {
                range.replaceAll((_, version) -> version + 1);
                yield matches;
            }
            case DELETE -> {
                range.clear();
                yield matches;
            }
            case CHECKPOINT -> 0;
        };
    }

    @Override
    public String toString() {
        return kind + " of the ids " + from + " to " + (to - 1);
    }
}
