package dev.locust.batch;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Batches, made one by one as they are asked for. */
@FunctionalInterface
public interface BatchSource {
    /** The next rows, valid until the next call, or null at the end. */
    @Nullable
    Batch next();

    static BatchSource of(List<Batch> batches) {
        Queue<Batch> remaining = new ArrayDeque<>(batches);
        return remaining::poll;
    }
}
