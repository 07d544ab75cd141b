package dev.locust.bind;

import dev.locust.bind.typing.Operand;
import dev.locust.parse.AstExpression;
import dev.locust.parse.AstExpression.Name;
import dev.locust.parse.Spelling;
import dev.locust.plan.Expression.ColumnRef;
import dev.locust.plan.Expression.Constant;
import dev.locust.type.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a name in an expression means: a column, else a select item, else by the rules for quotes and missing columns. */
record Names(Context context, Scope scope, SelectList aliases) {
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
        if (context.settings().missingColumns() == Settings.MissingColumns.NULL && scope.width() > 0) {
            return new Operand(new Constant(null, Type.NULL), name.position());
        }
        throw scope.unknown(name);
    }

    boolean isTextColumn(AstExpression expression) {
        ColumnRef column = expression instanceof Name name ? scope.find(name) : null;
        return column != null && column.type().equals(Type.TEXT);
    }

    /** For a token that is compared with a text column: its text, if it is in double quotes and names nothing. */
    @Nullable
    Operand asString(AstExpression expression) {
        if (!(expression instanceof Name name)
                || name.parts().size() > 1
                || !name.parts().getFirst().quoted()
                || scope.find(name) != null
                || aliases.named(name) != null) {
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
