package dev.locust.format.parquet;

import dev.locust.batch.IntVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What one thread needs while it decodes. Each getter's result lasts until that getter is called again. */
final class Scratch {
    private final MemoryAccount memory;
    private final Map<Type, Vector> meant = new HashMap<>();
    private final LongVector longs = new LongVector(0);
    private final TextVector stretches = new TextVector(0);
    private final IntVector codes = new IntVector(0);
    private final IntVector positions = new IntVector(0);

    Scratch(MemoryAccount memory) {
        this.memory = memory;
        List.of(longs, stretches, codes, positions).forEach(vector -> vector.chargeTo(memory));
    }

    LongVector longs(int count) {
        return fresh(longs, count);
    }

    TextVector stretches(int count) {
        return fresh(stretches, count);
    }

    int[] codes(int count) {
        return fresh(codes, count).values();
    }

    int[] positions(int count) {
        return fresh(positions, count).values();
    }

    Vector meant(Type type, int count) {
        return fresh(meant.computeIfAbsent(type, _ -> Vector.of(type, 0, memory)), count);
    }

    private static <T extends Vector> T fresh(T vector, int count) {
        vector.reset();
        vector.ensureCapacity(count);
        return vector;
    }
}
