package dev.locust.bind;

import dev.locust.plan.Plan;
import dev.locust.type.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement that is ready to run. Its plans are not yet optimized. */
public sealed interface BoundStatement
        permits BoundModification,
                BoundStatement.Query,
                BoundStatement.CreateTable,
                BoundStatement.Insert,
                BoundStatement.DropTable,
                BoundStatement.Set,
                BoundStatement.Show,
                BoundStatement.CancelQuery,
                BoundStatement.Explain {
    record Query(Plan plan) implements BoundStatement {}

    /** The source, if any, has these fields. With neither flag, the snapshot had no such table. */
    record CreateTable(
            String name, List<Field> fields, @Nullable Plan source, boolean orReplace, boolean ifNotExists)
            implements BoundStatement {}

    /** The source has all the table's columns, in order and with their types. */
    record Insert(String table, Plan source) implements BoundStatement {}

    /** Without {@code ifExists}, the snapshot had this table. */
    record DropTable(String name, boolean ifExists) implements BoundStatement {}

    /** All the session's settings from now on. */
    record Set(Settings settings, String command) implements BoundStatement {}

    /** Rows of text. */
    record Show(List<String> columns, List<List<String>> rows) implements BoundStatement {}

    record CancelQuery(long id) implements BoundStatement {}

    record Explain(Plan plan, boolean analyze) implements BoundStatement {}
}
