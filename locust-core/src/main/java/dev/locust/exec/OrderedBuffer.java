package dev.locust.exec;

import dev.locust.batch.Batch;
import dev.locust.error.LocustException;
import dev.locust.runtime.Task;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Carries batches from the workers to the reader, in the order of their slices. A lane that is too far ahead parks
 * here, holding no worker, until the reader has caught up.
 */
final class OrderedBuffer {
    /** How far the lanes of later slices may run ahead, in all. */
    private static final long MAX_BYTES = 16L << 20;

    /** The lane of the slice being read runs on while it is fewer batches ahead than this. */
    private static final int MAX_HEAD_BATCHES = 32;

    private final ReentrantLock lock = new ReentrantLock();
    private final Condition changed = lock.newCondition();
    private final List<SliceOutput> outputs;
    private final Consumer<Task> scheduler;
    private final Map<Task, Integer> parked = new LinkedHashMap<>();
    private int head;
    private int liveLanes;
    private final AtomicLong bytes = new AtomicLong();
    private volatile boolean closed;

    private static final class SliceOutput {
        final Queue<Batch> batches = new ArrayDeque<>(0);
        boolean ended;

        @Nullable
        LocustException failure;
    }

    OrderedBuffer(int sliceCount, int laneCount, Consumer<Task> scheduler) {
        this.outputs = Stream.generate(SliceOutput::new).limit(sliceCount).toList();
        this.liveLanes = laneCount;
        this.scheduler = scheduler;
    }

    boolean isClosed() {
        return closed;
    }

    void add(int slice, Batch batch) {
        update(() -> {
            outputs.get(slice).batches.add(batch);
            bytes.addAndGet(weight(batch));
            return slice == head;
        });
    }

    /** A failure reaches the reader only after all earlier rows, so a LIMIT that they satisfy never meets it. */
    void end(int slice, @Nullable LocustException failure) {
        update(() -> {
            outputs.get(slice).ended = true;
            outputs.get(slice).failure = failure;
            return skipEnded() || slice == head;
        });
    }

    void endLane() {
        update(() -> --liveLanes == 0);
    }

    private void update(BooleanSupplier changeWorthWakingFor) {
        lock.lock();
        try {
            if (changeWorthWakingFor.getAsBoolean()) {
                changed.signalAll();
            }
        } finally {
            lock.unlock();
        }
    }

    /** Moves past slices that gave no more rows. Returns whether the reader now has something to do. */
    private boolean skipEnded() {
        while (head < outputs.size() && isSpent(outputs.get(head))) {
            head++;
        }
        return head == outputs.size()
                || !outputs.get(head).batches.isEmpty()
                || outputs.get(head).ended
                || !parked.isEmpty();
    }

    private static boolean isSpent(SliceOutput output) {
        return output.ended && output.failure == null && output.batches.isEmpty();
    }

    /** Keeps the task for later, and returns true, if its slice is too far ahead of the reader. */
    boolean park(Task task, int slice) {
        if (bytes.get() < MAX_BYTES) {
            return false;
        }
        lock.lock();
        try {
            if (closed || bytes.get() < MAX_BYTES || (slice <= head && headIsShort(MAX_HEAD_BATCHES))) {
                return false;
            }
            parked.put(task, slice);
            return true;
        } finally {
            lock.unlock();
        }
    }

    private boolean headIsShort(int batchCount) {
        return head == outputs.size() || outputs.get(head).batches.size() < batchCount;
    }

    /** The next batch, or null at the end. Waits if need be. */
    @Nullable
    Batch take() {
        while (true) {
            List<Task> resumed;
            lock.lock();
            try {
                skipEnded();
                resumed = unpark();
                if (resumed.isEmpty()) {
                    if (head == outputs.size()) {
                        return null;
                    }
                    SliceOutput output = outputs.get(head);
                    Batch batch = output.batches.poll();
                    if (batch != null) {
                        bytes.addAndGet(-weight(batch));
                        return batch;
                    }
                    if (output.failure != null) {
                        throw output.failure;
                    }
                    changed.awaitUninterruptibly();
                }
            } finally {
                lock.unlock();
            }
            resumed.forEach(scheduler);
        }
    }

    private List<Task> unpark() {
        if (parked.isEmpty()) {
            return List.of();
        }
        boolean hasRoom = closed || bytes.get() < MAX_BYTES / 2;
        List<Task> resumed = parked.entrySet().stream()
                .filter(entry -> hasRoom || (entry.getValue() <= head && headIsShort(MAX_HEAD_BATCHES / 2)))
                .map(Map.Entry::getKey)
                .toList();
        resumed.forEach(parked::remove);
        return resumed;
    }

    /** Even rows of no columns count, or a lane could run ahead without end. */
    private static long weight(Batch batch) {
        return batch.sizeBytes() + Batch.SIZE;
    }

    /** Tells the lanes to stop, and waits until they have. */
    void close() {
        lock.lock();
        try {
            closed = true;
            liveLanes -= parked.size();
            parked.clear();
            while (liveLanes > 0) {
                changed.awaitUninterruptibly();
            }
        } finally {
            lock.unlock();
        }
    }
}
