package dev.locust.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** All that a database holds, as text to compare. */
final class Dumps {
    private Dumps() {}

    static List<String> of(Database database) {
        List<String> lines = new ArrayList<>();
        try (Session session = database.session()) {
            lines.addAll(rows(session, "SELECT table_name, column_name, type FROM system.columns"));
            for (String table : rows(session, "SELECT table_name FROM system.tables WHERE NOT materialized")) {
                lines.addAll(rows(session, "SELECT rowid, * FROM " + table + " ORDER BY rowid"));
            }
            for (String view : rows(session, "SELECT view_name FROM system.views")) {
                lines.addAll(rows(session, "SELECT * FROM " + view + " ORDER BY ALL"));
            }
        }
        return lines;
    }

    static List<String> of(Path directory) {
        try (Database database = Database.builder()
                .threads(1)
                .directory(directory)
                .disk(new UnsyncedDisk())
                .open()) {
            return of(database);
        }
    }

    static List<String> rows(Session session, String sql) {
        try (Result result = session.execute(sql)) {
            return ApiFixture.rows(result);
        }
    }

    static void run(Database database, String... statements) {
        try (Session session = database.session()) {
            for (String statement : statements) {
                rows(session, statement);
            }
        }
    }
}
