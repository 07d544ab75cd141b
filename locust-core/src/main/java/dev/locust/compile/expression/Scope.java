package dev.locust.compile.expression;

import dev.locust.batch.Selection;
import dev.locust.compile.program.Phrase;
import dev.locust.compile.program.Program;
import dev.locust.operator.filter.Branch;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a part of an expression is computed for, and what has been computed for them. A selection only ever
 * shrinks, so what an outer scope has computed serves the inner ones, but not the other way around.
 */
public final class Scope {
    private final Program program;
    private final Selection rows;
    private final @Nullable Scope outer;
    private final Map<Object, Object> computed = new HashMap<>();

    Scope(Program program, Selection rows, @Nullable Scope outer) {
        this.program = program;
        this.rows = rows;
        this.outer = outer;
    }

    public Program program() {
        return program;
    }

    public Selection rows() {
        return rows;
    }

    /** Names the rows in a step's line, unless they are simply those that passed the filters. */
    public Phrase phrase() {
        return outer == null ? new Phrase("") : new Phrase(" at %s", rows);
    }

    /** A scope that starts with this one's rows as they are now, and may then drop some. */
    public Scope branch() {
        Selection narrower = program.newSelection();
        program.add(new Branch(rows, narrower), narrower, "%s", rows);
        return within(narrower);
    }

    /** A scope for a selection that is part of this one's. */
    Scope within(Selection narrower) {
        return new Scope(program, narrower, this);
    }

    /** Computes something, unless this scope or an outer one has done so under an equal key. */
    <T> T once(Object key, Class<T> kind, Supplier<T> computation) {
        for (Scope scope = this; scope != null; scope = scope.outer) {
            Object known = scope.computed.get(key);
            if (known != null) {
                return kind.cast(known);
            }
        }
        T result = computation.get();
        computed.put(key, result);
        return result;
    }
}
