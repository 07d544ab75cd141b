package dev.locust.bind.scope;

import dev.locust.ast.Identifier;
import dev.locust.ast.Relation;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import dev.locust.table.ColumnDefinition;
import dev.locust.table.RelationKind;
import dev.locust.table.Table;
import dev.locust.table.View;
import dev.locust.type.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The tables and views of the snapshot, as a statement or the text of one view sees them. A view sees only the columns
 * that its inputs had when it was created, under the names they had, so that none of its names changes its meaning.
 */
public final class StoredRelations {
    private final ViewTexts views;
    private final @Nullable View reader;
    private final Map<String, View.Input> inputs = new HashMap<>();

    StoredRelations(ViewTexts views, @Nullable View reader) {
        this.views = views;
        this.reader = reader;
    }

    public ViewTexts views() {
        return views;
    }

    /** What has been read so far. */
    public Map<String, View.Input> inputs() {
        return Map.copyOf(inputs);
    }

    /** Whether the lower-case name is that of a table or view, or was when the view that reads it was created. */
    public boolean has(String name, Context context) {
        return reader != null ? reader.inputs().containsKey(name) : RelationKind.of(context.snapshot(), name) != null;
    }

    public Source read(Relation.TableName relation, Context context) {
        Identifier name = relation.name();
        View.Input original = reader == null ? null : reader.inputs().get(name.folded());
        Table same = original == null
                ? null
                : context.snapshot().tables().stream()
                        .filter(table -> original.tableId().equals(OptionalLong.of(table.id())))
                        .findAny()
                        .orElse(null);
        View view = same == null ? context.snapshot().view(name.text()) : null;
        if (view != null) {
            return view(views.expand(view, name, context), original, relation);
        }
        Table table = same != null ? same : context.table(name);
        inputs.put(name.folded(), new View.Input(OptionalLong.of(table.id()), table.columns()));
        List<ColumnDefinition> known = original == null ? table.columns() : original.columns();
        View definition = table.schema().definition();
        if (definition != null && views.isBehind(table)) {
            return Source.of(views.expand(definition, name, context), table.name(), relation.alias());
        }
        List<ColumnDefinition> scanned = new ArrayList<>();
        BitSet lost = new BitSet();
        for (ColumnDefinition column : known) {
            ColumnDefinition current = same != null
                    ? table.schema().columnWithId(column.id())
                    : original == null ? column : table.schema().column(column.name());
            lost.set(scanned.size(), current == null);
            // Nothing can refer to a lost column, so any other can keep its place.
            scanned.add(current == null ? ColumnDefinition.ROWID : current);
        }
        scanned.add(ColumnDefinition.ROWID);
        return source(
                ViewOrder.restore(new Plan.Scan(table, List.copyOf(scanned))),
                known,
                lost,
                original == null ? table.name() : name.text(),
                relation);
    }

    private Source view(Plan rows, View.@Nullable Input original, Relation.TableName relation) {
        String name = relation.name().text();
        List<Field> fields = rows.fields();
        List<ColumnDefinition> columns = IntStream.range(0, fields.size())
                .mapToObj(index -> new ColumnDefinition(
                        index, fields.get(index).name(), fields.get(index).type(), false))
                .toList();
        inputs.put(Identifier.fold(name), new View.Input(OptionalLong.empty(), columns));
        if (original == null) {
            return Source.of(rows, name, relation.alias());
        }
        Map<String, Integer> places = columns.stream()
                .collect(Collectors.toMap(column -> Identifier.fold(column.name()), ColumnDefinition::id));
        int[] chosen = new int[original.columns().size()];
        BitSet lost = new BitSet();
        for (int index = 0; index < chosen.length; index++) {
            Integer place =
                    places.get(Identifier.fold(original.columns().get(index).name()));
            lost.set(index, place == null);
            chosen[index] = place == null ? 0 : place;
        }
        return source(Plans.select(rows, Arrays.stream(chosen)), original.columns(), lost, name, relation);
    }

    /** The plan's first fields go by the known columns' names, and the others are hidden. */
    private static Source source(
            Plan plan, List<ColumnDefinition> known, BitSet lost, String name, Relation.TableName relation) {
        List<Field> fields = new ArrayList<>(plan.fields());
        for (int index = 0; index < known.size(); index++) {
            fields.set(
                    index, new Field(known.get(index).name(), fields.get(index).type()));
        }
        IntFunction<Scope.State> states = index ->
                index >= known.size() ? Scope.State.HIDDEN : lost.get(index) ? Scope.State.LOST : Scope.State.VISIBLE;
        return Source.of(plan, List.copyOf(fields), states, name, relation.alias());
    }
}
