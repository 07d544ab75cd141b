package dev.locust.operator.join;

import dev.locust.batch.Dictionary;
import dev.locust.batch.IntVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.operator.hash.TextTable;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A column of a build side, in one piece.
 *
 * @param values plain, or codes if there is a dictionary
 * @param range that of the input's rows
 */
public record BuildColumn(Type type, Vector values, Dictionary.@Nullable Listed dictionary, Range range) {
    /** Merging so few dictionary entries is cheap even if there are fewer rows. */
    private static final int FEW_ENTRIES = 4096;

    /** Joins one column of the chunks, and frees it there. With {@code padded}, a NULL follows the last row. */
    public static BuildColumn of(Type type, List<Chunk> chunks, int column, boolean padded, MemoryAccount memory) {
        int rowCount = chunks.stream().mapToInt(Chunk::rowCount).sum();
        BuildColumn whole = keepsCodes(chunks, column, rowCount)
                ? ofCodes(chunks, column, rowCount, memory)
                : ofValues(type, chunks, column, rowCount, memory);
        chunks.forEach(chunk -> chunk.vectors()[column].chargeTo(MemoryAccount.NONE));
        if (padded) {
            whole.values.setNull(rowCount);
        }
        return whole;
    }

    private static boolean keepsCodes(List<Chunk> chunks, int column, int rowCount) {
        Set<Dictionary.Listed> dictionaries = new HashSet<>();
        for (Chunk chunk : chunks) {
            if (chunk.dictionaries()[column] == null) {
                return false;
            }
            dictionaries.add(chunk.dictionaries()[column]);
        }
        long entries = dictionaries.stream()
                .mapToLong(dictionary -> dictionary.maxCode() + 1L)
                .sum();
        return !chunks.isEmpty() && entries <= Math.max(FEW_ENTRIES, rowCount);
    }

    private static BuildColumn ofValues(Type type, List<Chunk> chunks, int column, int rowCount, MemoryAccount memory) {
        Vector values = Vector.of(type, rowCount + 1, memory);
        if (values instanceof TextVector text) {
            text.reserve(chunks.stream()
                    .mapToLong(chunk -> chunk.vectors()[column] instanceof TextVector part ? part.usedBytes() : 0)
                    .sum());
        }
        int at = 0;
        for (Chunk chunk : chunks) {
            Vector part = chunk.vectors()[column];
            Dictionary dictionary = chunk.dictionaries()[column];
            values.copy(
                    dictionary == null ? part : decode((IntVector) part, dictionary, chunk.rowCount()),
                    0,
                    chunk.rowCount(),
                    at);
            at += chunk.rowCount();
        }
        return new BuildColumn(type, values, null, values.range(rowCount));
    }

    private static Vector decode(IntVector codes, Dictionary dictionary, int count) {
        Vector text = new TextVector(codes.capacity());
        dictionary.decode(codes.values(), count, text);
        text.addNulls(codes);
        return text;
    }

    /** Maps each chunk's codes, once for each entry, to those of one dictionary. */
    private static BuildColumn ofCodes(List<Chunk> chunks, int column, int rowCount, MemoryAccount memory) {
        TextTable texts = new TextTable(memory);
        Map<Dictionary.Listed, int[]> newCodes = new HashMap<>();
        IntVector codes = new IntVector(0);
        codes.chargeTo(memory);
        codes.ensureCapacity(rowCount + 1);
        int at = 0;
        for (Chunk chunk : chunks) {
            int[] table = newCodes.computeIfAbsent(
                    chunk.dictionaries()[column],
                    own -> IntStream.rangeClosed(0, own.maxCode())
                            .map(code -> texts.add((TextVector) own.entries(), code))
                            .toArray());
            IntVector part = (IntVector) chunk.vectors()[column];
            for (int row = 0; row < chunk.rowCount(); row++) {
                part.values()[row] = table[part.values()[row]];
            }
            codes.copy(part, 0, chunk.rowCount(), at);
            at += chunk.rowCount();
        }
        Dictionary.Listed dictionary = texts.asDictionary();
        Range range = dictionary.entries().range(dictionary.maxCode() + 1).withNullable(codes.mayHaveNulls());
        return new BuildColumn(Type.TEXT, codes, dictionary, range);
    }

    /** A row's value in its stored form. */
    public @Nullable Object get(int row) {
        return dictionary == null || values.isNull(row)
                ? values.get(row)
                : dictionary.valueAt(((IntVector) values).values()[row]);
    }
}
