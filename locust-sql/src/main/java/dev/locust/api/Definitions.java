package dev.locust.api;

import dev.locust.bind.BoundStatement;
import dev.locust.table.RelationKind;

/** Runs DROP, and creates views of both kinds. */
final class Definitions {
    private Definitions() {}

    static LocalResult createView(BoundStatement.CreateView create, Execution execution) {
        String name = create.view().name();
        if (execution.snapshot().view(name) == null || !create.ifNotExists()) {
            execution.transaction().createView(create.view(), create.orReplace());
        }
        return execution.commit("CREATE VIEW", 0);
    }

    static LocalResult createMaterializedView(BoundStatement.CreateMaterializedView create, Execution execution) {
        if (execution.snapshot().table(create.view().name()) == null) {
            execution.transaction().createMaterializedView(create.view());
        }
        return execution.commit("CREATE MATERIALIZED VIEW", 0);
    }

    static LocalResult drop(BoundStatement.Drop drop, Execution execution) {
        drop.names()
                .forEach(
                        drop.kind() == RelationKind.VIEW
                                ? execution.transaction()::dropView
                                : execution.transaction()::dropTable);
        return execution.commit("DROP " + drop.kind().keywords(), 0);
    }
}
