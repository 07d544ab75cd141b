package dev.locust.plan;

import dev.locust.batch.Batch;
import dev.locust.table.ColumnDefinition;
import dev.locust.table.Table;
import dev.locust.type.Field;
import java.util.List;

/** A tree of relational operations. Filters, projections and limits keep the order of their input. */
public sealed interface Plan {
    /** The output columns. Their names are for people; expressions refer to columns by position. */
    List<Field> fields();

    /** Some of a table's columns, perhaps none, in load order. The table's snapshot must outlive the query. */
    record Scan(Table table, List<ColumnDefinition> columns) implements Plan {
        @Override
        public List<Field> fields() {
            return columns.stream()
                    .map(column -> new Field(column.name(), column.type()))
                    .toList();
        }
    }

    /** Given rows. A query without FROM reads one row of no columns. */
    record Values(List<Field> fields, Batch rows) implements Plan {}

    record Filter(Plan input, Expression condition) implements Plan {
        @Override
        public List<Field> fields() {
            return input.fields();
        }
    }

    record Project(Plan input, List<Expression> expressions, List<Field> fields) implements Plan {}

    /**
     * A row per group, in no particular order: the keys, then the aggregates. With no key there is always one row; with
     * no aggregate this is DISTINCT. Intervals group by their three units, so the binder groups them by their span.
     */
    record Aggregate(Plan input, List<Expression> keys, List<AggregateCall> aggregates, List<Field> fields)
            implements Plan {}

    /** Rows with equal keys keep the order of the input. */
    record Sort(Plan input, List<SortKey> keys) implements Plan {
        @Override
        public List<Field> fields() {
            return input.fields();
        }
    }

    /** The first {@code count} rows, at least one, of the same {@link Sort}. */
    record TopN(Plan input, List<SortKey> keys, int count) implements Plan {
        @Override
        public List<Field> fields() {
            return input.fields();
        }
    }

    /** Up to {@code count} rows after the first {@code offset}; {@code Long.MAX_VALUE} stands for all. */
    record Limit(Plan input, long count, long offset) implements Plan {
        @Override
        public List<Field> fields() {
            return input.fields();
        }
    }
}
