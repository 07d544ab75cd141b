package dev.locust.bind;

import dev.locust.ast.Identifier;
import dev.locust.ast.Modification;
import dev.locust.ast.Query;
import dev.locust.ast.Statement;
import dev.locust.ast.TransactionControl;
import dev.locust.bind.query.QueryBinder;
import dev.locust.bind.scope.ColumnLists;
import dev.locust.bind.scope.Complexity;
import dev.locust.bind.scope.Context;
import dev.locust.bind.scope.ParameterValues;
import dev.locust.bind.scope.SystemSchema;
import dev.locust.bind.setting.Settings;
import dev.locust.error.LocustException;
import dev.locust.files.OpenFiles;
import dev.locust.format.FileAccess;
import dev.locust.plan.Expression;
import dev.locust.plan.Plan;
import dev.locust.runtime.StatementContext;
import dev.locust.table.RelationKind;
import dev.locust.table.Snapshot;
import dev.locust.table.Table;
import dev.locust.table.View;
import dev.locust.type.Field;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Binds one statement against a snapshot, which must outlive the plans. */
public final class Binder {

    private final Context context;

    /** The parameters are the values of {@code $1}, {@code $2} and so on. */
    public Binder(
            Snapshot snapshot,
            SystemSchema system,
            OpenFiles files,
            Settings settings,
            List<Expression.Constant> parameters) {
        this(snapshot, system, files, settings, ParameterValues.of(parameters), _ -> false);
    }

    /** @param isBehind whether a materialized view lacks the transaction's own writes, so that its query is read in its place */
    public Binder(
            Snapshot snapshot,
            SystemSchema system,
            OpenFiles files,
            Settings settings,
            ParameterValues parameters,
            Predicate<Table> isBehind) {
        context = Context.ofStatement(QueryBinder::bind, snapshot, system, files, settings, parameters, isBehind);
    }

    /** A failure of the statement that was bound, with its place if it refuses a part of a materialized view's query. */
    public LocustException locate(LocustException failure) {
        return context.landmarks().locate(failure);
    }

    public BoundStatement bind(Statement statement) {
        BoundStatement bound = bindByKind(statement);
        bound.plans().forEach(Complexity::checkDepth);
        return bound;
    }

    private BoundStatement bindByKind(Statement statement) {
        return switch (statement) {
            case Query query -> new BoundStatement.Query(plan(query));
            case Statement.CreateTable create -> createTable(create);
            case Statement.CreateTableAs create -> createTableAs(create);
            case Statement.Insert insert -> new InsertBinder(context, insert).bind();
            case Modification modification -> ModificationBinder.bind(context, modification);
            case Statement.CreateView create -> new ViewBinder(context).create(create);
            case Statement.CreateMaterializedView create -> new MaterializedViewBinder(context).create(create);
            case Statement.ExplainNewView explain -> new MaterializedViewBinder(context).explain(explain.create());
            case Statement.ExplainView explain ->
                new BoundStatement.ExplainView(new MaterializedViewBinder(context).existing(explain.view()));
            case Statement.Subscribe subscribe ->
                new BoundStatement.Subscribe(new MaterializedViewBinder(context).existing(subscribe.view()));
            case Statement.Drop drop -> drop(drop);
            case Statement.Set set -> new SessionBinder(context).set(set);
            case Statement.Reset reset -> new SessionBinder(context).reset(reset);
            case Statement.Show show -> new SessionBinder(context).show(show);
            case Statement.CancelQuery cancel -> new SessionBinder(context).cancel(cancel);
            case Statement.Explain explain -> new BoundStatement.Explain(plan(explain.query()), explain.analyze());
            case Statement.Describe describe -> new ProfileBinder(context).describe(describe);
            case Statement.Summarize summarize -> new ProfileBinder(context).summarize(summarize);
            case Statement.CopyFrom copy -> new CopyBinder(context).copyFrom(copy);
            case Statement.Backup backup -> new CopyBinder(context).backup(backup);
            case TransactionControl _ -> throw new IllegalArgumentException("transaction control has nothing to bind");
            case Statement.Checkpoint _ -> new BoundStatement.Checkpoint();
            case Statement.CopyTo copy -> new CopyBinder(context).copyTo(copy, plan(copy.query()));
        };
    }

    /** The query of a materialized view, over what it read when it was created. Throws if any of that is gone. */
    public static Plan definitionOf(View view, Snapshot snapshot, StatementContext statement) {
        Binder binder = new Binder(
                snapshot, SystemSchema.NONE, new OpenFiles(FileAccess.NONE, statement), Settings.DEFAULTS, List.of());
        return new MaterializedViewBinder(binder.context).query(view);
    }

    /** What was legal in the bound statement but may not be what its author meant. */
    public List<String> warnings() {
        return List.copyOf(context.warnings());
    }

    private Plan plan(Query query) {
        return context.bind(query);
    }

    private BoundStatement createTable(Statement.CreateTable create) {
        checkMayCreate(create.name(), create.orReplace() || create.ifNotExists());
        ColumnLists.checkCount(create.columns().size());
        ColumnLists.checkDistinct(
                create.columns().stream().map(Statement.Column::name).toList());
        List<Field> fields = create.columns().stream()
                .map(column -> new Field(column.name().text(), column.type()))
                .toList();
        return new BoundStatement.CreateTable(
                create.name().text(),
                fields,
                new OrganizationBinder(context, create.name().text()).bind(create.clauses(), fields),
                null,
                create.orReplace(),
                create.ifNotExists());
    }

    private BoundStatement createTableAs(Statement.CreateTableAs create) {
        checkMayCreate(create.name(), create.orReplace() || create.ifNotExists());
        Plan source = plan(create.query());
        List<Field> fields =
                ColumnLists.renamed(source.fields(), source.fields().size(), create.columnNames());
        ColumnLists.checkDistinct(fields.stream()
                .map(field -> new Identifier(field.name(), false, create.query().position()))
                .toList());
        return new BoundStatement.CreateTable(
                create.name().text(),
                fields,
                new OrganizationBinder(context, create.name().text()).bind(create.clauses(), fields),
                ColumnLists.firstColumns(source, fields),
                create.orReplace(),
                create.ifNotExists());
    }

    private BoundStatement drop(Statement.Drop drop) {
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (Identifier name : drop.names()) {
            RelationKind kind = RelationKind.of(context.snapshot(), name.text());
            if (kind == drop.kind()) {
                names.add(name.text());
            } else if (kind != null) {
                throw Context.wrongKind(name, kind, drop.kind()).withHint("Use DROP " + kind.keywords() + ".");
            } else if (!drop.ifExists()) {
                throw context.missing(name, drop.kind());
            }
        }
        return new BoundStatement.Drop(drop.kind(), List.copyOf(names));
    }

    private void checkMayCreate(Identifier name, boolean mayExist) {
        RelationKind kind = RelationKind.of(context.snapshot(), name.text());
        if (kind != null && kind != RelationKind.TABLE) {
            throw Context.taken(name, kind);
        }
        if (!mayExist && kind != null) {
            throw Context.taken(name, kind).withHint("Use CREATE OR REPLACE TABLE, or CREATE TABLE IF NOT EXISTS.");
        }
    }
}
