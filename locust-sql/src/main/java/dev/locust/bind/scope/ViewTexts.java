package dev.locust.bind.scope;

import dev.locust.ast.Identifier;
import dev.locust.ast.Limits;
import dev.locust.ast.Query;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.parse.SqlParser;
import dev.locust.plan.Plan;
import dev.locust.table.Table;
import dev.locust.table.View;
import dev.locust.type.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Binds the text of each view that a statement reads, once. */
public final class ViewTexts {
    private final Map<String, Plan> expanded = new HashMap<>();

    /** The views that are being bound, each inside the one before. */
    private final List<String> open = new ArrayList<>();

    private final Predicate<Table> isBehind;

    ViewTexts(Predicate<Table> isBehind) {
        this.isBehind = isBehind;
    }

    boolean isBehind(Table materialized) {
        return isBehind.test(materialized);
    }

    /** Notes the view that the statement defines, which therefore nothing in it may read. */
    public void define(Identifier name) {
        open.add(name.folded());
    }

    Plan expand(View view, Identifier reference, Context context) {
        String key = Identifier.fold(view.name());
        Plan known = expanded.get(key);
        if (known != null) {
            return known;
        } else if (open.contains(key)) {
            throw new LocustException(ErrorCode.INVALID_RECURSION, "view \"" + view.name() + "\" would read itself")
                    .at(reference.position());
        } else if (open.size() > Limits.MAX_NESTING) {
            throw Limits.tooNested("views", reference.position()).withHint("Store one of them in a table.");
        }
        open.add(key);
        try {
            Plan plan = context.ofView(view).bind((Query) SqlParser.parse(view.sql()));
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
    public static Plan withOwnNames(Plan plan, View view) {
        List<Field> fields = plan.fields();
        List<String> names =
                fields.stream().map(field -> Identifier.fold(field.name())).toList();
        if (!names.equals(view.queryColumns().stream().map(Identifier::fold).toList())) {
            throw new LocustException(ErrorCode.INVALID_OBJECT_DEFINITION, "its files now have other columns");
        }
        return ColumnLists.firstColumns(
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
