package dev.locust.api;

import dev.locust.bind.BoundStatement;

/** Runs CREATE VIEW, DROP VIEW and DROP TABLE. */
final class Definitions {
    private Definitions() {}

    static LocalResult createView(BoundStatement.CreateView create, Execution execution) {
        String name = create.view().name();
        if (execution.snapshot().view(name) == null || !create.ifNotExists()) {
            execution.transaction().createView(create.view(), create.orReplace());
        }
        return execution.commit("CREATE VIEW", 0);
    }

    static LocalResult drop(BoundStatement.Drop drop, Execution execution) {
        drop.names().forEach(drop.views() ? execution.transaction()::dropView : execution.transaction()::dropTable);
        return execution.commit(drop.views() ? "DROP VIEW" : "DROP TABLE", 0);
    }
}
