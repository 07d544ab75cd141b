package dev.locust.bind.scope;

import dev.locust.error.LocustException;
import dev.locust.error.Position;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a materialized view's query has the constructs that may be refused. Only the optimized plan tells whether they
 * are, and plans have no positions.
 */
public final class Landmarks {
    private static final String REFUSAL = "a materialized view cannot maintain ";

    private final Map<String, Position> places = new LinkedHashMap<>();
    private @Nullable Position view;

    /** The place for a construct that is not in the statement's own text. */
    public void markView(Position name) {
        view = name;
    }

    /** The construct is given by some of the words that would refuse it. */
    public void mark(String construct, Position place) {
        if (view != null) {
            places.putIfAbsent(construct, place);
        }
    }

    public LocustException locate(LocustException failure) {
        if (!failure.getMessage().startsWith(REFUSAL)) {
            return failure;
        }
        String words = failure.getMessage() + " ";
        return failure.at(places.entrySet().stream()
                .filter(place -> words.contains(" " + place.getKey() + " "))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(view));
    }
}
