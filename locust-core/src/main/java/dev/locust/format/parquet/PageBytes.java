package dev.locust.format.parquet;

import dev.locust.format.Bytes;

/** A stretch of a page, read from its start. The array reaches {@link Bytes#PADDING} past it, with stale content. */
final class PageBytes {
    private final byte[] array;
    private final int end;
    private int position;

    PageBytes(byte[] array, int start, int end) {
        this.array = array;
        this.position = start;
        this.end = end;
    }

    byte[] array() {
        return array;
    }

    int position() {
        return position;
    }

    int remaining() {
        return end - position;
    }

    /** Passes over so many bytes, and returns where they start. */
    int take(long length) {
        Damage.unless(length >= 0 && length <= end - position, "a page ends before its values do");
        position += (int) length;
        return position - (int) length;
    }

    PageBytes split(int length) {
        int start = take(length);
        return new PageBytes(array, start, start + length);
    }

    int readInt() {
        return (int) Bytes.word(array, take(Integer.BYTES));
    }

    long readVarying() {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            byte next = array[take(1)];
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
        throw Damage.of("a number in a page has no end");
    }
}
