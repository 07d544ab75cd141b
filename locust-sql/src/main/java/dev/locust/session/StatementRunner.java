package dev.locust.session;

import dev.locust.ast.AstPrinter;
import dev.locust.ast.Statement;
import dev.locust.ast.TransactionControl;
import dev.locust.bind.Binder;
import dev.locust.bind.BoundModification;
import dev.locust.bind.BoundStatement;
import dev.locust.bind.scope.ParameterValues;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.files.FileNames;
import dev.locust.files.FileRequest;
import dev.locust.files.Loader;
import dev.locust.format.Input;
import dev.locust.optimize.Optimizer;
import dev.locust.parse.SqlParser;
import dev.locust.plan.Expression;
import dev.locust.runtime.StatementContext;
import dev.locust.session.Answer.Summary;
import dev.locust.system.Activity;
import dev.locust.system.Listing;
import dev.locust.system.SystemTables;
import dev.locust.table.RelationKind;
import dev.locust.table.Snapshot;
import dev.locust.table.Table;
import dev.locust.type.Field;
import dev.locust.write.Catalog;
import dev.locust.write.TableTurns;
import dev.locust.write.Transaction;
import java.util.List;
import java.util.function.IntFunction;

/** Takes one session's requests from text to result: parse, bind, optimize, run. It keeps the session's settings. */
public final class StatementRunner implements AutoCloseable {

    private final Catalog catalog;
    private final Activity activity;
    private final Activity.Client client;
    private final Permissions permissions;
    private final KeptRejects rejects;
    private final SessionState state;

    public StatementRunner(Catalog catalog, Activity activity, Activity.Client client, Permissions permissions) {
        this.catalog = catalog;
        this.activity = activity;
        this.client = client;
        this.permissions = permissions;
        this.rejects = new KeptRejects();
        this.state = new SessionState(catalog, permissions.isReadOnly());
    }

    public SessionState state() {
        return state;
    }

    public Answer run(
            Request request, List<Expression.Constant> parameters, StatementContext context, Activity.Entry entry) {
        if (request.kind() != Request.Kind.SQL) {
            state.requireUsable();
        }
        return switch (request.kind()) {
            case SQL, EXPLAIN, SHOW -> runSql(request, parameters, context, entry);
            case AST -> {
                List<String> tree = AstPrinter.print(SqlParser.parse(request.sql()));
                yield Answer.withoutRows(new Summary("AST", 0, List.of(), tree));
            }
            case TABLES, SCHEMA, MEMORY -> {
                requireAtMost(0, parameters);
                try (Snapshot snapshot = state.snapshot()) {
                    Summary summary = new Summary(request.kind().name(), 0, List.of(), List.of());
                    yield Answer.of(Listings.answer(request, snapshot, catalog::viewStates), summary);
                }
            }
        };
    }

    private Answer runSql(
            Request request, List<Expression.Constant> parameters, StatementContext context, Activity.Entry entry) {
        SqlParser.Parsed parsed = request.parseStatement(this::isMaterializedView);
        Statement statement = parsed.statement();
        if (statement instanceof Statement.Subscribe) {
            entry.liftTimeout();
        }
        if (!statement.onlyReads()) {
            requireWritable();
        }
        requireAtMost(parsed.parameterCount(), parameters);
        if (statement instanceof TransactionControl control) {
            if (request.kind() != Request.Kind.SQL) {
                throw request.misuse("takes only a query", " SELECT ...");
            }
            return answerOf(state.run(control, context));
        }
        // A longer transaction takes its turns when it commits.
        boolean isAlone = !state.isInTransaction();
        try (TableTurns.Turn _ = isAlone ? Modifications.awaitTurn(statement, catalog, context) : null;
                StatementFiles files = new StatementFiles(permissions.files(), context)) {
            while (true) {
                Binder binder = null;
                BoundStatement bound = null;
                try (Transaction transaction = state.begin()) {
                    Snapshot snapshot = transaction.snapshot();
                    binder = binder(snapshot, files, ParameterValues.of(parameters), context);
                    bound = binder.bind(statement);
                    StatementRun run = new StatementRun(
                            catalog,
                            transaction,
                            snapshot,
                            files,
                            binder.warnings(),
                            new Optimizer(context, state.settings().optimizes()),
                            context);
                    Answer result = request.kind() == Request.Kind.SQL ? run(bound, run) : explain(request, bound, run);
                    if (!files.isEmpty()) {
                        rejects.update(files.remarks(), context.memory());
                    }
                    return result;
                } catch (LocustException e) {
                    if (!files.mends(e, bound)) {
                        throw binder == null ? e : binder.locate(e);
                    }
                }
            }
        }
    }

    private Binder binder(
            Snapshot snapshot, StatementFiles files, ParameterValues parameters, StatementContext context) {
        SystemTables system =
                new SystemTables(snapshot, activity, context.memory(), rejects.rows(), catalog::viewStates);
        return new Binder(
                snapshot,
                system,
                files.open(),
                state.settings(),
                parameters,
                view -> state.hasOvertaken(view, snapshot));
    }

    /**
     * The columns that a request would give. A command has only a report, or a listing that costs no more to make than to describe.
     *
     * @param placeholders gives stand-ins for so many parameters, and is not asked if the request is no statement
     */
    public List<Field> describe(Request request, IntFunction<ParameterValues> placeholders, StatementContext context) {
        if (request.kind() == Request.Kind.TABLES
                || request.kind() == Request.Kind.SCHEMA
                || request.kind() == Request.Kind.MEMORY) {
            try (Snapshot snapshot = state.snapshot()) {
                return Listings.answer(request, snapshot, catalog::viewStates)
                        .values()
                        .fields();
            }
        }
        SqlParser.Parsed parsed = request.parseStatement(this::isMaterializedView);
        ParameterValues parameters = placeholders.apply(parsed.parameterCount());
        if (parsed.statement() instanceof TransactionControl
                || request.kind() == Request.Kind.AST
                || request.kind() == Request.Kind.EXPLAIN) {
            return List.of();
        }
        try (StatementFiles files = new StatementFiles(permissions.files(), context);
                Transaction transaction = state.begin()) {
            return fieldsOf(
                    binder(transaction.snapshot(), files, parameters, context).bind(parsed.statement()));
        }
    }

    private static List<Field> fieldsOf(BoundStatement bound) {
        return switch (bound) {
            case BoundStatement.Query query -> query.plan().fields();
            case BoundStatement.Explain _, BoundStatement.ExplainView _ -> List.of(Listing.text("plan"));
            case BoundStatement.Summarize summarize -> summarize.fields();
            case BoundStatement.Show show ->
                show.columns().stream().map(Listing::text).toList();
            case BoundStatement.Subscribe subscribe -> ChangeStream.fieldsOf(subscribe.view());
            default -> List.of();
        };
    }

    public void requireWritable() {
        permissions.requireWritable();
        state.requireWritable();
    }

    /** The binder reports a parameter that has no value, at its place; this reports a value that has no parameter. */
    private static void requireAtMost(int count, List<Expression.Constant> given) {
        if (given.size() > count) {
            throw new LocustException(
                    ErrorCode.UNDEFINED_PARAMETER,
                    "the statement was given a value for $" + given.size() + ", but has no such parameter");
        }
    }

    private boolean isMaterializedView(String name) {
        try (Snapshot snapshot = state.snapshot()) {
            return RelationKind.of(snapshot, name) == RelationKind.MATERIALIZED_VIEW;
        }
    }

    private Answer explain(Request request, BoundStatement bound, StatementRun run) {
        if (request.kind() == Request.Kind.EXPLAIN && bound instanceof BoundStatement.ExplainView explain) {
            return run.report(catalog.explainView(explain.view(), run.context()));
        }
        if (!(bound instanceof BoundStatement.Query query)) {
            throw request.misuse("takes only a query", " SELECT ...");
        }
        return request.kind() == Request.Kind.SHOW ? run.show(query.plan()) : run.explain(query.plan());
    }

    private Answer run(BoundStatement bound, StatementRun run) {
        StatementContext context = run.context();
        return switch (bound) {
            case BoundStatement.Query query -> run.query(query.plan());
            case BoundStatement.Explain explain -> run.explainAsRows(explain.plan(), explain.analyze());
            case BoundStatement.Summarize summarize -> run.summarize(summarize);
            case BoundStatement.CreateTable create -> run.create(create);
            case BoundStatement.Insert insert -> run.commit("INSERT", run.write(insert.table(), insert.source()));
            case BoundModification change ->
                run.commit(
                        Modifications.command(change),
                        Modifications.apply(change, run.transaction(), run.optimizer(), context));
            case BoundStatement.CopyFrom copy -> {
                List<Input.File> inputs =
                        FileNames.expand(List.of(copy.path()), permissions.files(), context.cancellation());
                Loader.Outcome loaded = load(copy.table(), inputs, copy.request(), copy.columns(), context);
                yield Answer.withoutRows(
                        new Summary("COPY", loaded.rowCount(), loaded.remarks().warnings(), List.of()));
            }
            case BoundStatement.CopyTo copy -> run.copyTo(copy, permissions.files());
            case BoundStatement.CopyIn copy -> new ClientCopies(permissions.requireCopyClient(), run).receive(copy);
            case BoundStatement.CopyOut copy -> new ClientCopies(permissions.requireCopyClient(), run).send(copy);
            case BoundStatement.Backup backup -> {
                catalog.backup(
                        FileNames.resolve(backup.directory(), permissions.files())
                                .path(),
                        context.cancellation());
                yield run.done("BACKUP", 0);
            }
            case BoundStatement.Checkpoint _ -> {
                catalog.checkpoint();
                yield run.done("CHECKPOINT", 0);
            }
            case BoundStatement.CreateView create -> Definitions.createView(create, run);
            case BoundStatement.CreateMaterializedView create -> Definitions.createMaterializedView(create, run);
            case BoundStatement.ExplainView explain -> run.reportAsRows(catalog.explainView(explain.view(), context));
            case BoundStatement.Drop drop -> Definitions.drop(drop, run);
            case BoundStatement.Set set -> {
                if (set.isLocal() && !state.isInTransaction()) {
                    yield answerOf(SessionState.withoutTransaction(set.command()));
                }
                state.set(set.change(), set.isLocal());
                yield run.done(set.command(), 0);
            }
            case BoundStatement.Subscribe subscribe -> subscribe(subscribe.view(), context);
            case BoundStatement.Show show -> run.list(show);
            case BoundStatement.CancelQuery cancel -> {
                activity.cancel(cancel.id(), client, !permissions.isReadOnly());
                yield run.done("CANCEL QUERY", 0);
            }
        };
    }

    private static Answer answerOf(SessionState.Outcome outcome) {
        return Answer.withoutRows(new Summary(outcome.command(), 0, outcome.warnings(), List.of()));
    }

    private Answer subscribe(Table view, StatementContext context) {
        if (state.hasCreated(view)) {
            throw new LocustException(
                            ErrorCode.INVALID_STATE,
                            "cannot subscribe to \"" + view.name() + "\" in the transaction that creates it")
                    .withHint("COMMIT first.");
        }
        return new Answer(
                ChangeStream.fieldsOf(view),
                new ChangeStream(catalog, view, context),
                new Summary("SUBSCRIBE", 0, List.of(), List.of()));
    }

    public Loader.Outcome load(
            String table,
            List<? extends Input> inputs,
            FileRequest request,
            List<String> columns,
            StatementContext context) {
        Loader.Outcome outcome = new Loader(state::begin, table, context).load(inputs, request, columns);
        rejects.update(outcome.remarks(), context.memory());
        return outcome;
    }

    @Override
    public void close() {
        state.close();
        rejects.close();
    }
}
