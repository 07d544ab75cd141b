package dev.locust.format.csv.token;

import dev.locust.format.Bytes;
import dev.locust.runtime.MemoryAccount;

/** A reusable buffer of whole records, each with its line break, and where they lie in their file. */
public final class Chunk {
    /** Bitmaps are made 64 bytes at a time, and a last line may need a line break. */
    private static final int PADDING = Long.SIZE + Bytes.PADDING;

    private final MemoryAccount memory;
    final Separators separators;
    Syntax syntax = new Syntax(Dialect.STANDARD);
    byte[] bytes = new byte[0];
    int length;
    long offset;
    long firstLine;
    boolean onlyFillerFollows;

    public Chunk(MemoryAccount memory) {
        this.memory = memory;
        this.separators = new Separators(memory);
    }

    public byte[] bytes() {
        return bytes;
    }

    public int length() {
        return length;
    }

    /** Where the chunk starts in the text that is read. */
    public long offset() {
        return offset;
    }

    /** Whether the rest of the file has nothing but delimiters, spaces and line breaks. */
    public boolean onlyFillerFollows() {
        return onlyFillerFollows;
    }

    public long firstLine() {
        return firstLine;
    }

    /** The line breaks in a stretch, inside quotes or not. */
    public int countLines(int from, int to) {
        return Separators.count(separators.lineEnds, from, to);
    }

    /** Makes room for so many bytes, keeping the present ones. */
    byte[] reserve(int capacity) {
        if (capacity + PADDING > bytes.length) {
            bytes = memory.grow(bytes, capacity + PADDING);
        }
        return bytes;
    }
}
