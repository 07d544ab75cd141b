package dev.locust.operator.join;

import dev.locust.batch.Dictionary;
import dev.locust.batch.IntVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.kernel.Codes;
import dev.locust.operator.hash.TextTable;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Type;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives a column the same form in all chunks. */
public final class Chunks {
    /** Merging so few dictionary entries is cheap even if there are fewer rows. */
    private static final int FEW_ENTRIES = 4096;

    private Chunks() {}

    /** Leaves codes of the returned dictionary in every chunk or, if it returns null, plain values. */
    public static Dictionary.@Nullable Listed unify(List<Chunk> chunks, int column, MemoryAccount memory) {
        if (keepsCodes(chunks, column)) {
            return recode(chunks, column, memory);
        }
        for (Chunk chunk : chunks) {
            Dictionary.Listed dictionary = chunk.dictionaries()[column];
            if (dictionary != null) {
                IntVector codes = (IntVector) chunk.vectors()[column];
                Vector text = Vector.of(Type.TEXT, codes.capacity(), memory);
                dictionary.decode(codes.values(), chunk.rowCount(), text);
                text.addNulls(codes);
                codes.chargeTo(MemoryAccount.NONE);
                chunk.vectors()[column] = text;
            }
        }
        return null;
    }

    private static boolean keepsCodes(List<Chunk> chunks, int column) {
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
        return !chunks.isEmpty()
                && entries
                        <= Math.max(
                                FEW_ENTRIES,
                                chunks.stream().mapToInt(Chunk::rowCount).sum());
    }

    /** Each entry is hashed once. */
    private static Dictionary.Listed recode(List<Chunk> chunks, int column, MemoryAccount memory) {
        TextTable texts = new TextTable(memory);
        Map<Dictionary.Listed, int[]> newCodes = new HashMap<>();
        for (Chunk chunk : chunks) {
            int[] table = newCodes.computeIfAbsent(
                    chunk.dictionaries()[column],
                    own -> IntStream.rangeClosed(0, own.maxCode())
                            .map(code -> texts.add((TextVector) own.entries(), code))
                            .toArray());
            int[] codes = ((IntVector) chunk.vectors()[column]).values();
            Codes.gather(table, codes, chunk.rowCount(), codes);
        }
        return texts.asDictionary();
    }
}
