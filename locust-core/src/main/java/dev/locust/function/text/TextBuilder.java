package dev.locust.function.text;

import dev.locust.batch.TextVector;

/** Writes one row of text piece by piece, for a function that cannot tell its size beforehand. */
final class TextBuilder {
    private final TextValued function;
    private final TextVector out;
    private int length;

    TextBuilder(TextValued function, TextVector out) {
        this.function = function;
        this.out = out;
    }

    void append(byte[] bytes, int start, int end) {
        if (end > start) {
            int at = out.reserve(function.checkSize((long) length + end - start));
            System.arraycopy(bytes, start, out.bytes(), at + length, end - start);
            length += end - start;
        }
    }

    void commit(int row) {
        out.commit(row, length);
        length = 0;
    }
}
