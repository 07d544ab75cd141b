package dev.locust.catalog;

import static dev.locust.catalog.CatalogTable.empty;
import static dev.locust.catalog.CatalogTable.single;
import static dev.locust.catalog.PostgresCatalog.DATABASE;
import static dev.locust.catalog.PostgresCatalog.OWNER;
import static dev.locust.catalog.PostgresCatalog.OWNER_OID;
import static dev.locust.type.Type.BIGINT;
import static dev.locust.type.Type.BOOLEAN;
import static dev.locust.type.Type.DOUBLE;
import static dev.locust.type.Type.TEXT;
import static dev.locust.type.Type.TIMESTAMP;

import dev.locust.catalog.CatalogRelation.Attribute;
import dev.locust.table.RelationKind;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The tables of {@code pg_catalog}, with PostgreSQL's oids and those of its columns that clients read. */
final class PgCatalogTables {
    static final long UTF8 = 6;

    private static final long ACCESS_METHOD = 2;
    private static final long TABLESPACE = 1663;
    private static final long PAGE_BYTES = 8192;

    static final List<CatalogTable<?>> ALL = Stream.of(relations(), server(), absentFeatures())
            .flatMap(List::stream)
            .toList();

    private PgCatalogTables() {}

    private static List<CatalogTable<?>> relations() {
        return List.of(
                classes(),
                attributes(),
                types(),
                new CatalogTable<>("pg_namespace", 2615, _ -> Stream.of(Namespace.values()))
                        .number("oid", Namespace::oid)
                        .text("nspname", Namespace::toString)
                        .number("nspowner", OWNER_OID)
                        .arrays("nspacl"),
                listing("pg_tables", 12_000, RelationKind.TABLE, "table")
                        .nulls("tablespace", TEXT)
                        .flag("hasindexes hasrules hastriggers rowsecurity", false),
                listing("pg_views", 12_001, RelationKind.VIEW, "view").text("definition", CatalogRelation::definition),
                listing("pg_matviews", 12_002, RelationKind.MATERIALIZED_VIEW, "matview")
                        .nulls("tablespace", TEXT)
                        .flag("hasindexes", false)
                        .flag("ispopulated", true)
                        .text("definition", CatalogRelation::definition));
    }

    private static CatalogTable<CatalogRelation> classes() {
        return new CatalogTable<>("pg_class", 1259, PostgresCatalog::relations)
                .number("oid", CatalogRelation::oid)
                .text("relname", CatalogRelation::name)
                .number("relnamespace", relation -> relation.schema().oid())
                .number("reltype reloftype", 0)
                .number("relowner", OWNER_OID)
                .number("relam", relation -> relation.kind() == RelationKind.VIEW ? 0 : ACCESS_METHOD)
                .number("reltablespace", 0)
                .number("relpages", relation -> Math.ceilDiv(relation.sizeBytes(), PAGE_BYTES))
                .add("reltuples", DOUBLE, relation -> (double) relation.rowCount())
                .number("reltoastrelid", 0)
                .flag("relhasindex relisshared", false)
                .text("relpersistence", "p")
                .text("relkind", CatalogRelation::kindLetter)
                .number("relnatts", relation -> (long) relation.fields().size())
                .number("relchecks", 0)
                .flag("relhasrules relhastriggers relhassubclass relrowsecurity relforcerowsecurity", false)
                .flag("relispopulated", true)
                .text("relreplident", relation -> relation.kind() == RelationKind.VIEW ? "n" : "d")
                .flag("relispartition", false)
                .arrays("relacl reloptions")
                .nulls("relpartbound", TEXT);
    }

    private static CatalogTable<Attribute> attributes() {
        return new CatalogTable<>(
                        "pg_attribute", 1249, catalog -> catalog.relations().flatMap(CatalogRelation::attributes))
                .number("attrelid", column -> column.relation().oid())
                .text("attname", Attribute::name)
                .number("atttypid", column -> column.postgresType().oid())
                .number("attstattarget", -1)
                .number("attlen", column -> column.postgresType().length())
                .number("attnum", Attribute::position)
                .number("attndims", 0)
                .number("atttypmod", column -> PostgresType.modifierOf(column.type()))
                .text("attstorage", column -> column.postgresType().storage())
                .text("attcompression", "")
                .flag("attnotnull atthasdef atthasmissing", false)
                .text("attidentity attgenerated", "")
                .flag("attisdropped", false)
                .flag("attislocal", true)
                .number("attinhcount", 0)
                .number("attcollation", column -> column.postgresType().collation())
                .arrays("attacl attoptions attfdwoptions");
    }

    private static CatalogTable<PostgresType> types() {
        return new CatalogTable<>("pg_type", 1247, _ -> Stream.of(PostgresType.values()))
                .number("oid", PostgresType::oid)
                .text("typname", PostgresType::typeName)
                .number("typnamespace", Namespace.PG_CATALOG.oid())
                .number("typowner", OWNER_OID)
                .number("typlen", PostgresType::length)
                .text("typtype", "b")
                .text("typcategory", PostgresType::category)
                .flag("typisdefined", true)
                .text("typdelim", ",")
                .number("typrelid typelem typarray", 0)
                .text("typinput", PostgresType::input)
                .text("typstorage", PostgresType::storage)
                .flag("typnotnull", false)
                .number("typbasetype", 0)
                .number("typtypmod", -1)
                .number("typndims", 0)
                .number("typcollation", PostgresType::collation)
                .nulls("typdefault", TEXT)
                .arrays("typacl");
    }

    private static CatalogTable<CatalogRelation> listing(String name, long oid, RelationKind kind, String noun) {
        return new CatalogTable<>(name, oid, catalog -> catalog.relations().filter(relation -> relation.kind() == kind))
                .text("schemaname", CatalogRelation::schema)
                .text(noun + "name", CatalogRelation::name)
                .text(noun + "owner", OWNER);
    }

    private static List<CatalogTable<?>> server() {
        return List.of(
                single("pg_database", 1262, DATABASE)
                        .number("oid", 16_383)
                        .text("datname", name -> name)
                        .number("datdba", OWNER_OID)
                        .number("encoding", UTF8)
                        .text("datlocprovider", "c")
                        .flag("datistemplate", false)
                        .flag("datallowconn", true)
                        .number("datconnlimit", -1)
                        .number("dattablespace", TABLESPACE)
                        .text("datcollate datctype", "C")
                        .nulls("daticulocale", TEXT)
                        .arrays("datacl"),
                single("pg_roles", 12_003, OWNER)
                        .text("rolname", name -> name)
                        .flag("rolsuper", false)
                        .flag("rolinherit", true)
                        .flag("rolcreaterole rolcreatedb", false)
                        .flag("rolcanlogin", true)
                        .flag("rolreplication rolbypassrls", false)
                        .number("rolconnlimit", -1)
                        .nulls("rolvaliduntil", TIMESTAMP)
                        .number("oid", OWNER_OID),
                single("pg_user", 12_004, OWNER)
                        .text("usename", name -> name)
                        .number("usesysid", OWNER_OID)
                        .flag("usecreatedb usesuper", false),
                single("pg_am", 2601, "columnar")
                        .number("oid", ACCESS_METHOD)
                        .text("amname", name -> name)
                        .text("amtype", "t"),
                single("pg_tablespace", 1213, "pg_default")
                        .number("oid", TABLESPACE)
                        .text("spcname", name -> name)
                        .number("spcowner", OWNER_OID)
                        .arrays("spcacl spcoptions"),
                single("pg_collation", 3456, "default")
                        .number("oid", PostgresType.DEFAULT_COLLATION)
                        .text("collname", name -> name)
                        .number("collnamespace", Namespace.PG_CATALOG.oid()),
                new CatalogTable<>("pg_settings", 12_005, catalog -> catalog.settings().entrySet().stream())
                        .text("name", Map.Entry::getKey)
                        .text("setting", Map.Entry::getValue));
    }

    private static List<CatalogTable<?>> absentFeatures() {
        return List.of(
                empty("pg_attrdef", 2604).nulls("oid adrelid adnum", BIGINT).nulls("adbin", TEXT),
                empty("pg_auth_members", 1261).nulls("roleid member grantor", BIGINT),
                empty("pg_constraint", 2606)
                        .nulls("oid connamespace conrelid contypid conindid conparentid confrelid", BIGINT)
                        .nulls("conname contype confupdtype confdeltype confmatchtype conbin", TEXT)
                        .nulls("condeferrable condeferred convalidated conislocal", BOOLEAN)
                        .arrays("conkey confkey"),
                empty("pg_depend", 2608)
                        .nulls("classid objid objsubid refclassid refobjid refobjsubid", BIGINT)
                        .nulls("deptype", TEXT),
                empty("pg_description", 2609)
                        .nulls("objoid classoid objsubid", BIGINT)
                        .nulls("description", TEXT),
                empty("pg_enum", 3501)
                        .nulls("oid enumtypid", BIGINT)
                        .nulls("enumsortorder", DOUBLE)
                        .nulls("enumlabel", TEXT),
                empty("pg_extension", 3079)
                        .nulls("oid extowner extnamespace", BIGINT)
                        .nulls("extname extversion", TEXT),
                empty("pg_index", 2610)
                        .nulls("indexrelid indrelid indnatts indnkeyatts", BIGINT)
                        .nulls("indisunique indisprimary indisclustered indisvalid indisreplident", BOOLEAN)
                        .nulls("indexprs indpred", TEXT)
                        .arrays("indkey indoption"),
                empty("pg_indexes", 12_006).nulls("schemaname tablename indexname tablespace indexdef", TEXT),
                empty("pg_inherits", 2611)
                        .nulls("inhrelid inhparent inhseqno", BIGINT)
                        .nulls("inhdetachpending", BOOLEAN),
                empty("pg_policy", 3256)
                        .nulls("oid polrelid", BIGINT)
                        .nulls("polname polcmd polqual polwithcheck", TEXT)
                        .nulls("polpermissive", BOOLEAN)
                        .arrays("polroles"),
                empty("pg_proc", 1255)
                        .nulls("oid pronamespace proowner prorettype", BIGINT)
                        .nulls("proname prokind", TEXT)
                        .nulls("proretset", BOOLEAN)
                        .arrays("proargtypes proallargtypes proargmodes proargnames"),
                empty("pg_publication", 6104)
                        .nulls("oid pubowner", BIGINT)
                        .nulls("pubname", TEXT)
                        .nulls("puballtables", BOOLEAN),
                empty("pg_publication_namespace", 6237).nulls("oid pnpubid pnnspid", BIGINT),
                empty("pg_publication_rel", 6106)
                        .nulls("oid prpubid prrelid", BIGINT)
                        .nulls("prqual", TEXT)
                        .arrays("prattrs"),
                empty("pg_statistic_ext", 3381)
                        .nulls("oid stxrelid stxnamespace stxowner stxstattarget", BIGINT)
                        .nulls("stxname", TEXT)
                        .arrays("stxkeys stxkind"));
    }
}
