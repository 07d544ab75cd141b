package dev.locust.bind;

import dev.locust.bind.typing.Repetition;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.files.OpenFiles;
import dev.locust.format.FileAccess;
import dev.locust.parse.Identifier;
import dev.locust.parse.Modification;
import dev.locust.parse.Query;
import dev.locust.parse.Statement;
import dev.locust.parse.TransactionControl;
import dev.locust.plan.Expression;
import dev.locust.plan.Plan;
import dev.locust.runtime.StatementContext;
import dev.locust.table.RelationKind;
import dev.locust.table.Snapshot;
import dev.locust.table.Table;
import dev.locust.table.View;
import dev.locust.type.Field;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Binds one statement against a snapshot, which must outlive the plans. */
public final class Binder {
    private static final int MAX_COLUMNS = 10_000;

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
        context = new Context(
                snapshot,
                system,
                new StatementCatalog(snapshot, settings),
                files,
                settings,
                parameters,
                ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now()),
                new Repetition(),
                new LinkedHashSet<>(),
                new Complexity(),
                new StoredRelations(new ViewBinder(isBehind), null),
                new WithQueries(null),
                null,
                false);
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
            case Statement.CreateView create -> context.stored().views().create(create, context);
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
            case Statement.CopyFrom copy -> new FileBinder(context).copyFrom(copy);
            case Statement.Backup backup -> new FileBinder(context).backup(backup);
            case TransactionControl _ -> throw new IllegalArgumentException("transaction control has nothing to bind");
            case Statement.Checkpoint _ -> new BoundStatement.Checkpoint();
            case Statement.CopyTo copy -> new FileBinder(context).copyTo(copy, plan(copy.query()));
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
        return new QueryBinder(context).bind(query);
    }

    private BoundStatement createTable(Statement.CreateTable create) {
        checkMayCreate(create.name(), create.orReplace() || create.ifNotExists());
        checkColumnCount(create.columns().size());
        checkDistinct(create.columns().stream().map(Statement.Column::name).toList());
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
                QueryBinder.renamed(source.fields(), source.fields().size(), create.columnNames());
        checkDistinct(fields.stream()
                .map(field -> new Identifier(field.name(), false, create.query().position()))
                .toList());
        return new BoundStatement.CreateTable(
                create.name().text(),
                fields,
                new OrganizationBinder(context, create.name().text()).bind(create.clauses(), fields),
                SelectBinder.firstColumns(source, fields),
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

    static void checkColumnCount(int count) {
        if (count > MAX_COLUMNS) {
            throw new LocustException(ErrorCode.TOO_MANY_COLUMNS, "a table or result may have at most 10,000 columns");
        }
    }

    static void checkDistinct(List<Identifier> columns) {
        Set<String> seen = new HashSet<>();
        for (Identifier column : columns) {
            if (!seen.add(Context.fold(column.text()))) {
                throw new LocustException(
                                ErrorCode.DUPLICATE_COLUMN, "column \"" + column.text() + "\" is named more than once")
                        .at(column.position());
            }
        }
    }
}
