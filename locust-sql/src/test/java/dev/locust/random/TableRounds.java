package dev.locust.random;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Compares queries over tables of every type. In half of the trials, rows are deleted and updated between them. */
final class TableRounds {
    private static final int ROUNDS_PER_VIEW = 4;

    private final Trial trial;
    private final Dice dice;
    private final List<RandomTable> tables = new ArrayList<>();
    private final boolean hasChanges;
    private final boolean hasUpdates;
    private final boolean isInLoadOrder;
    private int round;

    TableRounds(Trial trial) throws SQLException {
        this.trial = trial;
        dice = trial.dice();
        hasChanges = trial.generator() != Generator.FILES && dice.oneIn(2);
        hasUpdates = hasChanges && dice.oneIn(2);
        Loading loading = switch (trial.generator()) {
            case FILES -> Loading.AS_FILES;
            case VIEWS -> Loading.draw(dice);
            default -> !hasChanges && dice.oneIn(12) ? Loading.IN_FILE : Loading.draw(dice);
        };
        isInLoadOrder = !hasUpdates && loading != Loading.SORTED;
        RandomTable drawn = RandomTable.draw("t", (int) dice.between(trial.rows() / 2, trial.rows()), dice);
        tables.add(loading.load(drawn, trial));
        trial.restartIfDurable();
    }

    void play(Function<Queries, Query> draw) throws SQLException {
        while (trial.wantsMore()) {
            trial.compare(draw.apply(nextRound()));
        }
    }

    void playCalls(Function<CallQueries, Query> draw) throws SQLException {
        play(queries -> draw.apply(new CallQueries(tables.getFirst().relation(), queries, dice)));
    }

    /** Queries of every kind, each rewritten before it is compared. */
    void playMixed(UnaryOperator<Query> rewrite) throws SQLException {
        addRelatives();
        play(queries -> {
            CallQueries calls = new CallQueries(tables.getFirst().relation(), queries, dice);
            return rewrite.apply(
                    switch (dice.below(8)) {
                        case 0 -> calls.ofFunctions();
                        case 1 -> calls.ofAggregates();
                        case 2 -> calls.ofWindows();
                        case 3, 4 -> queries.overSeveralTables();
                        default -> queries.overOneTable();
                    });
        });
    }

    void playJoins() throws SQLException {
        addRelatives();
        while (trial.wantsMore()) {
            Queries queries = nextRound();
            Query query = queries.overSeveralTables();
            if (!queries.needsOptimizer() && dice.oneIn(3)) {
                trial.compareBothWays(query);
            } else {
                trial.compare(query);
            }
        }
    }

    /** Locust reads a view, materialized if it can be, after each of some writes. DuckDB runs the view's query. */
    void playViews() throws SQLException {
        addRelatives();
        for (RandomTable table : tables) {
            String copy = "CREATE TABLE all_%1$s AS SELECT * FROM %1$s".formatted(table.name());
            trial.session().execute(copy).close();
            trial.tellDuck(copy);
        }
        while (trial.wantsMore()) {
            List<Query> reads = new ArrayList<>();
            List<String> kinds = new ArrayList<>();
            while (reads.size() < 5) {
                Queries queries = new Queries(tables, false, dice);
                Query query = dice.oneIn(2) ? queries.overOneTable() : queries.overSeveralTables();
                String name = "view" + reads.size();
                if (!query.mayOverflow()) {
                    kinds.add(createView(name, query));
                    Sql read = new Sql("SELECT * FROM " + name, query.sql().duck());
                    reads.add(new Query(read, query.columns(), query.exactColumns(), false));
                }
            }
            for (int i = 0; i < ROUNDS_PER_VIEW && trial.wantsMore(); i++) {
                trial.change(Queries.anyWrite(dice.oneIn(2) ? tables.getFirst() : dice.pick(tables), dice));
                for (int view = 0; view < reads.size(); view++) {
                    trial.compare(reads.get(view), "a " + kinds.get(view).toLowerCase(Locale.ROOT));
                }
            }
            for (int view = 0; view < reads.size(); view++) {
                trial.session()
                        .execute("DROP %s view%d".formatted(kinds.get(view), view))
                        .close();
            }
        }
    }

    /** Returns the kind of view. */
    private String createView(String name, Query query) {
        String definition = " " + name + " AS " + query.sql().locust();
        try {
            trial.session().execute("CREATE MATERIALIZED VIEW" + definition).close();
            return "MATERIALIZED VIEW";
        } catch (LocustException e) {
            if (e.code() != ErrorCode.FEATURE_NOT_SUPPORTED) {
                throw new IllegalStateException("cannot create" + definition + ": " + e, e);
            }
            trial.session().execute("CREATE VIEW" + definition).close();
            return "VIEW";
        }
    }

    private void addRelatives() throws SQLException {
        RandomTable first = tables.getFirst();
        int rows = Math.min(first.rows() / dice.oneOf(1, 2, 10) + 1, 20_000);
        Loading loading = trial.generator() == Generator.FILES ? Loading.AS_FILES : Loading.AT_ONCE;
        tables.add(loading.load(first.relative("u", rows, dice), trial));
        tables.add(Loading.AT_ONCE.load(first.relative("v", dice.oneOf(0, 1, 4, 8, 15), dice), trial));
    }

    private Queries nextRound() throws SQLException {
        Queries queries = new Queries(tables, isInLoadOrder, dice);
        // Ever more rarely, so that a long trial does not use up its rows.
        if (hasChanges && ++round > 10 && dice.oneIn(round / 3)) {
            trial.change(hasUpdates && dice.oneIn(2) ? queries.update() : queries.delete());
            trial.note("after deletes or updates");
        }
        return queries;
    }
}
