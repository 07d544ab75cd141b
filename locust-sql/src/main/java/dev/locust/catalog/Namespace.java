package dev.locust.catalog;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The schemas that the catalog lists, with PostgreSQL's oids. Users' tables and views are all in {@link #PUBLIC}. */
public enum Namespace {
    PG_CATALOG(11),
    PUBLIC(2200),
    INFORMATION_SCHEMA(13_000);

    private final long oid;

    Namespace(long oid) {
        this.oid = oid;
    }

    /** Ignores case. */
    public static @Nullable Namespace named(String name) {
        return Arrays.stream(values())
                .filter(schema -> schema.name().equalsIgnoreCase(name))
                .findAny()
                .orElse(null);
    }

    static @Nullable Namespace withOid(long oid) {
        return Arrays.stream(values())
                .filter(schema -> schema.oid == oid)
                .findAny()
                .orElse(null);
    }

    long oid() {
        return oid;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
