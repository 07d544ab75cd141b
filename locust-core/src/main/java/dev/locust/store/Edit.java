package dev.locust.store;

import dev.locust.batch.Batch;
import dev.locust.table.Deletions;
import dev.locust.table.Partition;
import dev.locust.table.Snapshot;
import dev.locust.table.Table;
import dev.locust.table.View;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The difference between two snapshots, as bytes. A frame of the log is one, and the manifest is the edit that makes its
 * snapshot from nothing. {@link Image} applies them.
 */
final class Edit {
    /** Each entry of an edit starts with one of these, and the edit ends with the first. */
    static final int END = 0;

    static final int DROP_TABLE = 1;
    static final int TABLE = 2;
    static final int DROP_VIEW = 3;
    static final int VIEW = 4;

    private final Encoder out = new Encoder();
    private final Function<Partition, Placement> placements;
    private boolean namesFiles;

    /** A partition, with its earlier version if it had one. */
    private record Version(int position, @Nullable Partition before, Partition after) {}

    private Edit(Function<Partition, Placement> placements) {
        this.placements = placements;
    }

    static Edit between(Snapshot before, Snapshot after) {
        return new Edit(Placement::of).write(before, after);
    }

    static Edit making(Snapshot snapshot, Function<Partition, Placement> placements) {
        try (Snapshot nothing = Snapshot.empty()) {
            return new Edit(placements).write(nothing, snapshot);
        }
    }

    ByteBuffer bytes() {
        return out.bytes();
    }

    boolean isEmpty() {
        return bytes().get(0) == END;
    }

    /** Whether it adds partition files, whose names must last before it does. */
    boolean namesFiles() {
        return namesFiles;
    }

    private Edit write(Snapshot before, Snapshot after) {
        for (Table table : before.tables()) {
            if (after.versionOf(table) == null) {
                out.putByte(DROP_TABLE).putLong(table.id());
            }
        }
        Map<Long, Table> earlier = before.tables().stream().collect(Collectors.toMap(Table::id, table -> table));
        for (Table table : after.tables()) {
            write(earlier.get(table.id()), table);
        }
        for (View view : before.views()) {
            if (after.view(view.name()) == null) {
                out.putByte(DROP_VIEW).putString(view.name());
            }
        }
        for (View view : after.views()) {
            if (!view.equals(before.view(view.name()))) {
                DefinitionCodec.write(view, out.putByte(VIEW));
            }
        }
        out.putByte(END);
        return this;
    }

    @SuppressWarnings("ReferenceEquality") // Versions share what did not change.
    private void write(@Nullable Table before, Table after) {
        if (before == after) {
            return;
        }
        Set<Long> removed = new TreeSet<>();
        List<Version> changed = compare(before == null ? List.of() : before.partitions(), after.partitions(), removed);
        boolean keepsSchema = before != null && before.schema().equals(after.schema());
        if (before != null
                && keepsSchema
                && removed.isEmpty()
                && changed.isEmpty()
                && before.nextAddress() == after.nextAddress()) {
            return;
        }
        out.putByte(TABLE).putLong(after.id()).putBoolean(!keepsSchema);
        if (!keepsSchema) {
            DefinitionCodec.write(after.schema(), out);
        }
        out.putLong(after.nextAddress()).putLong(after.nextRowId());
        out.putList(removed, out::putLong).putList(changed, this::write);
    }

    /** Returns the partitions that are new or changed, and collects the first addresses of those that are gone or moved. */
    @SuppressWarnings("ReferenceEquality")
    private static List<Version> compare(List<Partition> before, List<Partition> after, Set<Long> removed) {
        int same = 0;
        while (same < Math.min(before.size(), after.size()) && before.get(same) == after.get(same)) {
            same++;
        }
        Map<Long, Integer> unmatched = new HashMap<>();
        for (int position = same; position < before.size(); position++) {
            unmatched.put(before.get(position).firstAddress(), position);
        }
        List<Version> changed = new ArrayList<>();
        int lastKept = -1;
        for (int position = same; position < after.size(); position++) {
            Partition partition = after.get(position);
            int earlier = unmatched.getOrDefault(partition.firstAddress(), -1);
            if (earlier > lastKept && partition.continues(before.get(earlier))) {
                unmatched.remove(partition.firstAddress());
                lastKept = earlier;
                Partition old = before.get(earlier);
                if (old.rowCount() != partition.rowCount() || old.liveRowCount() != partition.liveRowCount()) {
                    changed.add(new Version(position, old, partition));
                }
            } else {
                changed.add(new Version(position, null, partition));
            }
        }
        removed.addAll(unmatched.keySet());
        return changed;
    }

    private void write(Version version) {
        Partition before = version.before();
        Partition after = version.after();
        out.putInt(version.position()).putBoolean(before == null);
        if (before == null) {
            out.putLong(after.firstAddress()).putLong(after.firstRowId()).putBoolean(after.isBuffered());
            if (after.isBuffered()) {
                out.putList(after.bufferedColumns(), column -> DefinitionCodec.write(column, out));
            } else {
                placements.apply(after).write(out);
                namesFiles = true;
            }
        }
        out.putInt(after.rowCount()).putLong(after.plainBytes());
        if (after.isBuffered()) {
            out.putSized(() -> RowCodec.write(after.bufferedRows(before == null ? 0 : before.rowCount()), out));
        }
        Map<Integer, long[]> deleted =
                after.deletions().blocksChangedSince(before == null ? Deletions.NONE : before.deletions());
        out.putList(deleted.entrySet(), block -> out.putInt(block.getKey()).putLongs(block.getValue(), Batch.WORDS));
    }
}
