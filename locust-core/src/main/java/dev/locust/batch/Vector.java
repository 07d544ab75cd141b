package dev.locust.batch;

import dev.locust.kernel.Bitmaps;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One column's values, with a bitmap of the NULLs. It grows on request, and does not know how many rows are in use. */
public abstract sealed class Vector permits IntVector, LongVector, DoubleVector, WideVector, TextVector {
    private long[] nulls;
    private boolean mayHaveNulls;
    private int capacity;
    private MemoryAccount memory = MemoryAccount.NONE;

    Vector(int capacity) {
        this.capacity = capacity;
        this.nulls = new long[Bitmaps.wordsFor(capacity)];
    }

    /** A plain vector for the type. */
    public static Vector of(Type type, int capacity) {
        return switch (type.form()) {
            case LONG -> new LongVector(capacity);
            case DOUBLE -> new DoubleVector(capacity);
            case WIDE -> new WideVector(capacity, type.kind() == Type.Kind.INTERVAL);
            case TEXT -> new TextVector(capacity);
        };
    }

    /** A plain vector that is charged to the account. */
    public static Vector of(Type type, int capacity, MemoryAccount memory) {
        Vector vector = of(type, 0);
        vector.chargeTo(memory);
        vector.ensureCapacity(capacity);
        return vector;
    }

    /** An empty vector of the same kind. */
    public abstract Vector newLike(int newCapacity);

    public final int capacity() {
        return capacity;
    }

    /** Makes room for so many rows, keeping the present ones. Arrays fetched earlier are stale afterwards. */
    public final void ensureCapacity(int rows) {
        if (rows > capacity) {
            grow((int) Math.min(Integer.MAX_VALUE - 64, Math.max(rows, 2L * capacity)));
        }
    }

    private void grow(int newCapacity) {
        memory.charge(rowBytes() * newCapacity);
        nulls = Arrays.copyOf(nulls, Bitmaps.wordsFor(newCapacity));
        resize(newCapacity);
        memory.charge(-rowBytes() * capacity);
        capacity = newCapacity;
    }

    /** Moves the vector's bytes to an account, which from now on is charged before the vector grows. */
    public final void chargeTo(MemoryAccount account) {
        memory.charge(-sizeBytes());
        memory = MemoryAccount.NONE;
        account.charge(sizeBytes());
        memory = account;
    }

    final MemoryAccount memory() {
        return memory;
    }

    /** Forgets all rows, before the vector is filled anew. */
    public void reset() {
        if (mayHaveNulls) {
            Arrays.fill(nulls, 0);
            mayHaveNulls = false;
        }
    }

    /** False promises that no row is NULL. */
    public final boolean mayHaveNulls() {
        return mayHaveNulls;
    }

    public final boolean isNull(int row) {
        return mayHaveNulls && Bitmaps.get(nulls, row);
    }

    public final void setNull(int row) {
        mayHaveNulls = true;
        Bitmaps.set(nulls, row);
    }

    /** The bitmap of NULL rows, for reading only. */
    public final long[] nulls() {
        return nulls;
    }

    /** The bitmap of NULL rows, for changing. */
    public final long[] writableNulls() {
        mayHaveNulls = true;
        return nulls;
    }

    /** Makes NULL every row that is NULL in the other vector, which is at least as long. */
    public final void addNulls(Vector other) {
        if (other.mayHaveNulls) {
            Bitmaps.or(nulls, other.nulls, writableNulls());
        }
    }

    /** Resets this vector to be NULL wherever either input is. */
    public final void resetNulls(Vector input, Vector otherInput) {
        reset();
        addNulls(input);
        addNulls(otherInput);
    }

    /** The value in its stored form. It allocates: not for loops over rows. */
    public final @Nullable Object get(int row) {
        return isNull(row) ? null : valueAt(row);
    }

    /** Writes a value in its stored form to a row not written since the last reset. */
    public final void set(int row, @Nullable Object value) {
        if (value == null) {
            setNull(row);
        } else {
            setValue(row, value);
        }
    }

    /** Gives every row of a new vector the same value, in its stored form. */
    public final void fill(@Nullable Object value) {
        if (value == null) {
            Arrays.fill(writableNulls(), -1L);
        } else {
            setValue(0, value);
            repeatFirst();
        }
    }

    void repeatFirst() {
        for (int filled = 1; filled < capacity; filled *= 2) {
            copyValues(this, 0, Math.min(filled, capacity - filled), filled);
        }
    }

    /** Copies {@code count} rows from a vector of the same kind to fresh rows from {@code at} on, growing if need be. */
    public final void copy(Vector source, int from, int count, int at) {
        ensureCapacity(at + count);
        if (source.mayHaveNulls) {
            copyNulls(source.nulls, from, count, at);
        }
        copyValues(source, from, count, at);
    }

    /** As {@link #copy}, which lays text out in row order. Here rows may share their bytes, in any order. */
    public final void copyCompactly(Vector source, int from, int count, int at) {
        ensureCapacity(at + count);
        if (source.mayHaveNulls) {
            copyNulls(source.nulls, from, count, at);
        }
        copyValuesCompactly(source, from, count, at);
    }

    void copyValuesCompactly(Vector source, int from, int count, int at) {
        copyValues(source, from, count, at);
    }

    /** Makes this vector show some rows of another, for as long as that one stays as it is. */
    public final void view(Vector source, int from, int count) {
        reset();
        if (source.mayHaveNulls) {
            copyNulls(source.nulls, from, count, 0);
        }
        viewValues(source, from, count);
    }

    void viewValues(Vector source, int from, int count) {
        copyValues(source, from, count, 0);
    }

    private void copyNulls(long[] source, int from, int count, int at) {
        for (int word = from >>> 6; word < Bitmaps.wordsFor(from + count); word++) {
            for (long bits = source[word]; bits != 0; bits &= bits - 1) {
                int offset = word * Long.SIZE + Long.numberOfTrailingZeros(bits) - from;
                if (offset >= 0 && offset < count) {
                    setNull(at + offset);
                }
            }
        }
    }

    /** As {@link #copy}, for the source rows at the first {@code count} positions. */
    public final void gather(Vector source, int[] positions, int count, int at) {
        ensureCapacity(at + count);
        gatherNulls(source, positions, count, at);
        gatherValues(source, positions, count, at);
    }

    /** As {@link #view}, for the source rows at the first {@code count} positions. */
    public final void pick(Vector source, int[] positions, int count) {
        reset();
        gatherNulls(source, positions, count, 0);
        pickValues(source, positions, count);
    }

    void pickValues(Vector source, int[] positions, int count) {
        gatherValues(source, positions, count, 0);
    }

    private void gatherNulls(Vector source, int[] positions, int count, int at) {
        if (source.mayHaveNulls) {
            for (int i = 0; i < count; i++) {
                if (Bitmaps.get(source.nulls, positions[i])) {
                    setNull(at + i);
                }
            }
        }
    }

    /** As {@link #copyCompactly}, for the selected rows. */
    public final void append(Vector source, Selection rows, int at) {
        if (rows.isAll()) {
            copyCompactly(source, 0, rows.count(), at);
        } else {
            gather(source, rows.positions(), rows.count(), at);
        }
    }

    /** Copies the selected rows, NULL or not, to the same rows here, which must be fresh. */
    public final void overlay(Vector source, Selection rows) {
        if (source.mayHaveNulls) {
            long[] target = writableNulls();
            for (int i = 0; i < Batch.WORDS; i++) {
                target[i] |= source.nulls[i] & rows.words()[i];
            }
        }
        overlayValues(source, rows.positions(), rows.count());
    }

    /** Compares two values that are not NULL, in SQL's order. */
    public abstract int compare(int row, Vector other, int otherRow);

    /** The {@link OrderKeys order key} of a value that is not NULL. */
    public abstract long orderKey(int row);

    /** The range of the first rows. */
    public final Range range(int count) {
        long min = Long.MAX_VALUE;
        long max = Long.MIN_VALUE;
        for (int row = 0; row < count; row++) {
            if (!isNull(row)) {
                min = Math.min(min, orderKey(row));
                max = Math.max(max, orderKey(row));
            }
        }
        return new Range(min, max, mayHaveNulls);
    }

    /** The memory held, used or not. */
    public long sizeBytes() {
        return rowBytes() * capacity;
    }

    /** What a row takes in the arrays, without its text. */
    abstract long rowBytes();

    abstract void resize(int newCapacity);

    abstract Object valueAt(int row);

    abstract void setValue(int row, Object value);

    abstract void copyValues(Vector source, int from, int count, int at);

    abstract void gatherValues(Vector source, int[] positions, int count, int at);

    abstract void overlayValues(Vector source, int[] positions, int count);
}
