package dev.locust.bind;

import dev.locust.ast.Identifier;
import dev.locust.ast.Query;
import dev.locust.ast.Statement;
import dev.locust.bind.scope.ColumnLists;
import dev.locust.bind.scope.Complexity;
import dev.locust.bind.scope.Context;
import dev.locust.bind.scope.ViewOrder;
import dev.locust.bind.setting.Settings;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.plan.Plan;
import dev.locust.table.RelationKind;
import dev.locust.table.View;
import dev.locust.type.Field;
import java.util.List;

/** Binds CREATE VIEW. */
record ViewBinder(Context context) {
    BoundStatement create(Statement.CreateView create) {
        Identifier name = create.name();
        RelationKind holder = RelationKind.of(context.snapshot(), name.text());
        if (holder != null && holder != RelationKind.VIEW) {
            throw Context.taken(name, holder);
        } else if (holder != null && !create.orReplace() && !create.ifNotExists()) {
            throw Context.taken(name, holder).withHint("Use CREATE OR REPLACE VIEW, or CREATE VIEW IF NOT EXISTS.");
        }
        if (!context.parameters().values().isEmpty()) {
            throw new LocustException(ErrorCode.FEATURE_NOT_SUPPORTED, "a view cannot have parameters")
                    .at(name.position());
        }
        context.stored().views().define(name);
        View view = define(name, create.columnNames(), create.query(), create.sql());
        return new BoundStatement.CreateView(view, create.orReplace(), create.ifNotExists());
    }

    /** What is stored of a view of either kind. */
    View define(Identifier name, List<Identifier> columnNames, Query written, String sql) {
        Plan query = Complexity.checkDepth(context.bind(written));
        Plan plan = ColumnLists.renamed(query, columnNames);
        context.files().requireSettled(plan);
        ColumnLists.checkDistinct(plan.fields().stream()
                .map(field -> new Identifier(field.name(), false, written.position()))
                .toList());
        return new View(
                name.text(),
                sql,
                plan.fields(),
                query.fields().stream().map(Field::name).toList(),
                context.settings().missingColumns() == Settings.MissingColumns.NULL,
                context.stored().inputs(),
                context.isMaintained() ? ViewOrder.of(plan) : List.of());
    }
}
