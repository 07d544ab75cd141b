package dev.locust.view;

import dev.locust.plan.Plan;
import dev.locust.runtime.StatementContext;
import dev.locust.table.Snapshot;
import dev.locust.table.Table;

/** Turns the definition of a materialized view into a plan. */
public interface ViewPlanner {
    /** The plan has no subquery, and is right for any rows that its tables may come to have. Throws if the definition no longer binds. */
    Plan plan(Table view, Snapshot snapshot, StatementContext context);
}
