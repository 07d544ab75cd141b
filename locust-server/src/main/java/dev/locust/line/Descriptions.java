package dev.locust.line;

import dev.locust.api.Database;
import dev.locust.api.Session;
import dev.locust.api.TableInfo;
import java.util.List;

/** Answers {@code describe}: what a client needs to greet its user and to complete names. */
final class Descriptions {
    private Descriptions() {}

    static Outcome of(String subject, Session session) {
        return switch (subject) {
            case "session" ->
                new Outcome.Described(json -> {
                    json.raw("\"version\":").string(Database.version());
                    json.raw(",\"session\":").number(session.id());
                    ReplyWriter.strings(session.keywords(), json.raw(",\"keywords\":"));
                    ReplyWriter.strings(session.functionNames(), json.raw(",\"functions\":"));
                });
            case "tables" -> {
                List<TableInfo> tables = session.tables();
                yield new Outcome.Described(json -> tables(tables, json));
            }
            default -> throw RequestParser.malformed("\"describe\" takes \"session\" or \"tables\"");
        };
    }

    private static void tables(List<TableInfo> tables, JsonBuffer json) {
        String separator = "";
        json.raw("\"tables\":[");
        for (TableInfo table : tables) {
            json.raw(separator).raw("{\"name\":").string(table.name());
            json.raw(",\"rows\":").number(table.rowCount());
            json.raw(",\"bytes\":").number(table.sizeBytes());
            ReplyWriter.columnList(table.columns(), json.raw(','));
            json.raw('}');
            separator = ",";
        }
        json.raw(']');
    }
}
