package dev.locust.operator.window.slide;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What workers share, built by the first that needs it. */
final class Lazy<T> {
    private final Supplier<T> builder;
    private volatile @Nullable T value;

    Lazy(Supplier<T> builder) {
        this.builder = builder;
    }

    T get() {
        T known = value;
        return known != null ? known : build();
    }

    private synchronized T build() {
        T known = value;
        if (known == null) {
            known = builder.get();
            value = known;
        }
        return known;
    }
}
