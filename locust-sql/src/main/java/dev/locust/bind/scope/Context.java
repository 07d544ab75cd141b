package dev.locust.bind.scope;

import dev.locust.ast.Identifier;
import dev.locust.ast.Query;
import dev.locust.bind.setting.Settings;
import dev.locust.bind.typing.Repetition;
import dev.locust.catalog.PostgresCatalog;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.error.Position;
import dev.locust.files.FileNames;
import dev.locust.files.OpenFiles;
import dev.locust.parse.Spelling;
import dev.locust.plan.Plan;
import dev.locust.table.RelationKind;
import dev.locust.table.Snapshot;
import dev.locust.table.Table;
import dev.locust.table.View;
import dev.locust.type.Type;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a query is bound against, and what binding its statement gathers.
 *
 * @param outer the way out, in a subquery of an expression
 * @param isMaintained whether this is the query of a materialized view, whose result may change only with its tables
 */
public record Context(
        NestedQueries queries,
        Snapshot snapshot,
        SystemSchema system,
        StatementCatalog catalog,
        OpenFiles files,
        Settings settings,
        ParameterValues parameters,
        long startMicros,
        Repetition repetition,
        Set<String> warnings,
        Complexity complexity,
        StoredRelations stored,
        WithQueries with,
        @Nullable Correlation outer,
        boolean isMaintained,
        Landmarks landmarks) {

    public static Context ofStatement(
            NestedQueries queries,
            Snapshot snapshot,
            SystemSchema system,
            OpenFiles files,
            Settings settings,
            ParameterValues parameters,
            Predicate<Table> isBehind) {
        return new Context(
                queries,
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
                new StoredRelations(new ViewTexts(isBehind), null),
                new WithQueries(null),
                null,
                false,
                new Landmarks());
    }

    public Plan bind(Query query) {
        return queries.bind(query, List.of(), this).plan();
    }

    /** As {@link NestedQueries#bind}, for a caller that settles the types of the literals. */
    public BoundQuery bindOpen(Query query, List<Type> wanted) {
        return queries.bind(query, wanted, this);
    }

    public Context inside(Correlation subquery) {
        return changed(settings, stored, with, subquery, isMaintained, landmarks);
    }

    Context seeing(WithQueries defined) {
        return changed(settings, stored, defined, outer, isMaintained, landmarks);
    }

    public Context maintained() {
        return changed(settings, stored, with, outer, true, landmarks);
    }

    /** Refuses, in a materialized view, something that can change without a commit. */
    public void requireUnmaintained(String construct, Position position, String hint) {
        if (isMaintained) {
            throw new LocustException(ErrorCode.FEATURE_NOT_SUPPORTED, "a materialized view cannot use " + construct)
                    .at(position)
                    .withHint(hint);
        }
    }

    /** For a construct that reads the catalog. */
    public PostgresCatalog catalog(String construct, Position position) {
        requireUnmaintained(construct, position, "What it gives can change without a commit. Use an ordinary view.");
        return catalog.get();
    }

    /** A view's text sees nothing of the query that reads it. */
    public Context ofView(View view) {
        Settings.MissingColumns missing =
                view.readsMissingAsNull() ? Settings.MissingColumns.NULL : Settings.MissingColumns.ERROR;
        return changed(
                new Settings(missing, settings.statementTimeout(), settings.optimizes(), settings.forClients()),
                new StoredRelations(stored.views(), view),
                new WithQueries(null),
                null,
                isMaintained,
                new Landmarks());
    }

    private Context changed(
            Settings newSettings,
            StoredRelations newStored,
            WithQueries newWith,
            @Nullable Correlation newOuter,
            boolean maintains,
            Landmarks newLandmarks) {
        return new Context(
                queries,
                snapshot,
                system,
                catalog,
                files,
                newSettings,
                parameters,
                startMicros,
                repetition,
                warnings,
                complexity,
                newStored,
                newWith,
                newOuter,
                maintains,
                newLandmarks);
    }

    public Table table(Identifier name) {
        Table table = snapshot.table(name.text());
        if (table != null) {
            return table;
        }
        if (snapshot.view(name.text()) != null) {
            throw wrongKind(name, RelationKind.VIEW, RelationKind.TABLE)
                    .withHint("A view can be read, replaced with CREATE OR REPLACE VIEW, and dropped with DROP VIEW.");
        }
        throw missing(name, RelationKind.TABLE);
    }

    /** A table that a statement is to change. */
    public Table writableTable(Identifier name) {
        Table table = table(name);
        try {
            table.schema().requireWritable();
            return table;
        } catch (LocustException e) {
            throw e.at(name.position());
        }
    }

    public static LocustException wrongKind(Identifier name, RelationKind found, RelationKind wanted) {
        return new LocustException(
                        ErrorCode.WRONG_OBJECT_TYPE,
                        "\"" + name.text() + "\" is a " + found.noun() + ", not a " + wanted.noun())
                .at(name.position());
    }

    public static LocustException taken(Identifier name, RelationKind holder) {
        return new LocustException(ErrorCode.DUPLICATE_TABLE, holder.noun() + " \"" + name.text() + "\" already exists")
                .at(name.position())
                .withHint(
                        holder == RelationKind.MATERIALIZED_VIEW
                                ? "To replace it, first use DROP MATERIALIZED VIEW."
                                : null);
    }

    public LocustException missing(Identifier name, RelationKind wanted) {
        String hint = switch (wanted) {
            case TABLE -> hintForMissingTable(name.text());
            case VIEW ->
                Spelling.suggest(
                        name.text(), snapshot.views().stream().map(View::name).toList(), "views");
            case MATERIALIZED_VIEW ->
                Spelling.suggest(
                        name.text(),
                        snapshot.tables().stream()
                                .filter(table -> RelationKind.of(table) == wanted)
                                .map(Table::name)
                                .toList(),
                        "materialized views");
        };
        return new LocustException(ErrorCode.UNDEFINED_TABLE, wanted.noun() + " \"" + name.text() + "\" does not exist")
                .at(name.position())
                .withHint(hint);
    }

    private @Nullable String hintForMissingTable(String name) {
        List<String> names = Stream.of(
                        with.names(),
                        snapshot.tables().stream().map(Table::name),
                        snapshot.views().stream().map(View::name))
                .flatMap(each -> each)
                .toList();
        return FileNames.looksLikeFile(name)
                ? quoteAsFile(name)
                : names.isEmpty() ? "There are no tables yet." : Spelling.suggest(name, names, "tables");
    }

    /** The hint for a file that is named as if it were a table. */
    public static String quoteAsFile(String name) {
        return "A file's name goes in single quotes: '" + name + "'.";
    }
}
