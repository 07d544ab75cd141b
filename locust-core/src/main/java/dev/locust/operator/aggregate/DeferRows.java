package dev.locust.operator.aggregate;

import dev.locust.batch.Dictionary;
import dev.locust.batch.IntVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.operator.Operator;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The last step of a hashed grouping. Once the table has outgrown the cache, it takes the rows in place of the others. */
public record DeferRows(List<Column> columns, GroupStore store, Selection rows) implements Operator {
    /**
     * Where a key or an {@link Grouping.Input input} comes from.
     *
     * @param values null if only the filter matters
     * @param dictionary what the values stand for, if they are codes
     * @param passed the rows that pass the aggregate's filter, if it has one; the others become NULL
     * @param copy room for the values, if they must be decoded, filtered or widened
     */
    public record Column(
            @Nullable Vector values,
            @Nullable Dictionary dictionary,
            @Nullable Selection passed,
            @Nullable Vector copy,
            boolean onlyNulls) {
        public static Column of(Vector values) {
            return new Column(values, null, null, null, false);
        }

        public static Column decoded(IntVector codes, Dictionary dictionary, Vector copy) {
            return new Column(codes, dictionary, null, copy, false);
        }

        public static Column copied(Vector values, Selection passed, Vector copy) {
            return new Column(values, null, passed, copy, false);
        }

        public static Column counted(@Nullable Vector values, Selection passed, Vector copy) {
            return new Column(values, null, passed, copy, true);
        }

        private Vector read(int rowCount) {
            if (copy == null) {
                return Objects.requireNonNull(values);
            }
            copy.reset();
            if (values instanceof IntVector codes && dictionary != null) {
                dictionary.decode(codes.values(), rowCount, copy);
            }
            if (passed != null) {
                Arrays.setAll(copy.writableNulls(), word -> ~passed.words()[word]);
            }
            if (values instanceof LongVector narrow && copy instanceof WideVector wide) {
                for (int row = 0; row < rowCount; row++) {
                    wide.setWords(row, narrow.values()[row] >> 63, narrow.values()[row]);
                }
                wide.addNulls(narrow);
            } else if (values != null && passed != null && !onlyNulls) {
                copy.overlay(values, passed);
            } else if (values != null) {
                copy.addNulls(values);
            }
            return copy;
        }
    }

    @Override
    public void run() {
        HashedGroups groups = store.hashed();
        if (groups.isDeferring()) {
            groups.defer(
                    columns.stream().map(column -> column.read(rows.rowCount())).toList(), rows);
        }
        store.endHashedBatch();
    }
}
