package dev.locust.write;

import dev.locust.table.Snapshot;
import dev.locust.table.View;

/** One step of a transaction, as data. It is applied to the private snapshot if that is read again, and at commit to the newest one. */
sealed interface Change permits TableChange, Change.CreateView, Change.DropView {
    /** A new snapshot with the change made. Throws if the change no longer makes sense. */
    Snapshot applyTo(Snapshot snapshot, Catalog catalog);

    /** Whether it creates, alters or drops something, and does not just change rows. */
    default boolean redefines() {
        return true;
    }

    record CreateView(View view, boolean orReplace) implements Change {
        @Override
        public Snapshot applyTo(Snapshot snapshot, Catalog catalog) {
            if (!orReplace || snapshot.view(view.name()) == null) {
                TableChange.checkNameIsFree(snapshot, view.name());
            }
            return snapshot.withView(view.name(), view);
        }
    }

    record DropView(String name) implements Change {
        @Override
        public Snapshot applyTo(Snapshot snapshot, Catalog catalog) {
            if (snapshot.view(name) == null) {
                throw TableChange.conflict("view \"" + name + "\" was dropped");
            }
            return snapshot.withView(name, null);
        }
    }
}
