package dev.locust.operator.hash;

import dev.locust.batch.Selection;
import dev.locust.batch.Vector;

/** One way to store the keys of a {@link KeyTable}, which describes the methods. */
sealed interface KeyIndex permits PackedKeys, TextKeys {
    int size();

    int width();

    TextTable texts(int column);

    void reserve(int keyCount);

    void probe(Vector[] keys, Selection rows, boolean add, int[] ids);

    void read(int column, int[] ids, int count, Vector out);
}
