package dev.locust.bind;

import dev.locust.ast.Identifier;
import dev.locust.ast.Query;
import dev.locust.ast.Statement;
import dev.locust.bind.scope.Context;
import dev.locust.bind.scope.ViewTexts;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.parse.SqlParser;
import dev.locust.plan.Plan;
import dev.locust.table.Organization;
import dev.locust.table.RelationKind;
import dev.locust.table.Schema;
import dev.locust.table.Table;
import dev.locust.table.View;
import dev.locust.type.Field;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Binds the statements about materialized views, and their queries. */
record MaterializedViewBinder(Context context) {
    BoundStatement create(Statement.CreateMaterializedView create) {
        Identifier name = create.name();
        RelationKind holder = RelationKind.of(context.snapshot(), name.text());
        if (holder != null && !(holder == RelationKind.MATERIALIZED_VIEW && create.ifNotExists())) {
            throw Context.taken(name, holder);
        }
        return new BoundStatement.CreateMaterializedView(define(create));
    }

    /** The view is an empty table that no snapshot has. */
    BoundStatement explain(Statement.CreateMaterializedView create) {
        View view = define(create);
        Schema schema = new Schema(view.name(), List.of(), 0, Organization.NONE);
        for (Field field : view.fields()) {
            schema = schema.withColumn(field);
        }
        return new BoundStatement.ExplainView(new Table(schema.withDefinition(view)));
    }

    private View define(Statement.CreateMaterializedView create) {
        context.landmarks().markView(create.name().position());
        return new ViewBinder(context.maintained())
                .define(create.name(), create.columnNames(), create.query(), create.sql());
    }

    Table existing(Identifier name) {
        RelationKind kind = RelationKind.of(context.snapshot(), name.text());
        if (kind == null) {
            throw context.missing(name, RelationKind.MATERIALIZED_VIEW);
        } else if (kind != RelationKind.MATERIALIZED_VIEW) {
            throw Context.wrongKind(name, kind, RelationKind.MATERIALIZED_VIEW)
                    .withHint("Make one with CREATE MATERIALIZED VIEW v AS SELECT * FROM " + name.text() + ".");
        }
        return context.table(name);
    }

    /** A failure has no position, since that would be in the view's text and not in the statement. */
    Plan query(View view) {
        try {
            requireTables(view);
            Plan plan = context.maintained().ofView(view).bind((Query) SqlParser.parse(view.sql()));
            return ViewTexts.withOwnNames(plan, view);
        } catch (LocustException e) {
            throw new LocustException(e.code(), e.getMessage(), e);
        }
    }

    /** An ordinary view would go on with a new table of the same name. This one holds what came of the old one's rows. */
    private void requireTables(View view) {
        Set<Long> present = context.snapshot().tables().stream().map(Table::id).collect(Collectors.toSet());
        new TreeMap<>(view.inputs()).forEach((name, input) -> {
            if (input.tableId().isPresent() && !present.contains(input.tableId().getAsLong())) {
                throw new LocustException(ErrorCode.UNDEFINED_TABLE, "table \"" + name + "\" does not exist");
            }
        });
    }
}
