package dev.locust.format.json;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.format.FileColumn;
import dev.locust.format.NamedOptions;
import dev.locust.format.ReadOptions;
import dev.locust.type.Type;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the user or a table has said about how to read JSON.
 *
 * @param maxDepth how many keys a column's name may have; an object at that depth stays JSON text
 * @param columns by folded name
 * @param wholeObjects the folded names of the columns declared as TEXT in which an object stays JSON text
 */
record JsonOptions(
        int maxDepth,
        Duplicates duplicates,
        Map<String, FileColumn> columns,
        Set<String> wholeObjects,
        int chunkBytes) {
    /** What to do when two keys of one row give different values to the same column. */
    enum Duplicates {
        ERROR,
        FIRST,
        LAST
    }

    static JsonOptions of(ReadOptions options) {
        NamedOptions named = options.named();
        named.allowOnly("reading JSON", List.of("max_depth", "duplicate_keys"));
        if (!options.fieldNames().isEmpty()) {
            throw new LocustException(ErrorCode.INVALID_PARAMETER_VALUE, "JSON fields have no order to name them by")
                    .withHint("Give types by key, as in types => 'zip TEXT', and rename columns in a SELECT.");
        }
        int maxDepth = Objects.requireNonNullElse(named.count("max_depth"), Limits.NESTING);
        if (maxDepth == 0) {
            throw named.invalid("max_depth", "a whole number from 1 up");
        }
        String duplicates =
                Objects.requireNonNullElse(named.choice("duplicate_keys", "error", "first", "last"), "error");
        Map<String, FileColumn> columns = new HashMap<>();
        options.columns().forEach(column -> columns.put(Names.fold(column.name()), column));
        Predicate<String> isParent = Names.parentsOf(columns.keySet());
        Set<String> wholeObjects = new HashSet<>();
        columns.forEach((name, column) -> {
            if (!column.mayWiden() && column.type().equals(Type.TEXT) && !isParent.test(name)) {
                wholeObjects.add(name);
            }
        });
        return new JsonOptions(
                maxDepth,
                Duplicates.valueOf(duplicates.toUpperCase(Locale.ROOT)),
                columns,
                wholeObjects,
                Math.clamp(options.chunkBytes(), 1, Limits.FIELD_BYTES));
    }

    /** The column of this folded name, if its type is not to be inferred. */
    @Nullable
    FileColumn declared(String name) {
        FileColumn column = columns.get(name);
        boolean isInferred = column == null || (column.mayWiden() && Candidates.canInfer(column.type()));
        return column == null || isInferred
                ? null
                : new FileColumn(column.name(), column.type(), false, column.scaleDigits(), column.keepsEmpty());
    }

    /** The types that the column of this folded name may have, before any value is seen. */
    int candidates(String name) {
        FileColumn column = columns.get(name);
        return column == null ? Candidates.ALL : Candidates.atLeast(column.type());
    }
}
