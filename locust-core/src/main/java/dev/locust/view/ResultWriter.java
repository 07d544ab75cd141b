package dev.locust.view;

import dev.locust.batch.Batch;
import dev.locust.table.Addresses;
import dev.locust.table.Snapshot;
import dev.locust.table.Table;
import java.util.function.Consumer;

/** Changes the table of a view within the commit that is being made. */
public interface ResultWriter {
    /** Returns a snapshot for the caller to close. The added rows get the table's next addresses, in their order. */
    Snapshot write(Snapshot snapshot, Table table, Addresses removed, Consumer<Consumer<Batch>> added);
}
