package dev.locust.bind.scope;

import dev.locust.plan.Plan;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The tables in which the database describes itself. Their names are in lower case. */
public interface SystemSchema {
    SystemSchema NONE = new SystemSchema() {
        @Override
        public Set<String> names() {
            return Set.of();
        }

        @Override
        public Plan.@Nullable Values read(String name) {
            return null;
        }
    };

    Set<String> names();

    /** Null if there is no such table. */
    Plan.@Nullable Values read(String name);
}
