package dev.locust.runtime;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The bytes that a database's tables and statements may hold together. The last part of them is reserved for
 * statements that need little, so that one can still look around and drop a table when the rest is taken.
 */
public final class MemoryBudget {
    private static final int RESERVED_SHARE = 8;
    private static final long MAX_RESERVED_BYTES = 64L << 20;

    private final long limitBytes;
    private final AtomicLong usedBytes;
    private final AtomicLong storedBytes;

    /** Takes back the memory of the latest {@linkplain #openRevocable revocable} account. */
    private final AtomicReference<Runnable> revocation;

    /** Asks each {@linkplain #openYielding yielding} account's owner for its memory. */
    private final Set<Runnable> yielders;

    /** Null unless this is one statement's view of the budget. */
    private final @Nullable AtomicLong statementBytes;

    public MemoryBudget(long limitBytes) {
        this(
                limitBytes,
                new AtomicLong(),
                new AtomicLong(),
                new AtomicReference<>(() -> {}),
                ConcurrentHashMap.newKeySet(),
                null);
    }

    private MemoryBudget(
            long limitBytes,
            AtomicLong usedBytes,
            AtomicLong storedBytes,
            AtomicReference<Runnable> revocation,
            Set<Runnable> yielders,
            @Nullable AtomicLong statementBytes) {
        this.limitBytes = limitBytes;
        this.usedBytes = usedBytes;
        this.storedBytes = storedBytes;
        this.revocation = revocation;
        this.yielders = yielders;
        this.statementBytes = statementBytes;
    }

    public static MemoryBudget unlimited() {
        return new MemoryBudget(Long.MAX_VALUE);
    }

    /** The same budget, which also counts what one statement takes from it. */
    public MemoryBudget forStatement() {
        return new MemoryBudget(limitBytes, usedBytes, storedBytes, revocation, yielders, new AtomicLong());
    }

    /** An empty account for memory on the Java heap, which must fit the {@link Heap} too. */
    public MemoryAccount open() {
        return new MemoryAccount(revoking(this::chargeHeap), false);
    }

    /** An empty account for a table's memory outside the heap. */
    public MemoryAccount openStored() {
        return new MemoryAccount(revoking(this::chargeStored), false);
    }

    /**
     * As {@link #open}, for the one piece of background work that runs at a time. When any other account finds no room,
     * the work is cancelled and this account is closed.
     */
    public MemoryAccount openRevocable(Cancellation work) {
        MemoryAccount account = new MemoryAccount(this::chargeHeap, false);
        revocation.set(() -> {
            work.cancel();
            account.close();
        });
        return account;
    }

    /**
     * As {@link #open}, for what must not make others fail. When an ordinary account finds no room, its thread runs
     * {@code giveWay}, which should empty this one and must not wait.
     */
    public MemoryAccount openYielding(Runnable giveWay) {
        MemoryAccount account = new MemoryAccount(this::chargeHeap, false);
        yielders.add(giveWay);
        account.onClose(() -> yielders.remove(giveWay));
        return account;
    }

    private LongConsumer revoking(LongConsumer charge) {
        return change -> {
            try {
                charge.accept(change);
            } catch (LocustException _) {
                Objects.requireNonNull(revocation.get()).run();
                yielders.forEach(Runnable::run);
                charge.accept(change);
            }
        };
    }

    public long limitBytes() {
        return limitBytes;
    }

    /** By all tables and statements. */
    public long usedBytes() {
        return usedBytes.get();
    }

    /** The part of {@link #usedBytes} that is outside the heap. */
    public long storedBytes() {
        return storedBytes.get();
    }

    /** What was taken through this {@linkplain #forStatement view}. */
    public long statementBytes() {
        return statementBytes == null ? 0 : statementBytes.get();
    }

    /** The most that all statements in this JVM may hold, whatever the limit. */
    public static long heapLimitBytes() {
        return Heap.limitBytes();
    }

    /** How much more the limit allows, without the reserve. */
    public long roomBytes() {
        return Math.max(0, limitBytes - reservedBytes() - usedBytes());
    }

    /** The part of {@link #roomBytes} that the heap has room for too. */
    public long freeBytes() {
        return Math.clamp(Heap.freeBytes(), 0, roomBytes());
    }

    private void chargeHeap(long change) {
        long reserved = reservedBytes();
        long held = statementBytes == null ? Long.MAX_VALUE : statementBytes.get() + change;
        charge(change, held <= reserved / 2 ? 0 : reserved);
        try {
            Heap.charge(change, held);
        } catch (LocustException e) {
            usedBytes.addAndGet(-change);
            throw e;
        }
        if (statementBytes != null) {
            statementBytes.addAndGet(change);
        }
    }

    private void chargeStored(long change) {
        charge(change, reservedBytes());
        storedBytes.addAndGet(change);
    }

    private long reservedBytes() {
        return Math.min(limitBytes / RESERVED_SHARE, MAX_RESERVED_BYTES);
    }

    private void charge(long change, long bytesToLeave) {
        long used;
        do {
            used = usedBytes.get();
            if (change > 0 && change > limitBytes - bytesToLeave - used) {
                throw exhausted(used, change, bytesToLeave);
            }
        } while (!usedBytes.compareAndSet(used, used + change));
    }

    private LocustException exhausted(long used, long needed, long reserved) {
        String message = String.format(
                Locale.ROOT,
                "memory limit of %,d bytes reached: %,d are in use%s and %,d more are needed",
                limitBytes,
                used,
                reserved == 0 ? "" : String.format(Locale.ROOT, ", %,d are kept for small queries,", reserved),
                needed);
        return new LocustException(ErrorCode.OUT_OF_MEMORY, message)
                .withHint("Raise --memory-limit, drop a table, or make the query keep fewer rows or groups.");
    }
}
