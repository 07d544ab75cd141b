package dev.locust.column;

/** Which rows of a column are NULL. */
sealed interface Nulls permits NullBitmap, PresentRows {
    int count();

    boolean anyInZone(int zone);

    /** See {@link Column#readNulls}. */
    boolean readBlock(int block, long[] words);
}
