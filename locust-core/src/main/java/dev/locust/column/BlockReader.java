package dev.locust.column;

import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import org.jspecify.annotations.Nullable;

/** Decodes blocks in any order. It has scratch memory, so it belongs to one thread. */
public interface BlockReader {
    /** Writes the block's values, but not its NULLs, to a plain vector of 1024 rows that was just reset. */
    void read(int block, Vector out);

    /** The same, but rows that are not wanted may get any value. */
    default void read(int block, Selection wanted, Vector out) {
        read(block, out);
    }

    /** A search for a word that is not empty, or null if the values would have to be decoded for it. It shares the scratch memory. */
    default @Nullable Sieve newSieve(byte[] word) {
        return null;
    }
}
