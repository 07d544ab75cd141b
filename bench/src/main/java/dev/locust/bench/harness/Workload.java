package dev.locust.bench.harness;

import java.util.List;

/** Something that {@code bench/run} can measure. */
public interface Workload {
    String name();

    long defaultRows();

    /** False if it compares Locust only with itself. */
    default boolean hasPeers() {
        return true;
    }

    /** What {@code --only} can choose from. */
    List<String> ids();

    void run(Harness harness, Report report);
}
