package dev.locust.bind;

import dev.locust.ast.AstExpression;
import dev.locust.ast.Identifier;
import dev.locust.ast.Modification;
import dev.locust.bind.expression.ExpressionBinder;
import dev.locust.bind.scope.ColumnLists;
import dev.locust.bind.scope.Context;
import dev.locust.bind.scope.Scope;
import dev.locust.bind.typing.Conversions;
import dev.locust.bind.typing.Operand;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.plan.Expression;
import dev.locust.plan.Expressions;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import dev.locust.plan.SortKey;
import dev.locust.table.ColumnDefinition;
import dev.locust.table.Schema;
import dev.locust.table.Table;
import dev.locust.type.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Binds DELETE and UPDATE as queries for the rows that they change, and ALTER TABLE as the table's next schema. */
final class ModificationBinder {
    private final Context context;
    private final Table table;

    /** The table's columns, its rowid and its address. SQL cannot name the last. */
    private final Plan.Scan scan;

    private final List<Field> fields;
    private final int rowId;
    private final int address;
    private final Scope scope;

    private ModificationBinder(Context context, Table table, @Nullable Identifier alias) {
        this.context = context;
        this.table = table;
        List<ColumnDefinition> columns = new ArrayList<>(table.columns());
        rowId = columns.size();
        address = rowId + 1;
        columns.add(ColumnDefinition.ROWID);
        columns.add(ColumnDefinition.ADDRESS);
        scan = new Plan.Scan(table, List.copyOf(columns));
        fields = scan.fields();
        scope = new Scope(alias == null ? table.name() : alias.text(), table.name(), fields.subList(0, address), rowId);
    }

    static BoundModification bind(Context context, Modification statement) {
        if (statement instanceof Modification.AlterTable alter
                && alter.ifExists()
                && context.snapshot().table(alter.table().text()) == null
                && context.snapshot().view(alter.table().text()) == null) {
            return new BoundModification.SkippedAlter();
        }
        Table table = context.writableTable(statement.table());
        ModificationBinder binder = new ModificationBinder(context, table, statement.alias());
        return switch (statement) {
            case Modification.Delete delete -> binder.delete(delete.where());
            case Modification.Update update -> binder.update(update);
            case Modification.Truncate _ -> new BoundModification.DeleteAll("TRUNCATE", table);
            case Modification.AlterTable alter -> binder.alter(alter.alteration());
        };
    }

    private BoundModification delete(@Nullable AstExpression where) {
        return where == null
                ? new BoundModification.DeleteAll("DELETE", table)
                : new BoundModification.Delete(table, select(List.of(), where));
    }

    private BoundModification update(Modification.Update update) {
        ColumnLists.checkDistinct(update.assignments().stream()
                .map(Modification.Assignment::column)
                .toList());
        List<Expression> values =
                new ArrayList<>(IntStream.range(0, address).mapToObj(this::read).toList());
        ExpressionBinder binder = ExpressionBinder.withoutAggregates(context, scope, "UPDATE");
        for (Modification.Assignment assignment : update.assignments()) {
            ColumnDefinition column = existing(assignment.column());
            values.set(table.columns().indexOf(column), assign(binder.bind(assignment.value()), column));
        }
        return new BoundModification.Update(table, select(values, update.where()));
    }

    /** The address and then the values, which stand for the first columns of the scan, of the rows that match. */
    private Plan select(List<Expression> values, @Nullable AstExpression where) {
        Plan rows = where == null
                ? scan
                : new Plan.Filter(
                        scan,
                        ExpressionBinder.withoutAggregates(context, scope, "WHERE")
                                .condition(where, "WHERE"));
        Plan changed = new Plan.Project(
                rows,
                Stream.concat(Stream.of(read(address)), values.stream()).toList(),
                Stream.concat(Stream.of(fields.get(address)), fields.stream().limit(values.size()))
                        .toList());
        // Updated rows keep their order among themselves, and the join that a subquery becomes keeps no order.
        boolean joins = Stream.concat(Plans.expressionsOf(rows).stream(), values.stream())
                .anyMatch(value -> Expressions.contains(value, Expression.Subquery.class));
        return joins ? new Plan.Sort(changed, List.of(new SortKey(0, false, false))) : changed;
    }

    private Expression read(int column) {
        return new Expression.ColumnRef(column, fields.get(column).type());
    }

    private static Expression assign(Operand value, ColumnDefinition column) {
        try {
            return Conversions.cast(value, column.type());
        } catch (LocustException e) {
            if (e.code() != ErrorCode.CANNOT_CAST) {
                throw e.at(value.position());
            }
            String message = "column \"" + column.name() + "\" is " + column.type() + ", but is set to " + value.type();
            throw new LocustException(ErrorCode.DATATYPE_MISMATCH, message, e).at(value.position());
        }
    }

    private BoundModification alter(Modification.Alteration alteration) {
        Schema schema = table.schema();
        Schema altered = switch (alteration) {
            case Modification.AddColumn add
            when add.ifNotExists() && schema.column(add.column().name().text()) != null -> schema;
            case Modification.AddColumn add -> {
                ColumnLists.checkCount(schema.columns().size() + 1);
                yield schema.withColumn(new Field(
                        unused(add.column().name(), null), add.column().type()));
            }
            case Modification.DropColumn drop
            when drop.ifExists() && schema.column(drop.column().text()) == null -> schema;
            case Modification.DropColumn drop -> schema.withoutColumn(droppable(drop.column()));
            case Modification.SetTimeToLive set ->
                schema.withOrganization(new OrganizationBinder(context, table.name())
                        .withTimeToLive(schema.organization(), set.value()));
            // A table that cannot have a TTL may have a column of that name.
            case Modification.DropTimeToLive drop
            when schema.organization().partitioning() == null -> schema.withoutColumn(droppable(drop.word()));
            case Modification.DropTimeToLive _ ->
                schema.withOrganization(schema.organization().withTimeToLive(null));
            case Modification.RenameColumn rename -> {
                ColumnDefinition column = existing(rename.column());
                yield schema.withColumnRenamed(column, unused(rename.newName(), column));
            }
            case Modification.RenameTable rename -> schema.renamed(unusedForTable(rename.newName()));
        };
        return altered.equals(schema)
                ? new BoundModification.SkippedAlter()
                : new BoundModification.Alter(table, altered);
    }

    private ColumnDefinition existing(Identifier name) {
        ColumnDefinition column = table.schema().column(name.text());
        if (column != null) {
            return column;
        }
        if (name.text().equalsIgnoreCase(ColumnDefinition.ROWID.name())) {
            throw new LocustException(ErrorCode.FEATURE_NOT_SUPPORTED, "rowid cannot be changed").at(name.position());
        }
        throw scope.unknown(new AstExpression.Name(List.of(name), name.position()));
    }

    private ColumnDefinition droppable(Identifier name) {
        ColumnDefinition column = existing(name);
        if (table.schema().organization().names(column.id())) {
            throw new LocustException(
                            ErrorCode.FEATURE_NOT_SUPPORTED,
                            "column \"" + column.name() + "\" is in the PARTITION BY or ORDER BY of " + table.name()
                                    + ", and cannot be dropped")
                    .at(name.position())
                    .withHint("Make a table without it with CREATE TABLE ... AS SELECT.");
        }
        if (table.columns().size() == 1) {
            throw new LocustException(
                            ErrorCode.FEATURE_NOT_SUPPORTED,
                            "column \"" + column.name() + "\" is the only one in " + table.name()
                                    + ", and cannot be dropped")
                    .at(name.position())
                    .withHint("Use DROP TABLE, or add another column first.");
        }
        return column;
    }

    /** A column that is being renamed may keep its name in another case. */
    private String unused(Identifier name, @Nullable ColumnDefinition renamed) {
        ColumnDefinition namesake = table.schema().column(name.text());
        if (namesake != null && !namesake.equals(renamed)) {
            throw new LocustException(
                            ErrorCode.DUPLICATE_COLUMN,
                            "column \"" + namesake.name() + "\" already exists in " + table.name())
                    .at(name.position());
        }
        return name.text();
    }

    private String unusedForTable(Identifier name) {
        Table namesake = context.snapshot().table(name.text());
        if (namesake != null && namesake.id() != table.id()) {
            throw new LocustException(ErrorCode.DUPLICATE_TABLE, "table \"" + namesake.name() + "\" already exists")
                    .at(name.position());
        }
        return name.text();
    }
}
