package dev.locust.bind.scope;

import dev.locust.ast.AstExpression.Name;
import dev.locust.ast.Identifier;
import dev.locust.catalog.Namespace;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.parse.Spelling;
import dev.locust.plan.Expression.ColumnRef;
import dev.locust.plan.Expressions;
import dev.locust.plan.Plans;
import dev.locust.type.Field;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns that a query's expressions can name: those of what it reads FROM. */
public final class Scope {
    /** For expressions that have no FROM to read. */
    public static final Scope EMPTY = new Scope(null, "", List.of(), 0);

    /** A name for one of the plan's fields. */
    public record Column(String name, int index, State state) {
        public Column hidden() {
            return state == State.VISIBLE ? new Column(name, index, State.HIDDEN) : this;
        }
    }

    public enum State {
        VISIBLE,
        /** {@code *} omits it, and a visible namesake wins. */
        HIDDEN,
        /** It has been dropped since the view that reads it was created. */
        LOST
    }

    /** Columns by name: those of one table, or all that need no table before them. */
    private record Group(
            @Nullable String qualifier, String description, List<Column> columns, Map<String, List<Column>> byName) {
        static Group of(@Nullable String qualifier, String description, List<Column> columns) {
            return new Group(
                    qualifier,
                    description,
                    columns,
                    columns.stream().collect(Collectors.groupingBy(column -> Identifier.fold(column.name))));
        }

        List<Column> named(String name) {
            List<Column> all = byName.getOrDefault(Identifier.fold(name), List.of());
            List<Column> visible = all.size() > 1 ? visibleAmong(all) : all;
            return visible.isEmpty() ? all : visible;
        }

        Group shifted(int distance) {
            return of(
                    qualifier,
                    description,
                    columns.stream()
                            .map(column -> new Column(column.name, column.index + distance, column.state))
                            .toList());
        }
    }

    private final List<Field> fields;
    private final Group unqualified;
    private final List<Group> tables;

    private Scope(List<Field> fields, Group unqualified, List<Group> tables) {
        this.fields = fields;
        this.unqualified = unqualified;
        this.tables = tables;
    }

    /** One relation, whose fields after the first {@code visibleCount} are hidden. */
    public Scope(@Nullable String qualifier, String description, List<Field> fields, int visibleCount) {
        this(qualifier, description, fields, index -> index < visibleCount ? State.VISIBLE : State.HIDDEN);
    }

    /**
     * @param qualifier the name that may stand before a column's
     * @param description the relation, for errors
     */
    public Scope(@Nullable String qualifier, String description, List<Field> fields, IntFunction<State> states) {
        this.fields = fields;
        unqualified = Group.of(
                qualifier,
                description,
                IntStream.range(0, fields.size())
                        .mapToObj(index -> new Column(fields.get(index).name(), index, states.apply(index)))
                        .toList());
        tables = List.of(unqualified);
    }

    /** The scope of a join: these columns, then the other's. */
    public Scope beside(Scope right) {
        List<Group> added =
                right.tables.stream().map(table -> table.shifted(width())).toList();
        List<Group> all = Plans.concat(tables, added);
        String description = all.size() > 3
                ? "any table in FROM"
                : all.stream().map(Group::description).distinct().collect(Collectors.joining(" or "));
        return new Scope(
                Plans.concat(fields, right.fields),
                Group.of(
                        null,
                        description,
                        Plans.concat(unqualified.columns, right.unqualified.shifted(width()).columns)),
                all);
    }

    /** After USING: the merged columns come first, and those that they replace need their table's name. */
    public Scope merging(List<Column> merged, Set<Integer> replaced, List<Field> addedFields) {
        List<Column> others = unqualified.columns.stream()
                .filter(column -> !replaced.contains(column.index))
                .toList();
        return new Scope(
                Plans.concat(fields, addedFields),
                Group.of(null, unqualified.description, Plans.concat(merged, others)),
                tables);
    }

    /** The same, but the columns in a range of places give way to their namesakes, and {@code *} omits them. */
    public Scope hiding(int from, int to) {
        List<Column> columns = unqualified.columns.stream()
                .map(column -> column.index >= from && column.index < to ? column.hidden() : column)
                .toList();
        return new Scope(fields, Group.of(null, unqualified.description, columns), tables);
    }

    /** Those that need no table's name, with the hidden ones. */
    public List<Column> columns() {
        return unqualified.columns;
    }

    /** The number of columns, with the hidden ones. */
    public int width() {
        return fields.size();
    }

    public int tableCount() {
        return tables.size();
    }

    public List<String> qualifiers() {
        return tables.stream()
                .flatMap(table -> Stream.ofNullable(table.qualifier))
                .toList();
    }

    /** What {@code *} stands for. */
    public List<Column> visible() {
        return visibleAmong(unqualified.columns);
    }

    /** What {@code table.*} stands for. */
    public List<Column> visibleOf(Identifier table) {
        Group found = table(table.text());
        if (found == null) {
            throw new LocustException(ErrorCode.UNDEFINED_TABLE, "table \"" + table.text() + "\" is not in FROM")
                    .at(table.position())
                    .withHint(
                            qualifiers().size() == 1
                                    ? "Did you mean " + qualifiers().getFirst() + "?"
                                    : Spelling.suggest(table.text(), qualifiers(), "tables"));
        }
        return visibleAmong(found.columns);
    }

    private static List<Column> visibleAmong(List<Column> columns) {
        return columns.stream().filter(column -> column.state != State.HIDDEN).toList();
    }

    public List<String> visibleNames() {
        return visible().stream().map(Column::name).toList();
    }

    public String nameOf(int column) {
        return fields.get(column).name();
    }

    public ColumnRef read(Column column) {
        if (column.state == State.LOST) {
            throw new LocustException(
                    ErrorCode.INVALID_OBJECT_DEFINITION, "column \"" + column.name + "\" no longer exists");
        }
        return Expressions.column(fields, column.index);
    }

    /** The column that a name means, if any. In {@code a.b}, {@code a} may be the table or a part of the column's name. */
    public @Nullable ColumnRef find(Name name) {
        Group table = tableOf(name);
        List<Column> whole = unqualified.named(name.text());
        List<Column> matches = table == null ? whole : Plans.concat(whole, table.named(unqualified(name)));
        if (matches.size() > 1) {
            throw table != null && !whole.isEmpty()
                    ? ambiguous(name, table).withHint("Quote the whole name, or give the table an alias.")
                    : ambiguous(name, table, matches);
        }
        return matches.isEmpty() ? null : read(matches.getFirst());
    }

    private LocustException ambiguous(Name name, @Nullable Group table, List<Column> matches) {
        List<String> choices = table != null || tables.size() == 1 ? List.of() : spellings(matches);
        if (choices.size() < 2) {
            return ambiguous(name, table == null ? unqualified : table)
                    .withHint("Give the columns different names with AS.");
        }
        return new LocustException(
                        ErrorCode.AMBIGUOUS_COLUMN, "column \"" + name.text() + "\" is in more than one table")
                .at(name.position())
                .withHint("Write " + String.join(" or ", choices) + ".");
    }

    private static LocustException ambiguous(Name name, Group group) {
        return new LocustException(
                        ErrorCode.AMBIGUOUS_COLUMN,
                        "column \"" + name.text() + "\" could mean more than one column of " + group.description)
                .at(name.position());
    }

    /** The columns with their tables' names before them. */
    private List<String> spellings(List<Column> columns) {
        return columns.stream()
                .flatMap(column -> tables.stream()
                        .filter(table -> table.named(column.name).contains(column))
                        .map(table -> (table.qualifier == null ? "" : table.qualifier + ".") + column.name))
                .distinct()
                .toList();
    }

    public LocustException unknown(Name name) {
        Group table = tableOf(name);
        Group searched = table == null ? unqualified : table;
        String column = unqualified(name);
        String hint = Spelling.suggest(
                column,
                visibleAmong(searched.columns).stream()
                        .map(Column::name)
                        .distinct()
                        .toList(),
                "columns");
        List<String> elsewhere =
                spellings(unqualified.named(name.parts().getLast().text()));
        if (name.parts().size() == 2 && !elsewhere.isEmpty()) {
            hint = "Did you mean " + String.join(" or ", elsewhere) + "?";
        } else if (name.parts().getFirst().quoted() && !Spelling.isSuggestion(hint)) {
            hint = "Double quotes name a column. A string takes single quotes.";
        } else if (fields.isEmpty()) {
            hint = "A column needs a FROM, and a string takes single quotes.";
        }
        String place = fields.isEmpty() ? "" : " in " + searched.description;
        return new LocustException(ErrorCode.UNDEFINED_COLUMN, "column \"" + column + "\" does not exist" + place)
                .at(name.position())
                .withHint(hint);
    }

    /** The name without its table. */
    public String unqualified(Name name) {
        return name.parts().stream()
                .skip(isQualified(name) ? tablePlace(name) + 1 : 0)
                .map(Identifier::text)
                .collect(Collectors.joining("."));
    }

    /** Whether the name starts with that of a table here. */
    public boolean isQualified(Name name) {
        return tableOf(name) != null;
    }

    private @Nullable Group tableOf(Name name) {
        return name.parts().size() > 1
                ? table(name.parts().get(tablePlace(name)).text())
                : null;
    }

    /** Which part of a name may be its table: the second after a schema, unless the name has a meaning without one. */
    private int tablePlace(Name name) {
        String first = name.parts().getFirst().text();
        boolean hasSchema = name.parts().size() > 2
                && Namespace.named(first) != null
                && table(first) == null
                && unqualified.named(name.text()).isEmpty();
        return hasSchema ? 1 : 0;
    }

    private @Nullable Group table(String qualifier) {
        for (Group table : tables) {
            if (table.qualifier != null && Identifier.fold(table.qualifier).equals(Identifier.fold(qualifier))) {
                return table;
            }
        }
        return null;
    }
}
