package dev.locust.bind;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.parse.AstExpression.Name;
import dev.locust.parse.Identifier;
import dev.locust.plan.Expression.ColumnRef;
import dev.locust.type.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The columns that a query's expressions can name: those of what it reads FROM. */
final class Scope {
    /** For expressions that have no FROM to read. */
    static final Scope EMPTY = new Scope(null, "", List.of(), 0);

    private final @Nullable String qualifier;
    private final String description;
    private final List<Field> fields;
    private final int visibleCount;
    private final Map<String, List<Integer>> positions = new HashMap<>();

    /**
     * @param qualifier the name that may stand before a column's
     * @param description the relation, for errors
     * @param visibleCount the fields after so many are hidden: {@code *} omits them, and a visible namesake wins
     */
    Scope(@Nullable String qualifier, String description, List<Field> fields, int visibleCount) {
        this.qualifier = qualifier;
        this.description = description;
        this.fields = fields;
        this.visibleCount = visibleCount;
        for (int index = 0; index < fields.size(); index++) {
            List<Integer> namesakes =
                    positions.computeIfAbsent(Context.fold(fields.get(index).name()), _ -> new ArrayList<>());
            if (index < visibleCount || namesakes.isEmpty()) {
                namesakes.add(index);
            }
        }
    }

    /** The number of columns, with the hidden ones. */
    int width() {
        return fields.size();
    }

    List<Field> visibleFields() {
        return fields.subList(0, visibleCount);
    }

    List<String> visibleNames() {
        return visibleFields().stream().map(Field::name).toList();
    }

    String nameOf(int column) {
        return fields.get(column).name();
    }

    /** The column that a name means, if any. In {@code a.b}, {@code a} may be the table or a part of the column's name. */
    @Nullable
    ColumnRef find(Name name) {
        List<Integer> matches = new ArrayList<>(named(name.text()));
        if (isQualified(name)) {
            matches.addAll(named(unqualified(name)));
        }
        if (matches.size() > 1) {
            throw new LocustException(
                            ErrorCode.AMBIGUOUS_COLUMN,
                            "column \"" + name.text() + "\" could mean more than one column of " + description)
                    .at(name.position())
                    .withHint(
                            isQualified(name) && !named(name.text()).isEmpty()
                                    ? "Quote the whole name, or give the table an alias."
                                    : "Give the columns different names with AS.");
        }
        return matches.isEmpty()
                ? null
                : new ColumnRef(
                        matches.getFirst(), fields.get(matches.getFirst()).type());
    }

    /** Checks the {@code t} of {@code t.*}. */
    void checkQualifier(Identifier table) {
        if (!isQualifier(table.text())) {
            throw new LocustException(ErrorCode.UNDEFINED_TABLE, "table \"" + table.text() + "\" is not in FROM")
                    .at(table.position())
                    .withHint(qualifier == null ? null : "Did you mean " + qualifier + "?");
        }
    }

    LocustException unknown(Name name) {
        String column = unqualified(name);
        String hint = Context.suggest(column, visibleNames(), "columns");
        String last = name.parts().getLast().text();
        if (name.parts().size() == 2 && !named(last).isEmpty()) {
            hint = "Did you mean " + (qualifier == null ? "" : qualifier + ".") + last + "?";
        } else if (name.parts().getFirst().quoted() && (hint == null || !hint.startsWith("Did"))) {
            hint = "Double quotes name a column. A string takes single quotes.";
        }
        String place = fields.isEmpty() ? "" : " in " + description;
        return new LocustException(ErrorCode.UNDEFINED_COLUMN, "column \"" + column + "\" does not exist" + place)
                .at(name.position())
                .withHint(hint);
    }

    /** The name without its table. */
    String unqualified(Name name) {
        return isQualified(name)
                ? name.text().substring(name.parts().getFirst().text().length() + 1)
                : name.text();
    }

    private boolean isQualified(Name name) {
        return name.parts().size() > 1 && isQualifier(name.parts().getFirst().text());
    }

    private boolean isQualifier(String word) {
        return qualifier != null && Context.fold(word).equals(Context.fold(qualifier));
    }

    private List<Integer> named(String name) {
        return positions.getOrDefault(Context.fold(name), List.of());
    }
}
