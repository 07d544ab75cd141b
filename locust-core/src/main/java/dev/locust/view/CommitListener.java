package dev.locust.view;

import dev.locust.table.Snapshot;

/** Hears of every commit. It is called under the commit lock, and must neither block nor throw. */
public interface CommitListener {
    /** Called in the order of the commits, once each lasts. The snapshot has this one and perhaps later ones. */
    void onCommit(CommitChanges changes, Snapshot published);

    /** The database is closing. */
    void onClose();
}
