package dev.locust.format.csv.token;

import dev.locust.runtime.MemoryAccount;
import java.io.IOException;
import java.io.InputStream;

/** A stream that takes back what was read too early, and can tell whether anything of substance is still to come. */
final class Lookahead {
    private static final int PEEK_BYTES = 256;

    /** A longer run of empty rows counts as substance, since it must be held in memory. */
    private static final int MAX_FILLER_BYTES = 64 << 20;

    private final InputStream input;
    private final MemoryAccount memory;
    private byte[] held = new byte[0];
    private int position;
    private int limit;

    /** The held bytes from the position up to here are known to be filler. */
    private int endOfFiller;

    Lookahead(InputStream input, MemoryAccount memory) {
        this.input = input;
        this.memory = memory;
    }

    /** Gives fewer bytes than wanted only at the end. */
    int read(byte[] out, int at, int wanted) throws IOException {
        int count = Math.min(wanted, limit - position);
        System.arraycopy(held, position, out, at, count);
        position += count;
        if (count < wanted) {
            position = 0;
            limit = 0;
            endOfFiller = 0;
        }
        return count + input.readNBytes(out, at + count, wanted - count);
    }

    /** Takes back the last bytes that were read. */
    void unread(byte[] bytes, int from, int to) {
        int count = to - from;
        if (count <= position) {
            position -= count;
            return;
        }
        reserve(count + limit - position);
        System.arraycopy(held, position, held, count, limit - position);
        System.arraycopy(bytes, from, held, 0, count);
        limit += count - position;
        position = 0;
        endOfFiller = 0;
    }

    boolean onlyFillerFollows(Syntax syntax) throws IOException {
        endOfFiller = Math.max(endOfFiller, position);
        while (true) {
            while (endOfFiller < limit && syntax.isFiller(held[endOfFiller])) {
                endOfFiller++;
            }
            if (endOfFiller < limit || limit > MAX_FILLER_BYTES) {
                return false;
            }
            reserve(limit + PEEK_BYTES);
            int count = input.readNBytes(held, limit, PEEK_BYTES);
            if (count == 0) {
                return true;
            }
            limit += count;
        }
    }

    private void reserve(int capacity) {
        if (capacity > held.length) {
            held = memory.grow(held, (int) Math.max(capacity, Math.min(2L * held.length, 2L * MAX_FILLER_BYTES)));
        }
    }
}
