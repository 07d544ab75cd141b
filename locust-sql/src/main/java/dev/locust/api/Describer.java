package dev.locust.api;

import dev.locust.bind.scope.ParameterValues;
import dev.locust.plan.Expression;
import dev.locust.type.Field;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds out a statement's parameter types and columns by binding it with NULLs. */
final class Describer {
    private final List<@Nullable SqlType> declared;
    private final List<@Nullable SqlType> types = new ArrayList<>();

    /** @param declared may be too short, and null where the client leaves the type open */
    Describer(List<@Nullable SqlType> declared) {
        this.declared = declared;
    }

    ParameterValues placeholders(int parameterCount) {
        types.addAll(declared);
        types.addAll(Collections.nCopies(Math.max(0, parameterCount - declared.size()), null));
        List<Expression.Constant> nulls = types.stream()
                .map(type -> new Expression.Constant(null, typeOf(type)))
                .toList();
        return new ParameterValues(nulls, (type, index) -> {
            if (types.get(index) == null && type.kind() != Type.Kind.NULL) {
                types.set(index, Metadata.of(new Field("", type)).type());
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

    Description with(List<Field> columns) {
        return new Description(
                types.stream()
                        .map(type -> Objects.requireNonNullElse(type, SqlType.TEXT))
                        .toList(),
                columns.stream().map(Metadata::of).toList());
    }
}
