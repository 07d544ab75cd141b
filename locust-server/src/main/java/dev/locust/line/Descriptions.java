package dev.locust.line;

import dev.locust.api.Database;
import dev.locust.api.Session;
import dev.locust.api.TableInfo;
import dev.locust.json.ResultJson;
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
                    ResultJson.vocabulary(session, json.raw(','));
                });
            case "tables" -> {
                List<TableInfo> tables = session.tables();
                yield new Outcome.Described(json -> ResultJson.tables(tables, json));
            }
            default -> throw RequestParser.malformed("\"describe\" takes \"session\" or \"tables\"");
        };
    }
}
