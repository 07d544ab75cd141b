package dev.locust.runtime;

import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One owner's share of the budget. Closing it gives everything back, its children's shares too, and makes further
 * charges free. Whatever can be large is charged before it is allocated. Safe for many threads.
 */
public final class MemoryAccount implements AutoCloseable {
    /** For what is small, or no longer the engine's to count. */
    public static final MemoryAccount NONE = new MemoryAccount(_ -> {}, false);

    static {
        NONE.close();
    }

    private final LongConsumer parent;
    private final boolean keepsPeak;
    private long bytes;
    private long borrowedBytes;
    private volatile boolean closed;
    private @Nullable Runnable closeAction;

    MemoryAccount(LongConsumer parent, boolean keepsPeak) {
        this.parent = parent;
        this.keepsPeak = keepsPeak;
    }

    /** An account within this one, for something that ends sooner. */
    public MemoryAccount child() {
        return new MemoryAccount(this::charge, false);
    }

    /** A child that holds on to its peak until it closes, so that a charge for each batch touches nothing shared. */
    public MemoryAccount scratch() {
        return new MemoryAccount(this::charge, true);
    }

    /** Adds to the account, or takes from it if negative. Throws, changing nothing, when the budget has no room. */
    public void charge(long change) {
        if (change != 0 && !closed) {
            apply(change);
        }
    }

    private synchronized void apply(long change) {
        if (closed) {
            return;
        }
        long wanted = keepsPeak ? Math.max(borrowedBytes, bytes + change) : bytes + change;
        if (wanted != borrowedBytes) {
            parent.accept(wanted - borrowedBytes);
            borrowedBytes = wanted;
        }
        bytes += change;
    }

    /** A longer copy of an array that is charged here. Both count while they both exist. */
    public long[] grow(long[] array, int length) {
        return replace(Long.BYTES, array.length, length, () -> Arrays.copyOf(array, length));
    }

    public double[] grow(double[] array, int length) {
        return replace(Double.BYTES, array.length, length, () -> Arrays.copyOf(array, length));
    }

    public int[] grow(int[] array, int length) {
        return replace(Integer.BYTES, array.length, length, () -> Arrays.copyOf(array, length));
    }

    public byte[] grow(byte[] array, int length) {
        return replace(1, array.length, length, () -> Arrays.copyOf(array, length));
    }

    public boolean[] grow(boolean[] array, int length) {
        return replace(1, array.length, length, () -> Arrays.copyOf(array, length));
    }

    private <T> T replace(long elementBytes, int oldLength, int newLength, Supplier<T> copier) {
        charge(elementBytes * newLength);
        T copy = copier.get();
        charge(-elementBytes * oldLength);
        return copy;
    }

    /** Ties something else of the owner's to this very account: the action runs when it is closed, unless it already is. */
    public synchronized void onClose(Runnable action) {
        Runnable earlier = closeAction;
        if (!closed) {
            closeAction = earlier == null
                    ? action
                    : () -> {
                        earlier.run();
                        action.run();
                    };
        }
    }

    public synchronized long bytes() {
        return bytes;
    }

    @Override
    public void close() {
        Runnable action = giveBack();
        if (action != null) {
            action.run();
        }
    }

    private synchronized @Nullable Runnable giveBack() {
        closed = true;
        if (borrowedBytes != 0) {
            parent.accept(-borrowedBytes);
        }
        borrowedBytes = 0;
        bytes = 0;
        Runnable action = closeAction;
        closeAction = null;
        return action;
    }
}
