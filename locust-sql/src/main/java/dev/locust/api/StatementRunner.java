package dev.locust.api;

import dev.locust.api.LocalResult.Summary;
import dev.locust.bind.Binder;
import dev.locust.bind.BoundModification;
import dev.locust.bind.BoundStatement;
import dev.locust.bind.ParameterValues;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.files.FileNames;
import dev.locust.files.FileRequest;
import dev.locust.files.Loader;
import dev.locust.format.Input;
import dev.locust.optimize.Optimizer;
import dev.locust.parse.AstPrinter;
import dev.locust.parse.SqlParser;
import dev.locust.parse.Statement;
import dev.locust.parse.TransactionControl;
import dev.locust.plan.Expression;
import dev.locust.runtime.StatementContext;
import dev.locust.system.Activity;
import dev.locust.system.SystemTables;
import dev.locust.table.RelationKind;
import dev.locust.table.Snapshot;
import dev.locust.table.Table;
import dev.locust.write.Catalog;
import dev.locust.write.TableTurns;
import dev.locust.write.Transaction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes one session's requests from text to result: parse, bind, optimize, run. It keeps the session's settings. */
final class StatementRunner implements AutoCloseable {

    private final Catalog catalog;
    private final Activity activity;
    private final Activity.Client client;
    private final SessionOptions options;
    private final KeptRejects rejects;
    private final SessionState state;

    StatementRunner(Catalog catalog, Activity activity, Activity.Client client, SessionOptions options) {
        this.catalog = catalog;
        this.activity = activity;
        this.client = client;
        this.options = options;
        this.rejects = new KeptRejects();
        this.state = new SessionState(catalog, options.isReadOnly());
    }

    SessionState state() {
        return state;
    }

    LocalResult run(
            Request request, List<Expression.Constant> parameters, StatementContext context, Activity.Entry entry) {
        if (request.kind() != Request.Kind.SQL) {
            state.requireUsable();
        }
        return switch (request.kind()) {
            case SQL, EXPLAIN, SHOW -> runSql(request, parameters, context, entry);
            case AST -> {
                List<String> tree = AstPrinter.print(SqlParser.parse(request.sql()));
                yield LocalResult.withoutRows(new Summary("AST", 0, List.of(), tree), context);
            }
            case TABLES, SCHEMA, MEMORY -> {
                Parameters.requireAtMost(0, parameters);
                try (Snapshot snapshot = state.snapshot()) {
                    Summary summary = new Summary(request.kind().name(), 0, List.of(), List.of());
                    yield LocalResult.of(Listings.answer(request, snapshot, catalog::viewStates), summary, context);
                }
            }
        };
    }

    private LocalResult runSql(
            Request request, List<Expression.Constant> parameters, StatementContext context, Activity.Entry entry) {
        SqlParser.Parsed parsed = request.parseStatement(this::isMaterializedView);
        Statement statement = parsed.statement();
        if (statement instanceof Statement.Subscribe) {
            entry.liftTimeout();
        }
        if (!statement.onlyReads()) {
            requireWritable();
        }
        Parameters.requireAtMost(parsed.parameterCount(), parameters);
        if (statement instanceof TransactionControl control) {
            if (request.kind() != Request.Kind.SQL) {
                throw request.misuse("takes only a query", " SELECT ...");
            }
            return resultOf(state.run(control, context), context);
        }
        // A longer transaction takes its turns when it commits.
        boolean isAlone = state.transactionState() == TransactionState.IDLE;
        try (TableTurns.Turn _ = isAlone ? Modifications.awaitTurn(statement, catalog, context) : null;
                StatementFiles files = new StatementFiles(options.files(), context)) {
            while (true) {
                BoundStatement bound = null;
                try (Transaction transaction = state.begin()) {
                    Snapshot snapshot = transaction.snapshot();
                    Binder binder = binder(snapshot, files, ParameterValues.of(parameters), context);
                    bound = binder.bind(statement);
                    Execution execution = new Execution(
                            catalog,
                            transaction,
                            snapshot,
                            files,
                            binder.warnings(),
                            new Optimizer(context, state.settings().optimizes()),
                            context);
                    LocalResult result = request.kind() == Request.Kind.SQL
                            ? run(bound, execution)
                            : explain(request, bound, execution);
                    if (!files.isEmpty()) {
                        rejects.update(files.remarks(), context.memory());
                    }
                    return result;
                } catch (LocustException e) {
                    if (!files.mends(e, bound)) {
                        throw e;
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

    /** A command has only a report, or a listing that costs no more to make than to describe. */
    Description describe(Request request, List<@Nullable SqlType> parameterTypes, StatementContext context) {
        if (request.kind() == Request.Kind.TABLES
                || request.kind() == Request.Kind.SCHEMA
                || request.kind() == Request.Kind.MEMORY) {
            try (Snapshot snapshot = state.snapshot()) {
                return new Description(
                        List.of(),
                        Listings.answer(request, snapshot, catalog::viewStates).values().fields().stream()
                                .map(Tables::describe)
                                .toList());
            }
        }
        SqlParser.Parsed parsed = request.parseStatement(this::isMaterializedView);
        Describer describer = new Describer(parsed.parameterCount(), parameterTypes);
        if (parsed.statement() instanceof TransactionControl
                || request.kind() == Request.Kind.AST
                || request.kind() == Request.Kind.EXPLAIN) {
            return describer.with(List.of());
        }
        try (StatementFiles files = new StatementFiles(options.files(), context);
                Transaction transaction = state.begin()) {
            return describer.with(
                    Describer.columnsOf(binder(transaction.snapshot(), files, describer.placeholders(), context)
                            .bind(parsed.statement())));
        }
    }

    void requireWritable() {
        options.requireWritable();
        state.requireWritable();
    }

    private boolean isMaterializedView(String name) {
        try (Snapshot snapshot = state.snapshot()) {
            return RelationKind.of(snapshot, name) == RelationKind.MATERIALIZED_VIEW;
        }
    }

    private LocalResult explain(Request request, BoundStatement bound, Execution execution) {
        if (request.kind() == Request.Kind.EXPLAIN && bound instanceof BoundStatement.ExplainView explain) {
            return execution.report(catalog.explainView(explain.view(), execution.context()));
        }
        if (!(bound instanceof BoundStatement.Query query)) {
            throw request.misuse("takes only a query", " SELECT ...");
        }
        return request.kind() == Request.Kind.SHOW ? execution.show(query.plan()) : execution.explain(query.plan());
    }

    private LocalResult run(BoundStatement bound, Execution execution) {
        StatementContext context = execution.context();
        return switch (bound) {
            case BoundStatement.Query query -> execution.query(query.plan());
            case BoundStatement.Explain explain -> execution.explainAsRows(explain.plan(), explain.analyze());
            case BoundStatement.Summarize summarize -> execution.summarize(summarize);
            case BoundStatement.CreateTable create -> execution.create(create);
            case BoundStatement.Insert insert ->
                execution.commit("INSERT", execution.write(insert.table(), insert.source()));
            case BoundModification change ->
                execution.commit(
                        Modifications.command(change),
                        Modifications.apply(change, execution.transaction(), execution.optimizer(), context));
            case BoundStatement.CopyFrom copy -> {
                List<Input.File> inputs =
                        FileNames.expand(List.of(copy.path()), options.files(), context.cancellation());
                Loader.Outcome loaded = load(copy.table(), inputs, copy.request(), copy.columns(), context);
                yield LocalResult.withoutRows(
                        new Summary("COPY", loaded.rowCount(), loaded.remarks().warnings(), List.of()), context);
            }
            case BoundStatement.CopyTo copy -> execution.copyTo(copy, options.files());
            case BoundStatement.CopyIn copy -> new ClientCopies(options.requireCopyChannel(), execution).receive(copy);
            case BoundStatement.CopyOut copy -> new ClientCopies(options.requireCopyChannel(), execution).send(copy);
            case BoundStatement.Backup backup -> {
                catalog.backup(
                        FileNames.resolve(backup.directory(), options.files()).path(), context.cancellation());
                yield execution.done("BACKUP", 0);
            }
            case BoundStatement.Checkpoint _ -> {
                catalog.checkpoint();
                yield execution.done("CHECKPOINT", 0);
            }
            case BoundStatement.CreateView create -> Definitions.createView(create, execution);
            case BoundStatement.CreateMaterializedView create -> Definitions.createMaterializedView(create, execution);
            case BoundStatement.ExplainView explain ->
                execution.reportAsRows(catalog.explainView(explain.view(), context));
            case BoundStatement.Drop drop -> Definitions.drop(drop, execution);
            case BoundStatement.Set set -> {
                if (set.isLocal() && state.transactionState() == TransactionState.IDLE) {
                    yield resultOf(SessionState.withoutTransaction(set.command()), context);
                }
                state.set(set.change(), set.isLocal());
                yield execution.done(set.command(), 0);
            }
            case BoundStatement.Subscribe subscribe -> subscribe(subscribe.view(), context);
            case BoundStatement.Show show -> execution.list(show);
            case BoundStatement.CancelQuery cancel -> {
                activity.cancel(cancel.id(), client, !options.isReadOnly());
                yield execution.done("CANCEL QUERY", 0);
            }
        };
    }

    private static LocalResult resultOf(SessionState.Outcome outcome, StatementContext context) {
        return LocalResult.withoutRows(new Summary(outcome.command(), 0, outcome.warnings(), List.of()), context);
    }

    private LocalResult subscribe(Table view, StatementContext context) {
        if (state.hasCreated(view)) {
            throw new LocustException(
                            ErrorCode.INVALID_STATE,
                            "cannot subscribe to \"" + view.name() + "\" in the transaction that creates it")
                    .withHint("COMMIT first.");
        }
        return LocalSubscription.open(catalog, view, context);
    }

    Loader.Outcome load(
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
