package dev.locust.random;

import java.io.IOException;
import java.sql.SQLException;

/** The kinds of query that are compared with DuckDB. A seed has one. */
enum Generator {
    PLAIN("plain"),
    JOINS("joins and subqueries"),
    FUNCTIONS("functions"),
    AGGREGATES("aggregates"),
    WINDOWS("windows of every type"),
    FRAMES("windows over ticks"),
    TIME("joins on time, HOP and FILL"),
    WRITES("writes"),
    VIEWS("views"),
    PARAMETERS("parameters"),
    FILES("CSV, JSON and Parquet files");

    final String title;

    Generator(String title) {
        this.title = title;
    }

    /** Fills the trial's databases, and compares queries until it has had enough. */
    void play(Trial trial) throws IOException, SQLException {
        switch (this) {
            case PLAIN -> new TableRounds(trial).play(Queries::overOneTable);
            case JOINS -> new TableRounds(trial).playJoins();
            case FUNCTIONS -> new TableRounds(trial).playCalls(CallQueries::ofFunctions);
            case AGGREGATES -> new TableRounds(trial).playCalls(CallQueries::ofAggregates);
            case WINDOWS -> new TableRounds(trial).playCalls(CallQueries::ofWindows);
            case FRAMES -> TickWindows.play(trial);
            case TIME -> TimeJoins.play(trial);
            case WRITES -> Writes.play(trial);
            case VIEWS -> new TableRounds(trial).playViews();
            case PARAMETERS -> new TableRounds(trial).playMixed(query -> Parameters.bind(query, trial.dice()));
            case FILES -> new TableRounds(trial).playMixed(query -> query);
        }
    }
}
