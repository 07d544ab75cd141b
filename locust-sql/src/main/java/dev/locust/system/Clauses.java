package dev.locust.system;

import dev.locust.table.ColumnDefinition;
import dev.locust.table.Organization;
import dev.locust.table.Schema;
import dev.locust.type.Type;
import dev.locust.type.ValueText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A table's PARTITION BY, ORDER BY and TTL as text, with the present names of its columns. Null stands for none. */
public record Clauses(Schema schema) {
    @Nullable
    String partitionBy() {
        Organization.Partitioning partitioning = schema.organization().partitioning();
        return partitioning == null
                ? null
                : partitioning.unit().name().toLowerCase(Locale.ROOT) + "(" + name(partitioning.columnId()) + ")";
    }

    @Nullable
    String orderBy() {
        List<Organization.Key> keys = schema.organization().order();
        return keys.isEmpty() ? null : keys.stream().map(this::describe).collect(Collectors.joining(", "));
    }

    /** The whole clauses that concern a column. */
    public @Nullable String about(ColumnDefinition column) {
        Organization organization = schema.organization();
        List<String> clauses = new ArrayList<>();
        boolean isTime = organization.partitioning() != null
                && organization.partitioning().columnId() == column.id();
        if (isTime) {
            clauses.add("PARTITION BY " + partitionBy());
        }
        if (organization.order().stream().anyMatch(key -> key.columnId() == column.id())) {
            clauses.add("ORDER BY (" + orderBy() + ")");
        }
        if (isTime && organization.timeToLive() != null) {
            clauses.add("TTL INTERVAL '" + ValueText.format(Type.INTERVAL, organization.timeToLive()) + "'");
        }
        return clauses.isEmpty() ? null : String.join(" ", clauses);
    }

    private String describe(Organization.Key key) {
        String nulls = key.nullsFirst() == key.descending() ? "" : key.nullsFirst() ? " NULLS FIRST" : " NULLS LAST";
        return name(key.columnId()) + (key.descending() ? " DESC" : "") + nulls;
    }

    private String name(int columnId) {
        return Objects.requireNonNull(schema.columnWithId(columnId)).name();
    }
}
