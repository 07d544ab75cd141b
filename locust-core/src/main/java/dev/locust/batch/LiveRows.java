package dev.locust.batch;

/** A selection less the rows that are NULL in some vectors: those that a function or an aggregate must see. */
public final class LiveRows {
    private final Selection selected;
    private final Selection live = new Selection();

    public LiveRows(Selection selected) {
        this.selected = selected;
    }

    public Selection selected() {
        return selected;
    }

    /** Valid until the next call. */
    public Selection without(Vector... nullsOf) {
        Selection result = selected;
        for (Vector vector : nullsOf) {
            if (vector.mayHaveNulls()) {
                live.copyFrom(result);
                live.drop(vector.nulls());
                result = live;
            }
        }
        return result;
    }
}
