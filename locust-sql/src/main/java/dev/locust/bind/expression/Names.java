package dev.locust.bind.expression;

import dev.locust.ast.AstExpression;
import dev.locust.ast.AstExpression.Name;
import dev.locust.ast.Identifier;
import dev.locust.bind.scope.Context;
import dev.locust.bind.scope.Correlation;
import dev.locust.bind.scope.Scope;
import dev.locust.bind.setting.Settings;
import dev.locust.bind.typing.Operand;
import dev.locust.error.LocustException;
import dev.locust.parse.Spelling;
import dev.locust.plan.Expression;
import dev.locust.plan.Expression.ColumnRef;
import dev.locust.plan.Expression.Constant;
import dev.locust.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a name in an expression means: a column, else a select item, else a column of a query around, else by the rules for quotes and missing columns. */
public record Names(Context context, Scope scope, SelectList aliases) {
    Operand resolve(Name name) {
        ColumnRef column = scope.find(name);
        if (column != null) {
            return new Operand(column, name.position());
        }
        SelectList.Item item = aliases.named(name);
        if (item != null) {
            Operand copy = new Operand(item.value().expression(), name.position());
            context.repetition().charge(copy, 1);
            return copy;
        }
        Expression outer = findOutside(name);
        if (outer != null) {
            return new Operand(outer, name.position());
        }
        if (context.settings().missingColumns() == Settings.MissingColumns.NULL && scope.width() > 0) {
            return new Operand(new Constant(null, Type.NULL), name.position());
        }
        Expression call = CatalogCalls.bareWord(name, scope, context);
        if (call != null) {
            return new Operand(call, name.position());
        }
        LocustException unknown = nearestScope(name).unknown(name);
        String instead = ForeignFunctions.hintForWord(Identifier.fold(name.text()));
        throw instead == null ? unknown : unknown.withHint(instead);
    }

    private @Nullable Expression findOutside(Name name) {
        return context.outer() == null || scope.isQualified(name)
                ? null
                : context.outer().find(name);
    }

    /** The one that has the name's table, if any does. */
    private Scope nearestScope(Name name) {
        for (Correlation outer = context.outer(); outer != null && !scope.isQualified(name); outer = outer.outer()) {
            if (outer.scope().isQualified(name)) {
                return outer.scope();
            }
        }
        return scope;
    }

    /** Whether the name is not this query's, but that of a column of a query around. */
    boolean isOuter(Name name) {
        if (scope.find(name) != null || scope.isQualified(name) || aliases.named(name) != null) {
            return false;
        }
        for (Correlation outer = context.outer(); outer != null; outer = outer.outer()) {
            if (outer.scope().find(name) != null) {
                return true;
            }
        }
        return false;
    }

    boolean isTextColumn(AstExpression expression) {
        Expression column =
                expression instanceof Name name ? (isOuter(name) ? findOutside(name) : scope.find(name)) : null;
        return column != null && column.type().equals(Type.TEXT);
    }

    /** For a token that is compared with a text column: its text, if it is in double quotes and names nothing. */
    @Nullable
    Operand asString(AstExpression expression) {
        if (!(expression instanceof Name name)
                || name.parts().size() > 1
                || !name.parts().getFirst().quoted()
                || scope.find(name) != null
                || aliases.named(name) != null
                || isOuter(name)) {
            return null;
        }
        List<String> near = Spelling.nearMisses(name.text(), scope.visibleNames());
        if (!near.isEmpty()) {
            context.warnings()
                    .add("\"" + name.text() + "\" names no column, so it is read as a string. Did you mean "
                            + near.getFirst() + "?");
        }
        return Operand.string(name.text(), name.position());
    }
}
