package dev.locust.write;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.table.Partition;
import dev.locust.table.Snapshot;
import dev.locust.table.Table;
import java.util.List;

/** One step of a transaction. It is applied twice: to the private snapshot, and at commit to the newest one. */
sealed interface Change {
    /** A new snapshot with the change made. Throws if the change no longer makes sense. */
    Snapshot applyTo(Snapshot snapshot);

    record Create(Table table) implements Change {
        @Override
        public Snapshot applyTo(Snapshot snapshot) {
            Table existing = snapshot.table(table.name());
            if (existing != null) {
                throw new LocustException(
                        ErrorCode.DUPLICATE_TABLE, "table \"" + existing.name() + "\" already exists");
            }
            return snapshot.with(table);
        }
    }

    record Drop(Table table) implements Change {
        @Override
        public Snapshot applyTo(Snapshot snapshot) {
            return snapshot.without(versionIn(snapshot, table).name());
        }
    }

    record Insert(Table table, List<Partition> partitions) implements Change {
        @Override
        public Snapshot applyTo(Snapshot snapshot) {
            Table longer = versionIn(snapshot, table).withAppended(partitions);
            try {
                return snapshot.with(longer);
            } finally {
                longer.release();
            }
        }
    }

    private static Table versionIn(Snapshot snapshot, Table table) {
        Table version = snapshot.table(table.name());
        if (version == null || !version.isVersionOf(table)) {
            String fate = version == null ? "dropped" : "dropped and created anew";
            throw new LocustException(
                    ErrorCode.SERIALIZATION_FAILURE,
                    "table \"" + table.name() + "\" was " + fate + " while this change was being made");
        }
        return version;
    }
}
