package dev.locust.bind;

import dev.locust.ast.AstExpression;
import dev.locust.ast.Identifier;
import dev.locust.ast.Statement;
import dev.locust.batch.Batch;
import dev.locust.batch.Vector;
import dev.locust.bind.scope.ColumnLists;
import dev.locust.bind.scope.Context;
import dev.locust.bind.scope.Scope;
import dev.locust.bind.typing.Conversions;
import dev.locust.bind.typing.Operand;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.error.Position;
import dev.locust.plan.Expression;
import dev.locust.plan.Plan;
import dev.locust.table.Table;
import dev.locust.type.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Binds INSERT: arranges the source's columns as the table has them, with NULL for the rest. */
final class InsertBinder {
    private static final int NOT_GIVEN = -1;

    private final Context context;
    private final Statement.Insert insert;
    private final Table table;
    private final List<Field> fields;

    InsertBinder(Context context, Statement.Insert insert) {
        this.context = context;
        this.insert = insert;
        table = context.writableTable(insert.table());
        fields = table.columns().stream()
                .map(column -> new Field(column.name(), column.type()))
                .toList();
    }

    BoundStatement bind() {
        List<Integer> targets = targets();
        Plan source = context.bindOpen(
                        insert.query(),
                        targets.stream()
                                .map(target -> fields.get(target).type())
                                .toList())
                .plan();
        int width = source.fields().size();
        // As in PostgreSQL, the last columns may be left out if none is named.
        if (width > targets.size() || width < insert.columns().size()) {
            throw new LocustException(
                            ErrorCode.SYNTAX_ERROR,
                            "INSERT has " + counted(width, "value") + " for " + counted(targets.size(), "column"))
                    .at(insert.query().position());
        }
        int[] sources = new int[fields.size()];
        Arrays.fill(sources, NOT_GIVEN);
        for (int column = 0; column < width; column++) {
            sources[targets.get(column)] = column;
        }
        return new BoundStatement.Insert(
                table.name(),
                source instanceof Plan.Values values ? arrange(values, sources) : project(source, sources));
    }

    /** For each given value, the position of its column in the table. */
    private List<Integer> targets() {
        if (insert.columns().isEmpty()) {
            return IntStream.range(0, fields.size()).boxed().toList();
        }
        ColumnLists.checkDistinct(insert.columns());
        Scope scope = new Scope(null, table.name(), fields, fields.size());
        List<Integer> targets = new ArrayList<>();
        for (Identifier column : insert.columns()) {
            AstExpression.Name name = new AstExpression.Name(List.of(column), column.position());
            Expression.ColumnRef found = scope.find(name);
            if (found == null) {
                throw scope.unknown(name);
            }
            targets.add(found.index());
        }
        return targets;
    }

    private Plan arrange(Plan.Values values, int[] sources) {
        int rowCount = values.rows().rowCount();
        List<Vector> vectors = new ArrayList<>();
        for (int column = 0; column < sources.length; column++) {
            if (sources[column] == NOT_GIVEN) {
                Vector nulls = Vector.of(fields.get(column).type(), rowCount);
                IntStream.range(0, rowCount).forEach(nulls::setNull);
                vectors.add(nulls);
            } else {
                vectors.add(values.rows().vector(sources[column]));
            }
        }
        return new Plan.Values(fields, new Batch(List.copyOf(vectors), rowCount));
    }

    private Plan project(Plan source, int[] sources) {
        List<Field> given = source.fields();
        List<Expression> values = new ArrayList<>();
        for (int column = 0; column < sources.length; column++) {
            int from = sources[column];
            values.add(
                    from == NOT_GIVEN
                            ? new Expression.Constant(null, fields.get(column).type())
                            : assign(
                                    new Expression.ColumnRef(
                                            from, given.get(from).type()),
                                    fields.get(column)));
        }
        return new Plan.Project(source, List.copyOf(values), fields);
    }

    private Expression assign(Expression value, Field column) {
        Position at = insert.query().position();
        try {
            return Conversions.cast(new Operand(value, at), column.type());
        } catch (LocustException e) {
            throw new LocustException(
                            ErrorCode.DATATYPE_MISMATCH,
                            "column \"" + column.name() + "\" is " + column.type() + ", but the query gives it "
                                    + value.type(),
                            e)
                    .at(at);
        }
    }

    private static String counted(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
