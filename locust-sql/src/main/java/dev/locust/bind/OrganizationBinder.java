package dev.locust.bind;

import dev.locust.ast.AstExpression;
import dev.locust.ast.Identifier;
import dev.locust.ast.TableClauses;
import dev.locust.bind.expression.Constants;
import dev.locust.bind.expression.ExpressionBinder;
import dev.locust.bind.scope.ColumnLists;
import dev.locust.bind.scope.Context;
import dev.locust.bind.scope.Scope;
import dev.locust.bind.typing.Conversions;
import dev.locust.bind.typing.Operand;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.error.Position;
import dev.locust.parse.Spelling;
import dev.locust.table.Organization;
import dev.locust.table.Periods;
import dev.locust.type.CalendarUnit;
import dev.locust.type.Field;
import dev.locust.type.Interval;
import dev.locust.type.Type;
import java.util.List;
import java.util.stream.IntStream;

/** Binds a table's PARTITION BY, ORDER BY and TTL. */
record OrganizationBinder(Context context, String table) {
    /** A new table's columns have their places for ids. */
    Organization bind(TableClauses clauses, List<Field> fields) {
        ColumnLists.checkDistinct(
                clauses.orderBy().stream().map(TableClauses.SortColumn::name).toList());
        Organization organization = new Organization(
                clauses.partitionBy() == null ? null : partitioning(clauses.partitionBy(), fields),
                clauses.orderBy().stream()
                        .map(key -> new Organization.Key(place(key.name(), fields), key.descending(), key.nullsFirst()))
                        .toList(),
                null);
        return clauses.timeToLive() == null ? organization : withTimeToLive(organization, clauses.timeToLive());
    }

    private Organization.Partitioning partitioning(TableClauses.PartitionBy clause, List<Field> fields) {
        String name = clause.unit().text();
        CalendarUnit unit = Periods.UNITS.stream()
                .filter(each -> each.name().equalsIgnoreCase(name))
                .findAny()
                .orElseThrow(() -> new LocustException(
                                ErrorCode.INVALID_PARAMETER_VALUE, "a table cannot be partitioned by \"" + name + "\"")
                        .at(clause.unit().position())
                        .withHint("Use hour, day, month or year."));
        int place = place(clause.column(), fields);
        Field field = fields.get(place);
        if (!Periods.TYPES.contains(field.type())) {
            throw new LocustException(
                            ErrorCode.DATATYPE_MISMATCH,
                            "PARTITION BY needs a TIMESTAMP or a DATE, but column \"" + field.name() + "\" is "
                                    + field.type())
                    .at(clause.column().position());
        }
        return new Organization.Partitioning(unit, place);
    }

    private int place(Identifier column, List<Field> fields) {
        List<String> names = fields.stream().map(Field::name).toList();
        return IntStream.range(0, names.size())
                .filter(place -> names.get(place).equalsIgnoreCase(column.text()))
                .findFirst()
                .orElseThrow(() -> new LocustException(
                                ErrorCode.UNDEFINED_COLUMN,
                                "column \"" + column.text() + "\" does not exist in " + table)
                        .at(column.position())
                        .withHint(Spelling.suggest(column.text(), names, "columns")));
    }

    Organization withTimeToLive(Organization organization, AstExpression value) {
        Position at = value.position();
        if (organization.partitioning() == null) {
            throw new LocustException(ErrorCode.INVALID_OBJECT_DEFINITION, "a TTL needs a table with PARTITION BY")
                    .at(at)
                    .withHint("It drops whole periods. Create the table with a clause such as PARTITION BY day(ts).");
        }
        Operand operand =
                ExpressionBinder.withoutAggregates(context, Scope.EMPTY, "TTL").bind(value);
        if (!(operand.isUntyped() || operand.type().equals(Type.INTERVAL))
                || !(Constants.evaluate(Conversions.cast(operand, Type.INTERVAL), at) instanceof Interval length)) {
            throw new LocustException(ErrorCode.DATATYPE_MISMATCH, "a TTL must be an INTERVAL")
                    .at(at)
                    .withHint("Write it as in TTL INTERVAL '30 days'.");
        }
        if (length.months() < 0 || length.days() < 0 || length.micros() < 0 || length.high() == 0) {
            throw new LocustException(
                            ErrorCode.INVALID_PARAMETER_VALUE, "a TTL must be positive, and have no negative part")
                    .at(at);
        }
        return organization.withTimeToLive(length);
    }
}
