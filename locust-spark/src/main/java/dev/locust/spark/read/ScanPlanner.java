package dev.locust.spark.read;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.optimize.Optimizer;
import dev.locust.plan.Plan;
import dev.locust.runtime.StatementContext;
import dev.locust.runtime.WorkerPool;
import dev.locust.spark.common.Engine;
import dev.locust.spark.common.Options;
import dev.locust.spark.common.SparkTypes;
import dev.locust.spark.pushdown.Partials;
import dev.locust.spark.pushdown.Translator;
import dev.locust.spark.pushdown.Untranslatable;
import dev.locust.table.ColumnDefinition;
import dev.locust.table.Table;
import dev.locust.type.Field;
import dev.locust.write.Catalog;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.connector.expressions.SortOrder;
import org.apache.spark.sql.connector.expressions.aggregate.Aggregation;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.connector.read.SupportsPushDownAggregates;
import org.apache.spark.sql.connector.read.SupportsPushDownLimit;
import org.apache.spark.sql.connector.read.SupportsPushDownRequiredColumns;
import org.apache.spark.sql.connector.read.SupportsPushDownTopN;
import org.apache.spark.sql.connector.read.SupportsPushDownV2Filters;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Takes what Spark offers to push down, so far as it means the same here. Each task applies it to its own rows. */
public final class ScanPlanner
        implements SupportsPushDownRequiredColumns,
                SupportsPushDownV2Filters,
                SupportsPushDownAggregates,
                SupportsPushDownLimit,
                SupportsPushDownTopN {
    private final Options options;
    private final SparkTypes types;
    private final StructType expected;
    private final Snapshots.Lease lease;
    private final Table table;
    private final Translator translator;
    private final StatementContext context = Engine.forDriver(WorkerPool.CALLER);
    private final List<Predicate> pushed = new ArrayList<>();
    private StructType required;
    private TaskQuery query;

    /** @param expected the columns as Spark saw them when it analyzed the query */
    public ScanPlanner(Options options, String name, StructType expected, SparkTypes types) {
        this.options = options;
        this.types = types;
        this.expected = expected;
        this.lease = Snapshots.ofCurrentQuery(options.directory());
        this.table = Snapshots.table(lease.shared().snapshot(), name, options.directory());
        this.translator = new Translator(table, types, this::column);
        this.required = expected;
        this.query = TaskQuery.of(table.name());
    }

    private ColumnDefinition column(String name) {
        ColumnDefinition column = table.schema().column(name);
        DataType type = Arrays.stream(expected.fields())
                .filter(field -> field.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow()
                .dataType();
        if (column == null || !types.of(column.type()).equals(type)) {
            throw new LocustException(
                    ErrorCode.DATATYPE_MISMATCH,
                    "Spark expects column \"" + name + "\" of \"" + table.name() + "\" to be " + type.sql()
                            + ", but it "
                            + (column == null
                                    ? "does not exist"
                                    : "is " + types.of(column.type()).sql())
                            + ". Load the table anew, with no schema of your own.");
        }
        return column;
    }

    @Override
    public void pruneColumns(StructType requiredSchema) {
        required = requiredSchema;
    }

    /** Returns those that Spark must test itself. */
    @Override
    public Predicate[] pushPredicates(Predicate[] predicates) {
        List<Predicate> left = new ArrayList<>();
        pushAll(List.of(predicates), left);
        return left.toArray(Predicate[]::new);
    }

    /** Each try binds the whole query, so all are tried together, and then by halves to find any that are refused. */
    private void pushAll(List<Predicate> predicates, List<Predicate> left) {
        if (predicates.isEmpty()) {
            return;
        }
        if (push(() -> query.where(predicates.stream().map(translator::sql).toList()))) {
            pushed.addAll(predicates);
        } else if (predicates.size() == 1) {
            left.addAll(predicates);
        } else {
            int half = predicates.size() / 2;
            pushAll(predicates.subList(0, half), left);
            pushAll(predicates.subList(half, predicates.size()), left);
        }
    }

    @Override
    public Predicate[] pushedPredicates() {
        return pushed.toArray(Predicate[]::new);
    }

    @Override
    public boolean pushAggregation(Aggregation aggregation) {
        long taskRows = Math.min(table.rowCount(), options.rowsPerTask() + Catalog.DEFAULT_PARTITION_ROWS);
        Partials partials = new Partials(translator, types, table.rowCount(), taskRows);
        // Spark offers even an aggregation of which nothing is used, and a query needs a column.
        return aggregation.groupByExpressions().length + aggregation.aggregateExpressions().length > 0
                && query.limit() == TaskQuery.NONE
                && push(() -> query.selecting(
                        Stream.concat(
                                        Arrays.stream(aggregation.groupByExpressions())
                                                .map(partials::output),
                                        Arrays.stream(aggregation.aggregateExpressions())
                                                .map(partials::sql))
                                .toList(),
                        aggregation.groupByExpressions().length));
    }

    @Override
    public boolean pushLimit(int limit) {
        return pushTopN(new SortOrder[0], limit);
    }

    @Override
    public boolean pushTopN(SortOrder[] orders, int limit) {
        return !query.aggregates()
                && query.limit() == TaskQuery.NONE
                && push(() -> query.first(
                        limit, Arrays.stream(orders).map(translator::sortKey).toList()));
    }

    @Override
    public boolean isPartiallyPushed() {
        return true;
    }

    private boolean push(Supplier<TaskQuery> change) {
        if (!options.pushesDown()) {
            return false;
        }
        try {
            TaskQuery changed = change.get();
            if (!isWithinLimits(changed)) {
                return false;
            }
            query = changed;
            return true;
        } catch (Untranslatable _) {
            return false;
        }
    }

    /** Spark takes statements that are larger than Locust does. */
    private boolean isWithinLimits(TaskQuery changed) {
        try {
            plan(changed);
            return true;
        } catch (LocustException _) {
            return false;
        }
    }

    private Plan plan(TaskQuery planned) {
        return Engine.plan(planned.sql(), lease.shared().snapshot(), context);
    }

    @Override
    public Scan build() {
        TaskQuery whole = query;
        StructType schema = required;
        if (query.aggregates()) {
            // Spark takes partials by position, and casts them to the types that it needs.
            List<Field> fields = plan(query).fields();
            schema = new StructType(IntStream.range(0, fields.size())
                    .mapToObj(i -> DataTypes.createStructField(
                            "partial" + i, types.of(fields.get(i).type()), true))
                    .toArray(StructField[]::new));
        } else {
            whole = query.selecting(
                    Arrays.stream(required.fieldNames())
                            .map(name -> Translator.columnSql(column(name)))
                            .toList(),
                    TaskQuery.NONE);
        }
        Plan filtered = new Optimizer(context, true)
                .optimize(plan(query.selecting(List.of(), TaskQuery.NONE).first(TaskQuery.NONE, List.of())));
        return new LocustScan(
                lease, table, Pruning.partitionsFor(filtered, table), whole, schema, options.rowsPerTask());
    }
}
