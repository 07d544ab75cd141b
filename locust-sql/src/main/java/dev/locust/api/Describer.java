package dev.locust.api;

import dev.locust.bind.BoundStatement;
import dev.locust.bind.ParameterValues;
import dev.locust.plan.Expression;
import dev.locust.system.Listing;
import dev.locust.type.Field;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds out a statement's parameter types and columns by binding it with NULLs. */
final class Describer {
    private final List<@Nullable SqlType> types = new ArrayList<>();

    /** @param declared may be too short, and null where the client leaves the type open */
    Describer(int parameterCount, List<@Nullable SqlType> declared) {
        types.addAll(declared);
        types.addAll(Collections.nCopies(Math.max(0, parameterCount - declared.size()), null));
    }

    ParameterValues placeholders() {
        List<Expression.Constant> nulls = types.stream()
                .map(type -> new Expression.Constant(null, typeOf(type)))
                .toList();
        return new ParameterValues(nulls, (type, index) -> {
            if (types.get(index) == null && type.kind() != Type.Kind.NULL) {
                types.set(index, Tables.describe(new Field("", type)).type());
            }
        });
    }

    /** Text takes the type that its context needs, as a bare NULL does. */
    private static Type typeOf(@Nullable SqlType type) {
        return switch (Objects.requireNonNullElse(type, SqlType.TEXT)) {
            case TEXT -> Type.NULL;
            case BOOLEAN -> Type.BOOLEAN;
            case BIGINT -> Type.BIGINT;
            case DOUBLE -> Type.DOUBLE;
            case DECIMAL -> Type.decimal(2, 1);
            case DATE -> Type.DATE;
            case TIMESTAMP -> Type.TIMESTAMP;
            case INTERVAL -> Type.INTERVAL;
        };
    }

    Description with(List<ColumnInfo> columns) {
        return new Description(
                types.stream()
                        .map(type -> Objects.requireNonNullElse(type, SqlType.TEXT))
                        .toList(),
                columns);
    }

    static List<ColumnInfo> columnsOf(BoundStatement bound) {
        List<Field> fields = switch (bound) {
            case BoundStatement.Query query -> query.plan().fields();
            case BoundStatement.Explain _, BoundStatement.ExplainView _ -> List.of(Listing.text("plan"));
            case BoundStatement.Summarize summarize -> summarize.fields();
            case BoundStatement.Show show ->
                show.columns().stream().map(Listing::text).toList();
            case BoundStatement.Subscribe subscribe -> ChangeStream.fieldsOf(subscribe.view());
            default -> List.of();
        };
        return fields.stream().map(Tables::describe).toList();
    }
}
