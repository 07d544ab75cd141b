package dev.locust.operator.join;

import dev.locust.batch.Batch;
import dev.locust.batch.Dictionary;
import dev.locust.batch.IntVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A column of a build side, in one piece.
 *
 * @param values plain, or codes if there is a dictionary
 * @param range that of the input's rows
 */
public record BuildColumn(Type type, Vector values, Dictionary.@Nullable Listed dictionary, Range range) {
    /** Joins one column of the chunks, and frees it there. With {@code padded}, a NULL follows the last row. */
    public static BuildColumn of(Type type, List<Chunk> chunks, int column, boolean padded, MemoryAccount memory) {
        int rowCount = chunks.stream().mapToInt(Chunk::rowCount).sum();
        Dictionary.Listed dictionary = Chunks.unify(chunks, column, memory);
        Vector values = newValues(type, dictionary, rowCount, memory);
        if (values instanceof TextVector text) {
            text.reserve(chunks.stream()
                    .mapToLong(chunk -> ((TextVector) chunk.vectors()[column]).usedBytes())
                    .sum());
        }
        int at = 0;
        for (Chunk chunk : chunks) {
            values.copy(chunk.vectors()[column], 0, chunk.rowCount(), at);
            chunk.vectors()[column].chargeTo(MemoryAccount.NONE);
            at += chunk.rowCount();
        }
        Range range = dictionary == null
                ? values.range(rowCount)
                : dictionary.entries().range(dictionary.maxCode() + 1).withNullable(values.mayHaveNulls());
        if (padded) {
            values.setNull(rowCount);
        }
        return new BuildColumn(type, values, dictionary, range);
    }

    /** Room for so many rows and one more: codes if there is a dictionary. */
    public static Vector newValues(
            Type type, Dictionary.@Nullable Listed dictionary, int rowCount, MemoryAccount memory) {
        Vector values = dictionary == null ? Vector.of(type, 0) : new IntVector(0);
        values.chargeTo(memory);
        values.ensureCapacity(rowCount + 1);
        return values;
    }

    /** Shows at most a batch of rows in a plain vector. */
    public void read(int from, int count, Vector out) {
        if (dictionary == null) {
            out.view(values, from, count);
            return;
        }
        IntVector codes = new IntVector(Batch.SIZE);
        codes.view(values, from, count);
        out.reset();
        dictionary.decode(codes.values(), count, out);
        out.addNulls(codes);
    }

    /** A row's value in its stored form. */
    public @Nullable Object get(int row) {
        return dictionary == null || values.isNull(row)
                ? values.get(row)
                : dictionary.valueAt(((IntVector) values).values()[row]);
    }
}
