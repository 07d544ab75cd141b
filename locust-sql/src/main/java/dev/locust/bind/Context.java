package dev.locust.bind;

import dev.locust.bind.typing.Repetition;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.files.FileNames;
import dev.locust.files.OpenFiles;
import dev.locust.parse.Identifier;
import dev.locust.parse.Spelling;
import dev.locust.plan.Expression;
import dev.locust.table.Snapshot;
import dev.locust.table.Table;
import dev.locust.table.View;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a query is bound against, and what binding its statement gathers.
 *
 * @param outer the way out, in a subquery of an expression
 */
record Context(
        Snapshot snapshot,
        SystemSchema system,
        OpenFiles files,
        Settings settings,
        List<Expression.Constant> parameters,
        long startMicros,
        Repetition repetition,
        Set<String> warnings,
        Complexity complexity,
        StoredRelations stored,
        WithQueries with,
        @Nullable Correlation outer) {
    private static final int MAX_NAMES_LISTED = 8;

    Context inside(Correlation subquery) {
        return changed(settings, stored, with, subquery);
    }

    Context seeing(WithQueries queries) {
        return changed(settings, stored, queries, outer);
    }

    /** A view's text sees nothing of the query that reads it. */
    Context ofView(View view) {
        Settings.MissingColumns missing =
                view.readsMissingAsNull() ? Settings.MissingColumns.NULL : Settings.MissingColumns.ERROR;
        return changed(
                new Settings(missing, settings.statementTimeout(), settings.optimizes()),
                new StoredRelations(stored.views(), view),
                new WithQueries(null),
                null);
    }

    private Context changed(
            Settings newSettings, StoredRelations newStored, WithQueries newWith, @Nullable Correlation newOuter) {
        return new Context(
                snapshot,
                system,
                files,
                newSettings,
                parameters,
                startMicros,
                repetition,
                warnings,
                complexity,
                newStored,
                newWith,
                newOuter);
    }

    /** The form in which names are compared. */
    static String fold(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    Table table(Identifier name) {
        Table table = snapshot.table(name.text());
        if (table != null) {
            return table;
        }
        if (snapshot.view(name.text()) != null) {
            throw new LocustException(ErrorCode.WRONG_OBJECT_TYPE, "\"" + name.text() + "\" is a view, not a table")
                    .at(name.position())
                    .withHint("A view can be read, replaced with CREATE OR REPLACE VIEW, and dropped with DROP VIEW.");
        }
        List<String> names = Stream.of(
                        with.names(),
                        snapshot.tables().stream().map(Table::name),
                        snapshot.views().stream().map(View::name))
                .flatMap(each -> each)
                .toList();
        throw new LocustException(ErrorCode.UNDEFINED_TABLE, "table \"" + name.text() + "\" does not exist")
                .at(name.position())
                .withHint(
                        FileNames.looksLikeFile(name.text())
                                ? quoteAsFile(name.text())
                                : names.isEmpty() ? "There are no tables yet." : suggest(name.text(), names, "tables"));
    }

    /** The hint for a file that is named as if it were a table. */
    static String quoteAsFile(String name) {
        return "A file's name goes in single quotes: '" + name + "'.";
    }

    /** The hint for an unknown name: the nearest known one, or all if they are few. */
    static @Nullable String suggest(String unknown, Collection<String> known, String plural) {
        List<String> near = Spelling.nearMisses(unknown, known);
        if (near.isEmpty() && unknown.length() > 2) {
            near = known.stream()
                    .filter(name -> fold(name).contains(fold(unknown)))
                    .toList();
        }
        if (!near.isEmpty()) {
            return "Did you mean " + near.getFirst() + "?";
        }
        return known.isEmpty() || known.size() > MAX_NAMES_LISTED
                ? null
                : "The " + plural + " are: " + String.join(", ", known) + ".";
    }
}
