package dev.locust.plan;

import dev.locust.batch.Batch;
import dev.locust.format.FileTable;
import dev.locust.table.ColumnDefinition;
import dev.locust.table.Table;
import dev.locust.type.Field;
import dev.locust.type.Type;
import java.util.List;
import java.util.stream.Stream;

/** A tree of relational operations. Filters, projections and limits keep the order of their input. */
public sealed interface Plan
        permits Plan.Scan,
                Plan.ReadFiles,
                Plan.Values,
                Plan.Series,
                Plan.Shared,
                Plan.Filter,
                Plan.Project,
                Plan.Aggregate,
                Plan.Sort,
                Plan.TopN,
                Plan.Limit,
                Plan.NumberRows,
                Plan.Join,
                Plan.UnionAll,
                TimePlan {
    /** The output columns. Their names are for people; expressions refer to columns by position. */
    List<Field> fields();

    /** The plans that this one reads. A {@link Shared} plan counts as a leaf. */
    default List<Plan> inputs() {
        return switch (this) {
            case Scan _, ReadFiles _, Values _, Series _, Shared _ -> List.of();
            case Join p -> List.of(p.left, p.right);
            case UnionAll p -> p.inputs;
            case TimePlan p -> p.inputs();
            case NumberRows p -> List.of(p.input);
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

    /** One BIGINT column that counts from 0 up to, but not including, {@code count}. */
    record Series(long count) implements Plan {
        @Override
        public List<Field> fields() {
            return List.of(new Field("step", Type.BIGINT));
        }
    }

    /**
     * The left input's columns, then what the kind adds, in no particular order.
     *
     * @param condition over the left input's columns followed by the right one's
     * @param buildsLeft whether the left input is held in memory while the right one streams past, or the other way round
     */
    record Join(JoinKind kind, Plan left, Plan right, Expression condition, boolean buildsLeft, List<Field> fields)
            implements Plan {
        public static Join of(JoinKind kind, Plan left, Plan right, Expression condition) {
            List<Field> added = kind.pairsRows()
                    ? right.fields()
                    : kind == JoinKind.MARK ? List.of(new Field("found", Type.BOOLEAN)) : List.of();
            return new Join(
                    kind,
                    left,
                    right,
                    condition,
                    false,
                    Stream.concat(left.fields().stream(), added.stream()).toList());
        }

        public Join building(boolean theLeft) {
            return new Join(kind, left, right, condition, theLeft, fields);
        }
    }

    /** The rows of each input in turn. All have the fields' types. */
    record UnionAll(List<Plan> inputs, List<Field> fields) implements Plan {}

    /**
     * The input in its order, with a BIGINT column that numbers the rows of equal keys from 1. Rows whose number would
     * pass the limit are left out. NULL keys are equal, and intervals compare as in an {@link Aggregate}.
     *
     * @param construct what it stands for in the query, as an error would name it
     */
    record NumberRows(Plan input, List<Expression> keys, long limit, String construct) implements Plan {
        @Override
        public List<Field> fields() {
            return Stream.concat(input.fields().stream(), Stream.of(new Field("number", Type.BIGINT)))
                    .toList();
        }
    }

    /** Rows that are computed once, however many places of a query hold this very object. It has no {@link Expression.Outer}. */
    final class Shared implements Plan {
        private final String name;
        private final Plan plan;

        public Shared(String name, Plan plan) {
            this.name = name;
            this.plan = plan;
        }

        public String name() {
            return name;
        }

        public Plan plan() {
            return plan;
        }

        @Override
        public List<Field> fields() {
            return plan.fields();
        }
    }
}
