package dev.locust.plan;

import dev.locust.batch.Batch;
import dev.locust.format.FileTable;
import dev.locust.table.ColumnDefinition;
import dev.locust.table.Table;
import dev.locust.type.Field;
import java.util.List;

/** A tree of relational operations. Filters, projections and limits keep the order of their input. */
public sealed interface Plan {
    /** The output columns. Their names are for people; expressions refer to columns by position. */
    List<Field> fields();

    /** The plans that this one reads. */
    default List<Plan> inputs() {
        return switch (this) {
            case Scan _, ReadFiles _, Values _ -> List.of();
            case Filter p -> List.of(p.input);
            case Project p -> List.of(p.input);
            case Aggregate p -> List.of(p.input);
            case Sort p -> List.of(p.input);
            case TopN p -> List.of(p.input);
            case Limit p -> List.of(p.input);
        };
    }

    /** Some of a table's columns, perhaps none, in load order. The table's snapshot must outlive the query. */
    record Scan(Table table, List<ColumnDefinition> columns) implements Plan {
        @Override
        public List<Field> fields() {
            return columns.stream()
                    .map(column -> new Field(column.name(), column.type()))
                    .toList();
        }
    }

    /**
     * Some columns of files, perhaps none, in file order.
     *
     * @param columns ascending places among the table's fields
     */
    record ReadFiles(String name, FileTable table, List<Integer> columns, List<Field> fields) implements Plan {}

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
