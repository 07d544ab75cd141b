package dev.locust.optimize;

import dev.locust.plan.Expression;
import dev.locust.plan.Plan;
import dev.locust.plan.Plans;
import java.util.stream.IntStream;

/** Drops a projection that hands on its input as it is, names and all. */
final class DropIdentityProjections {
    private DropIdentityProjections() {}

    static Plan apply(Plan plan) {
        return Plans.rewriteUpward(
                plan, node -> node instanceof Plan.Project project && isIdentity(project) ? project.input() : node);
    }

    private static boolean isIdentity(Plan.Project project) {
        return project.fields().equals(project.input().fields())
                && IntStream.range(0, project.fields().size())
                        .allMatch(index -> project.expressions().get(index) instanceof Expression.ColumnRef column
                                && column.index() == index);
    }
}
