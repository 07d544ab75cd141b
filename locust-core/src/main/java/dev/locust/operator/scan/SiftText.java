package dev.locust.operator.scan;

import dev.locust.batch.Batch;
import dev.locust.batch.Selection;
import dev.locust.column.Sieve;
import dev.locust.operator.Operator;
import dev.locust.runtime.Backoff;

/** Drops rows whose text lacks a word before that text is decoded. A filter must follow, as some such rows stay. */
public final class SiftText implements Operator {
    /** Sifting a block costs as much as decoding and testing one of so many of its rows. */
    private static final int ROWS_PER_DECODED_ROW = 4;

    private final Cursor cursor;
    private final Sieve sieve;
    private final long[] candidates = new long[Batch.WORDS];
    private final Backoff backoff = new Backoff();

    public SiftText(Cursor cursor, Sieve sieve) {
        this.cursor = cursor;
        this.sieve = sieve;
    }

    @Override
    public void run() {
        Selection rows = cursor.rows();
        if (!areFew(rows) && backoff.mayTry()) {
            sieve.sift(cursor.block(), candidates);
            rows.keep(candidates);
            if (!areFew(rows)) {
                backoff.rest();
            }
        }
    }

    private static boolean areFew(Selection rows) {
        return rows.count() * ROWS_PER_DECODED_ROW <= rows.rowCount();
    }
}
