package dev.locust.store;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;

/** Keeps the mapped files of the process within what the system allows. Safe for many threads. */
final class Mappings {
    /** Linux allows a process 65,530 mappings by default, and the JVM dies without some for itself. */
    static final Mappings OF_PROCESS = new Mappings(40_000, 10_000, System::gc);

    private final int maxInUse;
    private final int maxAbandoned;
    private final Runnable collectGarbage;
    private final List<WeakReference<Object>> abandoned = new ArrayList<>();
    private int inUse;

    Mappings(int maxInUse, int maxAbandoned, Runnable collectGarbage) {
        this.maxInUse = maxInUse;
        this.maxAbandoned = maxAbandoned;
        this.collectGarbage = collectGarbage;
    }

    /** Counts one more, unless there are too many. */
    synchronized boolean tryAdd() {
        if (abandoned.size() >= maxAbandoned) {
            abandoned.removeIf(owner -> owner.refersTo(null));
            // Owners that have grown old take too little of the heap ever to cause a collection.
            if (abandoned.size() >= maxAbandoned / 2) {
                collectGarbage.run();
                abandoned.clear();
            }
        }
        if (inUse == maxInUse) {
            return false;
        }
        inUse++;
        return true;
    }

    /** For one that is unmapped. */
    synchronized void remove() {
        inUse--;
    }

    /** For one that stays mapped until its owner is garbage collected. */
    synchronized void abandon(Object owner) {
        inUse--;
        abandoned.add(new WeakReference<>(owner));
    }
}
