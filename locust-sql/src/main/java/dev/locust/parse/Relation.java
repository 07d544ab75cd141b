package dev.locust.parse;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What FROM reads. */
public sealed interface Relation {
    @Nullable
    Alias alias();

    record TableName(Identifier name, @Nullable Alias alias) implements Relation {}

    /** A name with a schema, of which there is only one. */
    record SystemTable(
            Identifier schema, Identifier name, @Nullable Alias alias) implements Relation {}

    record Subquery(Query query, @Nullable Alias alias) implements Relation {}

    /** A new name for a relation, and for its first columns. */
    record Alias(Identifier name, List<Identifier> columns) {}
}
