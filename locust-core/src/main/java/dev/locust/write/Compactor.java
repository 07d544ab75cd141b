package dev.locust.write;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.runtime.Cancellation;
import dev.locust.table.Partition;
import dev.locust.table.Snapshot;
import dev.locust.table.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The background thread that encodes write buffers, merges small partitions and purges deleted rows and dropped columns.
 * It rewrites with no lock that a statement needs, and changes neither the rows of a table nor their order.
 */
final class Compactor implements AutoCloseable {
    /** A write buffer that took no row for so long is closed, and work that found no memory is tried again. */
    private static final long TICK_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** A stream of commits causes a look for work at most this often. */
    private static final long PAUSE_MILLIS = 2;

    private final Catalog catalog;
    private final Semaphore wakeUps = new Semaphore(0);
    private final CountDownLatch stopped = new CountDownLatch(1);
    private final AtomicBoolean started = new AtomicBoolean();
    private final Thread thread =
            Thread.ofPlatform().name("locust-compactor").daemon().unstarted(this::work);

    /** Held for a whole round, so that no partition is rewritten twice at once. */
    private final Object roundLock = new Object();

    private Map<Long, Long> nextAddressesAtLastTick = Map.of();
    private @Nullable Job job;
    private volatile boolean lackedMemory;

    /** A rewrite under way. It holds its run, and nothing else of the table. */
    private record Job(Table table, List<Partition> run, Cancellation cancellation, CompletableFuture<Boolean> ended) {}

    Compactor(Catalog catalog) {
        this.catalog = catalog;
    }

    /** Says that there may be work. */
    void wake() {
        if (!started.getAndSet(true)) {
            thread.start();
        }
        if (wakeUps.availablePermits() == 0) {
            wakeUps.release();
        }
    }

    /** Does all the work that there is, on the calling thread. */
    void finishWork() {
        tables().forEach(table -> catalog.rearrange(table, Table::withBufferClosed));
        boolean worked = true;
        while (worked) {
            worked = round();
        }
    }

    /** Stops any rewrite of the table, and returns once that holds no memory. */
    void abandon(Table table) {
        Job running = currentJob();
        if (running != null && running.table().id() == table.id()) {
            running.cancellation().cancel(new LocustException(ErrorCode.INVALID_STATE, "the rows are gone"));
            running.ended().join();
        }
    }

    private void work() {
        long lastTick = System.nanoTime();
        try {
            while (stopped.getCount() > 0) {
                wakeUps.drainPermits();
                boolean isTick = System.nanoTime() - lastTick >= TICK_NANOS;
                lastTick = isTick ? System.nanoTime() : lastTick;
                boolean worked = tryRound(isTick);
                if (lackedMemory) {
                    lackedMemory = false;
                    stopped.await(TICK_NANOS, TimeUnit.NANOSECONDS);
                } else if (!worked && !stopped.await(PAUSE_MILLIS, TimeUnit.MILLISECONDS)) {
                    wakeUps.tryAcquire(TICK_NANOS, TimeUnit.NANOSECONDS);
                }
            }
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    /** Nothing depends on a rewrite, so a failed one is left for a later round. */
    private boolean tryRound(boolean isTick) {
        try {
            if (isTick) {
                closeQuietBuffers();
            }
            return round();
        } catch (RuntimeException | OutOfMemoryError e) {
            if (LocustException.from(e).code() == ErrorCode.INTERNAL_ERROR) {
                System.getLogger(Compactor.class.getName()).log(System.Logger.Level.ERROR, "compaction failed", e);
            }
            return false;
        }
    }

    private void closeQuietBuffers() {
        Map<Long, Long> nextAddresses = new HashMap<>();
        for (Table table : tables()) {
            nextAddresses.put(table.id(), table.nextAddress());
            if (table.bufferedRowCount() > 0
                    && nextAddressesAtLastTick.getOrDefault(table.id(), -1L) == table.nextAddress()) {
                catalog.rearrange(table, Table::withBufferClosed);
            }
        }
        nextAddressesAtLastTick = nextAddresses;
    }

    /** Rewrites each table's newest run and its oldest, so that neither inserts nor a long purge starve the other. */
    private boolean round() {
        synchronized (roundLock) {
            boolean worked = false;
            for (Table table : tables()) {
                Job newest = begin(table, List::getFirst);
                if (newest != null) {
                    worked |= run(newest);
                    Job oldest = begin(table, List::getLast);
                    worked |= oldest != null && run(oldest);
                }
            }
            return worked;
        }
    }

    /** Snapshots are taken only under the monitor, so none is open once {@link #abandon} has passed it. */
    private synchronized List<Table> tables() {
        try (Snapshot snapshot = catalog.snapshot()) {
            return snapshot.tables();
        }
    }

    private synchronized @Nullable Job begin(Table table, Function<List<List<Partition>>, List<Partition>> choice) {
        try (Snapshot snapshot = catalog.snapshot()) {
            Table newest = snapshot.versionOf(table);
            if (newest == null) {
                return null;
            }
            List<List<Partition>> runs =
                    new CompactionPlanner(newest, catalog.partitionRows(), catalog.budget()).runs();
            if (runs.isEmpty()) {
                return null;
            }
            job = new Job(newest, choice.apply(runs), new Cancellation(), new CompletableFuture<>());
            job.run().forEach(Partition::retain);
            return job;
        }
    }

    /** Returns whether the run was replaced. */
    private boolean run(Job begun) {
        try {
            Partition copy = Rewrite.of(begun.run(), begun.table().columns(), catalog, begun.cancellation());
            try {
                catalog.rearrange(begun.table(), table -> table.withRewritten(begun.run(), copy, catalog.budget()));
            } finally {
                copy.release();
            }
            return true;
        } catch (LocustException e) {
            switch (e.code()) {
                // The budget cancels a rewrite when a statement needs its memory.
                case OUT_OF_MEMORY, QUERY_CANCELLED -> lackedMemory = true;
                case INVALID_STATE -> {}
                default -> throw e;
            }
            return false;
        } finally {
            end(begun);
        }
    }

    private synchronized void end(Job ended) {
        job = null;
        ended.run().forEach(Partition::release);
        ended.ended().complete(true);
    }

    private synchronized @Nullable Job currentJob() {
        return job;
    }

    /** For a closed catalog. Returns once the compactor holds no memory. Its thread ends right after. */
    @Override
    public void close() {
        stopped.countDown();
        started.set(true);
        wakeUps.release();
        Job running = currentJob();
        if (running != null) {
            abandon(running.table());
        }
    }
}
