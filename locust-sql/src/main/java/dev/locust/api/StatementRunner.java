package dev.locust.api;

import dev.locust.api.LocalResult.Summary;
import dev.locust.batch.Batch;
import dev.locust.bind.Binder;
import dev.locust.bind.BoundModification;
import dev.locust.bind.BoundStatement;
import dev.locust.bind.Settings;
import dev.locust.exec.BatchStream;
import dev.locust.exec.QueryRunner;
import dev.locust.exec.TracedQuery;
import dev.locust.optimize.Optimizer;
import dev.locust.parse.AstPrinter;
import dev.locust.parse.SqlParser;
import dev.locust.parse.Statement;
import dev.locust.plan.Expression;
import dev.locust.plan.Plan;
import dev.locust.runtime.Progress;
import dev.locust.runtime.StatementContext;
import dev.locust.system.Activity;
import dev.locust.system.Listing;
import dev.locust.system.SystemTables;
import dev.locust.table.Snapshot;
import dev.locust.type.Field;
import dev.locust.type.Type;
import dev.locust.write.Catalog;
import dev.locust.write.TableTurns;
import dev.locust.write.TableWriter;
import dev.locust.write.Transaction;
import java.util.ArrayList;
import java.util.List;

/** Takes one session's requests from text to result: parse, bind, optimize, run. It keeps the session's settings. */
final class StatementRunner {
    /** {@code :show} has its report only after the last row. It keeps so much of the result, or else runs it again. */
    private static final long MAX_KEPT_BYTES = 16 << 20;

    private final Catalog catalog;
    private final Activity activity;
    private final Activity.Client client;
    private final SessionOptions options;
    private Settings settings = Settings.DEFAULTS;

    StatementRunner(Catalog catalog, Activity activity, Activity.Client client, SessionOptions options) {
        this.catalog = catalog;
        this.activity = activity;
        this.client = client;
        this.options = options;
    }

    Settings settings() {
        return settings;
    }

    LocalResult run(Request request, List<Expression.Constant> parameters, StatementContext context) {
        return switch (request.kind()) {
            case SQL, EXPLAIN, SHOW -> runSql(request, parameters, context);
            case AST -> {
                List<String> tree = AstPrinter.print(SqlParser.parse(request.sql()));
                yield LocalResult.withoutRows(new Summary("AST", 0, List.of(), tree), context);
            }
            case TABLES, SCHEMA, MEMORY -> {
                Parameters.requireAtMost(0, parameters);
                try (Snapshot snapshot = catalog.snapshot()) {
                    Summary summary = new Summary(request.kind().name(), 0, List.of(), List.of());
                    yield LocalResult.of(Listings.answer(request, snapshot), summary, context);
                }
            }
        };
    }

    private LocalResult runSql(Request request, List<Expression.Constant> parameters, StatementContext context) {
        SqlParser.Parsed parsed = SqlParser.parseCounting(request.sql());
        Statement statement = parsed.statement();
        if (!statement.onlyReads()) {
            options.requireWritable();
        }
        Parameters.requireAtMost(parsed.parameterCount(), parameters);
        try (TableTurns.Turn _ = Modifications.awaitTurn(statement, catalog, context);
                Transaction transaction = catalog.begin()) {
            Snapshot snapshot = transaction.snapshot();
            Binder binder =
                    new Binder(snapshot, new SystemTables(snapshot, activity, context.memory()), settings, parameters);
            BoundStatement bound = binder.bind(statement);
            Execution execution = new Execution(transaction, snapshot, List.copyOf(binder.warnings()), context);
            if (request.kind() != Request.Kind.SQL) {
                if (!(bound instanceof BoundStatement.Query query)) {
                    throw request.misuse("takes only a query", " SELECT ...");
                }
                Plan plan = Optimizer.optimize(query.plan());
                return request.kind() == Request.Kind.SHOW ? execution.show(plan) : execution.explain(plan);
            }
            return switch (bound) {
                case BoundStatement.Query query -> execution.query(Optimizer.optimize(query.plan()));
                case BoundStatement.Explain explain ->
                    execution.explainAsRows(Optimizer.optimize(explain.plan()), explain.analyze());
                case BoundStatement.CreateTable create -> execution.create(create);
                case BoundStatement.Insert insert ->
                    execution.commit("INSERT", execution.write(insert.table(), insert.source()));
                case BoundModification change ->
                    execution.commit(Modifications.command(change), Modifications.apply(change, transaction, context));
                case BoundStatement.DropTable drop -> execution.drop(drop);
                case BoundStatement.Set set -> {
                    settings = set.settings();
                    yield execution.done(set.command(), 0);
                }
                case BoundStatement.Show show -> execution.list(show);
                case BoundStatement.CancelQuery cancel -> {
                    activity.cancel(cancel.id(), client, !options.isReadOnly());
                    yield execution.done("CANCEL QUERY", 0);
                }
            };
        }
    }

    /** One bound statement's run. The snapshot is the one it was bound against, and ends with the transaction. */
    private record Execution(
            Transaction transaction, Snapshot snapshot, List<String> warnings, StatementContext context) {
        LocalResult query(Plan plan) {
            return new LocalResult(plan.fields(), stream(plan, context), summary("SELECT", List.of()), context);
        }

        LocalResult explain(Plan plan) {
            return LocalResult.withoutRows(summary("EXPLAIN", QueryRunner.explain(plan, context)), context);
        }

        LocalResult show(Plan plan) {
            TracedQuery traced = QueryRunner.trace(plan, context);
            List<Batch> kept = new ArrayList<>();
            boolean keptAll = drain(
                    traced.rows(),
                    kept,
                    Math.min(MAX_KEPT_BYTES, context.memory().freeBytes() / 2));
            Summary summary = summary("SELECT", traced.report());
            // The second run has progress of its own, so that its scanned rows are not counted twice.
            StatementContext again = new StatementContext(
                    context.workers(), context.memory(), context.batchSize(), context.cancellation(), new Progress());
            return new LocalResult(
                    plan.fields(),
                    keptAll ? Streams.of(kept, context.memory().open()) : stream(plan, again),
                    summary,
                    context);
        }

        LocalResult list(BoundStatement.Show show) {
            Listing listing =
                    new Listing(show.columns().stream().map(Listing::text).toArray(Field[]::new));
            show.rows().forEach(row -> listing.add(row.toArray()));
            return LocalResult.of(listing, summary("SHOW", List.of()), context);
        }

        LocalResult explainAsRows(Plan plan, boolean analyze) {
            Listing listing = new Listing(new Field("plan", Type.TEXT));
            if (analyze) {
                TracedQuery traced = QueryRunner.trace(plan, context);
                drain(traced.rows(), new ArrayList<>(), 0);
                traced.report().forEach(listing::add);
            } else {
                QueryRunner.explain(plan, context).forEach(listing::add);
            }
            return LocalResult.of(listing, summary("EXPLAIN", List.of()), context);
        }

        LocalResult create(BoundStatement.CreateTable create) {
            if (snapshot.table(create.name()) != null) {
                if (create.ifNotExists()) {
                    return done("CREATE TABLE", 0);
                }
                transaction.dropTable(create.name());
            }
            transaction.createTable(create.name(), create.fields());
            Plan source = create.source();
            return commit("CREATE TABLE", source == null ? 0 : write(create.name(), source));
        }

        LocalResult drop(BoundStatement.DropTable drop) {
            if (snapshot.table(drop.name()) != null) {
                transaction.dropTable(drop.name());
            }
            return commit("DROP TABLE", 0);
        }

        long write(String table, Plan source) {
            TableWriter writer = transaction.writer(table, context);
            if (source instanceof Plan.Values values) {
                // The binder has computed these rows, and a pipeline to copy them would double a small insert's cost.
                writer.append(values.rows());
                return writer.finish();
            }
            try (BatchStream rows = QueryRunner.run(Optimizer.optimize(source), context)) {
                for (Batch batch = rows.next(); batch != null; batch = rows.next()) {
                    writer.append(batch);
                }
            }
            return writer.finish();
        }

        LocalResult commit(String command, long changedRows) {
            transaction.commit();
            return done(command, changedRows);
        }

        LocalResult done(String command, long changedRows) {
            return LocalResult.withoutRows(new Summary(command, changedRows, warnings, List.of()), context);
        }

        private BatchStream stream(Plan plan, StatementContext runContext) {
            BatchStream rows = QueryRunner.run(plan, runContext);
            return Streams.holding(rows, snapshot.retain());
        }

        private Summary summary(String command, List<String> report) {
            return new Summary(command, 0, warnings, List.copyOf(report));
        }

        /** Reads the stream to its end, and returns whether all its batches could be kept. */
        private static boolean drain(BatchStream stream, List<Batch> kept, long maxBytes) {
            long bytes = 0;
            try (stream) {
                for (Batch batch = stream.next(); batch != null; batch = stream.next()) {
                    bytes += batch.sizeBytes();
                    if (bytes <= maxBytes) {
                        kept.add(batch);
                    }
                }
            }
            return bytes <= maxBytes;
        }
    }
}
