package dev.locust.write;

import dev.locust.table.ColumnDefinition;
import dev.locust.table.Schema;
import dev.locust.table.Snapshot;
import dev.locust.table.Table;
import dev.locust.type.Field;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Restates one transaction's changes for tables whose schemas others have altered since it began. Loads only add
 * inferred columns and widen them, which can be merged with other alterations. An added column may then get another id,
 * and the transaction's rows follow it.
 */
final class Rebase {
    /** For each table's id, the ids that the columns which this transaction added have in the end. */
    private final Map<Long, Map<Integer, Integer>> newIds = new HashMap<>();

    /** The changes come in their order, each with the snapshot that has those before it. */
    TableChange onto(Snapshot snapshot, TableChange change) {
        Map<Integer, Integer> ids = newIds.get(change.table().id());
        return switch (change) {
            case TableChange.Alter alter -> {
                Table version = snapshot.versionOf(alter.table());
                if (version == null || version.schema().equals(alter.table().schema()) || !onlyGrows(alter)) {
                    yield alter;
                }
                yield new TableChange.Alter(version, merge(alter, version));
            }
            case TableChange.Insert insert
            when ids != null ->
                new TableChange.Insert(
                        insert.table(),
                        insert.partitions().stream()
                                .map(partition -> partition.withColumnIds(ids))
                                .toList());
            case TableChange.InsertFew insert
            when ids != null ->
                new TableChange.InsertFew(insert.table(), insert.rows().withColumnIds(ids));
            default -> change;
        };
    }

    private static boolean onlyGrows(TableChange.Alter alter) {
        Schema before = alter.table().schema();
        Schema after = alter.schema();
        for (ColumnDefinition old : before.columns()) {
            ColumnDefinition kept = after.columnWithId(old.id());
            if (kept == null || !kept.name().equals(old.name())) {
                return false;
            }
        }
        return after.name().equals(before.name())
                && after.organization().equals(before.organization())
                && after.columns().stream()
                        .allMatch(column -> column.isInferred() || column.equals(before.columnWithId(column.id())));
    }

    private Schema merge(TableChange.Alter alter, Table version) {
        Map<Integer, Integer> ids = newIds.computeIfAbsent(version.id(), _ -> new HashMap<>());
        Set<Integer> knownIds = alter.table().columns().stream()
                .map(column -> ids.getOrDefault(column.id(), column.id()))
                .collect(Collectors.toSet());
        Schema merged = version.schema();
        List<ColumnDefinition> added = new ArrayList<>();
        for (ColumnDefinition ours : alter.schema().columns()) {
            ColumnDefinition old = alter.table().schema().columnWithId(ours.id());
            if (ours.equals(old)) {
                continue;
            }
            ColumnDefinition theirs = old == null
                    ? version.schema().column(ours.name())
                    : version.schema().columnWithId(ids.getOrDefault(ours.id(), ours.id()));
            if (old == null && theirs == null) {
                added.add(ours);
            } else if (theirs == null || (old == null && knownIds.contains(theirs.id()))) {
                throw TableChange.conflict("column \"" + ours.name() + "\" of \"" + version.name() + "\" was altered");
            } else {
                ids.put(ours.id(), theirs.id());
                if (prevails(ours, old, theirs, version)) {
                    merged = merged.withColumnWidened(theirs, ours.type());
                }
            }
        }
        return withAdded(merged, added, ids);
    }

    /** Whether the column gets our type. If it keeps theirs, our rows must convert to that, or their insert fails. */
    private static boolean prevails(
            ColumnDefinition ours, @Nullable ColumnDefinition old, ColumnDefinition theirs, Table version) {
        if (ours.type().equals(theirs.type()) || !theirs.isInferred()) {
            return false;
        }
        if ((old != null && old.type().equals(theirs.type())) || !version.hasValues(theirs)) {
            return true;
        }
        // Our load knew of no earlier values in a column that it added, so it has not warned that they become text.
        boolean isWider = ours.type().equals(Type.TEXT)
                ? old != null
                : ours.type().precision() >= theirs.type().precision();
        return isWider && version.canWiden(theirs, ours.type());
    }

    private static Schema withAdded(Schema schema, List<ColumnDefinition> added, Map<Integer, Integer> ids) {
        Schema longer = schema.withInferredColumns(added.stream()
                .map(column -> new Field(column.name(), column.type()))
                .toList());
        for (int i = 0; i < added.size(); i++) {
            ids.put(
                    added.get(i).id(),
                    longer.columns().get(schema.columns().size() + i).id());
        }
        return longer;
    }
}
