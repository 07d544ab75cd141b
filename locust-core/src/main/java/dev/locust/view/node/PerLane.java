package dev.locust.view.node;

import dev.locust.runtime.MemoryAccount;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Scratch space for each lane. Small changes use only the first, so that one is kept from round to round. */
public final class PerLane<T> {
    private final Class<T> type;
    private final MemoryAccount memory;
    private final Function<MemoryAccount, T> maker;
    private @Nullable T first;

    public PerLane(Class<T> type, MemoryAccount memory, Function<MemoryAccount, T> maker) {
        this.type = type;
        this.memory = memory;
        this.maker = maker;
    }

    public T get(Round round, int lane) {
        if (lane > 0) {
            return type.cast(round.scratch(this, lane, maker::apply));
        }
        if (first == null) {
            first = maker.apply(memory);
        }
        return first;
    }
}
