package dev.locust.catalog;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.util.Locale;
import java.util.Objects;

/** The types such as {@code regclass}, whose values are oids that are written as names. */
enum ObjectNames {
    REGCLASS,
    REGTYPE,
    REGNAMESPACE;

    long oidOf(PostgresCatalog catalog, String name) {
        if (name.matches("\\d{1,10}|-")) {
            return name.equals("-") ? 0 : Long.parseLong(name);
        }
        return switch (this) {
            case REGCLASS -> {
                CatalogRelation relation = catalog.named(Identifiers.parse(name));
                if (relation == null) {
                    throw new LocustException(ErrorCode.UNDEFINED_TABLE, "table \"" + name + "\" does not exist");
                }
                yield relation.oid();
            }
            case REGTYPE -> {
                PostgresType type =
                        PostgresType.named(name.strip().toLowerCase(Locale.ROOT).replaceFirst("^pg_catalog\\.", ""));
                if (type == null) {
                    throw missing("type", name);
                }
                yield type.oid();
            }
            case REGNAMESPACE -> {
                Namespace schema = Namespace.named(String.join(".", Identifiers.parse(name)));
                if (schema == null) {
                    throw missing("schema", name);
                }
                yield schema.oid();
            }
        };
    }

    /** An oid that nothing has is written as its number. */
    String nameOf(PostgresCatalog catalog, long oid) {
        String name = switch (this) {
            case REGCLASS -> {
                CatalogRelation relation = catalog.withOid(oid);
                yield relation == null
                        ? null
                        : (catalog.isVisible(relation) ? "" : relation.schema() + ".")
                                + Identifiers.quote(relation.name());
            }
            case REGTYPE -> {
                PostgresType type = PostgresType.withOid(oid);
                yield type == null ? null : type.sqlName();
            }
            case REGNAMESPACE -> Objects.toString(Namespace.withOid(oid), null);
        };
        return name != null ? name : oid == 0 ? "-" : Long.toString(oid);
    }

    static LocustException missing(String noun, String name) {
        return new LocustException(ErrorCode.UNDEFINED_OBJECT, noun + " \"" + name + "\" does not exist");
    }
}
