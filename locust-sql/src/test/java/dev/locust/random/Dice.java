package dev.locust.random;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Seeded choices. */
final class Dice {
    private final SplittableRandom random;

    Dice(long seed) {
        random = new SplittableRandom(seed);
    }

    int below(int bound) {
        return random.nextInt(bound);
    }

    /** Both ends are included. */
    long between(long min, long max) {
        return random.nextLong(min, max + 1);
    }

    long anyLong() {
        return random.nextLong();
    }

    boolean oneIn(int odds) {
        return below(odds) == 0;
    }

    <T> T pick(List<T> choices) {
        return choices.get(below(choices.size()));
    }

    @SafeVarargs
    final <T> T oneOf(T... choices) {
        return choices[below(choices.length)];
    }

    /** From {@code min} to {@code max} things. */
    <T> List<T> some(int min, int max, Supplier<T> maker) {
        return Stream.generate(maker).limit(between(min, max)).collect(Collectors.toCollection(ArrayList::new));
    }
}
