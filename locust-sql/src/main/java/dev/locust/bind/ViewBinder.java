package dev.locust.bind;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.parse.Identifier;
import dev.locust.parse.Limits;
import dev.locust.parse.Query;
import dev.locust.parse.SqlParser;
import dev.locust.parse.Statement;
import dev.locust.plan.Plan;
import dev.locust.table.RelationKind;
import dev.locust.table.Table;
import dev.locust.table.View;
import dev.locust.type.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Binds CREATE VIEW, and the text of each view that a statement reads, once. */
final class ViewBinder {
    private final Map<String, Plan> expanded = new HashMap<>();

    /** The views that are being bound, each inside the one before. */
    private final List<String> open = new ArrayList<>();

    private final Predicate<Table> isBehind;

    ViewBinder(Predicate<Table> isBehind) {
        this.isBehind = isBehind;
    }

    boolean isBehind(Table materialized) {
        return isBehind.test(materialized);
    }

    BoundStatement create(Statement.CreateView create, Context context) {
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
        open.add(Context.fold(name.text()));
        View view = define(name, create.columnNames(), create.query(), create.sql(), context);
        return new BoundStatement.CreateView(view, create.orReplace(), create.ifNotExists());
    }

    /** What is stored of a view of either kind. */
    static View define(Identifier name, List<Identifier> columnNames, Query written, String sql, Context context) {
        Plan query = Complexity.checkDepth(new QueryBinder(context).bind(written));
        Plan plan = QueryBinder.renamed(query, columnNames);
        context.files().requireSettled(plan);
        Binder.checkDistinct(plan.fields().stream()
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

    Plan expand(View view, Identifier reference, Context context) {
        String key = Context.fold(view.name());
        Plan known = expanded.get(key);
        if (known != null) {
            return known;
        } else if (open.contains(key)) {
            throw new LocustException(ErrorCode.INVALID_RECURSION, "view \"" + view.name() + "\" would read itself")
                    .at(reference.position());
        } else if (open.size() > Limits.MAX_NESTING) {
            throw Complexity.tooDeep().at(reference.position());
        }
        open.add(key);
        try {
            Plan plan = new QueryBinder(context.ofView(view)).bind((Query) SqlParser.parse(view.sql()));
            Plan shared = new Plan.Shared(view.name(), withOwnNames(plan, view));
            expanded.put(key, shared);
            return shared;
        } catch (LocustException e) {
            throw restate(e, view, context).at(reference.position());
        } finally {
            open.removeLast();
        }
    }

    /** Only the columns of files can differ from what they were. */
    static Plan withOwnNames(Plan plan, View view) {
        List<Field> fields = plan.fields();
        List<String> names =
                fields.stream().map(field -> Context.fold(field.name())).toList();
        if (!names.equals(view.queryColumns().stream().map(Context::fold).toList())) {
            throw new LocustException(ErrorCode.INVALID_OBJECT_DEFINITION, "its files now have other columns");
        }
        return SelectBinder.firstColumns(
                plan,
                IntStream.range(0, fields.size())
                        .mapToObj(index -> new Field(
                                view.fields().get(index).name(),
                                fields.get(index).type()))
                        .toList());
    }

    /** The failure without its place, which is in the view's text and not in the statement. */
    private static LocustException restate(LocustException failure, View view, Context context) {
        if (context.isMaintained() && failure.code() == ErrorCode.FEATURE_NOT_SUPPORTED) {
            return new LocustException(
                            failure.code(), failure.getMessage() + ", in view \"" + view.name() + "\"", failure)
                    .withHint(failure.hint());
        }
        boolean isBroken = failure.code().sqlState().startsWith("42")
                && failure.code() != ErrorCode.INVALID_RECURSION
                && failure.code() != ErrorCode.INSUFFICIENT_PRIVILEGE
                && !failure.getMessage().startsWith("view ");
        return isBroken
                ? new LocustException(
                                failure.code(),
                                "view \"" + view.name() + "\" cannot be read: " + failure.getMessage(),
                                failure)
                        .withHint("What it reads has changed. Define it again with CREATE OR REPLACE VIEW.")
                : new LocustException(failure.code(), failure.getMessage(), failure).withHint(failure.hint());
    }
}
