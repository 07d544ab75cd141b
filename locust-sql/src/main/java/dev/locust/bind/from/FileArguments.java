package dev.locust.bind.from;

import dev.locust.ast.Argument;
import dev.locust.ast.AstExpression;
import dev.locust.ast.Identifier;
import dev.locust.bind.expression.Constants;
import dev.locust.bind.expression.ExpressionBinder;
import dev.locust.bind.scope.Context;
import dev.locust.bind.scope.Scope;
import dev.locust.bind.typing.Conversions;
import dev.locust.bind.typing.Operand;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.format.NamedOptions;
import dev.locust.type.SqlText;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Computes the names of files, and the options for reading and writing them. */
public record FileArguments(Context context) {
    public NamedOptions options(List<Argument> arguments, NamedOptions defaults) {
        NamedOptions options = defaults;
        Set<String> given = new HashSet<>();
        for (Argument argument : arguments) {
            Identifier name = argument.name();
            if (name == null) {
                throw new LocustException(ErrorCode.SYNTAX_ERROR, "an option needs a name")
                        .at(argument.position())
                        .withHint("Write it as in delimiter => ';'. Several files go in a list: ['a.csv', 'b.csv'].");
            }
            if (!given.add(name.folded())) {
                throw new LocustException(ErrorCode.SYNTAX_ERROR, "option " + name.text() + " is given twice")
                        .at(name.position());
            }
            options = options.with(name.folded(), texts(argument));
        }
        return options;
    }

    /** A map's entries become the definitions of columns, since that is all that maps are for. */
    List<String> texts(Argument argument) {
        List<String> texts = new ArrayList<>();
        for (AstExpression value : argument.values()) {
            String key = argument.keys().isEmpty()
                    ? ""
                    : SqlText.name(argument.keys().get(texts.size()).text()) + " ";
            texts.add(key + text(value));
        }
        return texts;
    }

    /** A bare word stands for itself, as in {@code FORMAT csv}. */
    public String text(AstExpression value) {
        if (value instanceof AstExpression.Name name) {
            return name.text();
        }
        Operand operand = ExpressionBinder.withoutAggregates(context, Scope.EMPTY, "an option")
                .bind(value);
        if (Constants.evaluate(Conversions.cast(operand, Type.TEXT), value.position()) instanceof String text) {
            return text;
        }
        throw new LocustException(ErrorCode.NULL_VALUE_NOT_ALLOWED, "a file's name or an option cannot be NULL")
                .at(value.position());
    }
}
