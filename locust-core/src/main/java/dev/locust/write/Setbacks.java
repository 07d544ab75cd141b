package dev.locust.write;

import dev.locust.table.Partition;
import dev.locust.table.Table;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** The partitions that compaction leaves alone for a while, since a rewrite of them failed. Safe for many threads. */
final class Setbacks {
    private static final long FIRST_REST_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long LONGEST_REST_NANOS = TimeUnit.SECONDS.toNanos(64);

    private final Map<Key, Rest> rests = new ConcurrentHashMap<>();

    private record Key(long tableId, long firstAddress) {}

    private record Rest(long sinceNanos, long lengthNanos) {
        long nanosLeft() {
            return lengthNanos - (System.nanoTime() - sinceNanos);
        }
    }

    /** Each failure doubles the rest. Write buffers cannot be damaged, so they first get a try without the others. */
    void add(Table table, List<Partition> run) {
        boolean onlyBuffers = run.stream().allMatch(Partition::isBuffered);
        for (Partition partition : run) {
            if (onlyBuffers || !partition.isBuffered()) {
                rests.merge(
                        new Key(table.id(), partition.firstAddress()),
                        new Rest(System.nanoTime(), FIRST_REST_NANOS),
                        (before, now) ->
                                new Rest(now.sinceNanos, Math.min(LONGEST_REST_NANOS, 2 * before.lengthNanos)));
            }
        }
    }

    boolean isEmptyFor(Table table) {
        return rests.keySet().stream().noneMatch(key -> key.tableId == table.id());
    }

    boolean isResting(Table table, Partition partition) {
        Rest rest = rests.isEmpty() ? null : rests.get(new Key(table.id(), partition.firstAddress()));
        return rest != null && rest.nanosLeft() > 0;
    }

    /** Forgets those that have not failed again long after their rest. */
    void forgetOld() {
        rests.values().removeIf(rest -> rest.nanosLeft() < -LONGEST_REST_NANOS);
    }

    void forgetAll() {
        rests.clear();
    }
}
