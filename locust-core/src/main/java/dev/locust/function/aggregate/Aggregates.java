package dev.locust.function.aggregate;

import dev.locust.function.FunctionDoc;
import dev.locust.type.Type;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The registry of aggregate functions. */
public final class Aggregates {
    private record Entry(FunctionDoc doc, Function<List<Type>, @Nullable AggregateFunction> resolver) {}

    private static final List<Entry> ENTRIES = List.of(
            entry("count", "count(*), count(x)", "The number of rows, or of values that are not NULL.", Count::resolve),
            entry(
                    "sum",
                    "sum(number or interval)",
                    "The total; NULL for no values.",
                    types -> Sum.resolve(types, false)),
            entry(
                    "avg",
                    "avg(number or interval)",
                    "The mean; a DOUBLE for numbers.",
                    types -> Sum.resolve(types, true)),
            entry("min", "min(x)", "The smallest value.", types -> Extreme.resolve(types, false)),
            entry("max", "max(x)", "The largest value.", types -> Extreme.resolve(types, true)));

    private Aggregates() {}

    private static Entry entry(
            String name,
            String signature,
            String description,
            Function<List<Type>, @Nullable AggregateFunction> resolver) {
        return new Entry(new FunctionDoc(name, signature, description), resolver);
    }

    public static Set<String> names() {
        return ENTRIES.stream().map(entry -> entry.doc.name()).collect(Collectors.toUnmodifiableSet());
    }

    /** The aggregate of this lower-case name for these argument types, or null if there is none. */
    public static @Nullable AggregateFunction resolve(String name, List<Type> arguments) {
        for (Entry entry : ENTRIES) {
            if (entry.doc.name().equals(name)) {
                return entry.resolver.apply(arguments);
            }
        }
        return null;
    }

    public static List<FunctionDoc> documentation() {
        return ENTRIES.stream().map(Entry::doc).toList();
    }
}
