package dev.locust.bind;

import dev.locust.bind.typing.Conversions;
import dev.locust.bind.typing.Operand;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.error.Position;
import dev.locust.files.FileNames;
import dev.locust.parse.Identifier;
import dev.locust.parse.Relation;
import dev.locust.parse.Statement;
import dev.locust.plan.Plan;
import dev.locust.type.Type;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Binds what concerns the session or the database itself: settings, CANCEL QUERY and the system tables. */
record SessionBinder(Context context) {
    BoundStatement set(Statement.Set set) {
        ClientSetting setting = ClientSetting.named(set.name().text());
        if (setting == ClientSetting.TIME_ZONE
                && !set.value().text().matches("(?i)(etc/)?(utc|gmt)|z|0|default|local")) {
            context.warnings().add("the time zone stays UTC; use AT TIME ZONE for another zone's time");
        }
        if (setting != null) {
            String value = setting.accept(set.value());
            return new BoundStatement.Set(settings -> settings.with(setting, value), set.isLocal(), "SET");
        }
        Settings.Name name = Settings.Name.of(set.name());
        Identifier value = new Identifier(
                context.settings().with(name, set.value()).show(name),
                true,
                set.value().position());
        return new BoundStatement.Set(settings -> settings.with(name, value), set.isLocal(), "SET");
    }

    BoundStatement reset(Statement.Reset reset) {
        Identifier name = reset.name();
        return new BoundStatement.Set(name == null ? _ -> Settings.DEFAULTS : resetting(name), false, "RESET");
    }

    private static UnaryOperator<Settings> resetting(Identifier name) {
        ClientSetting setting = ClientSetting.named(name.text());
        if (setting != null) {
            return settings -> settings.without(setting);
        }
        Settings.Name known = Settings.Name.of(name);
        return settings -> settings.withDefault(known);
    }

    /** One column named after the setting, or for ALL a row for each. */
    BoundStatement show(Statement.Show show) {
        Settings settings = context.settings();
        ClientSetting setting =
                show.name() == null ? null : ClientSetting.named(show.name().text());
        if (setting != null) {
            return new BoundStatement.Show(
                    "SHOW", List.of(setting.toString()), List.of(List.of(settings.show(setting))));
        }
        if (show.name() != null) {
            Settings.Name name = Settings.Name.of(show.name());
            return new BoundStatement.Show("SHOW", List.of(name.toString()), List.of(List.of(settings.show(name))));
        }
        return new BoundStatement.Show(
                "SHOW",
                List.of("name", "setting"),
                Arrays.stream(Settings.Name.values())
                        .<List<@Nullable String>>map(name -> List.of(name.toString(), settings.show(name)))
                        .toList());
    }

    BoundStatement cancel(Statement.CancelQuery cancel) {
        Position at = cancel.id().position();
        Operand id = ExpressionBinder.withoutAggregates(context, Scope.EMPTY, "CANCEL QUERY")
                .bind(cancel.id());
        if ((id.isUntyped() || id.type().equals(Type.BIGINT))
                && ValuesBinder.evaluate(Conversions.cast(id, Type.BIGINT), at) instanceof Long number) {
            return new BoundStatement.CancelQuery(number);
        }
        throw new LocustException(ErrorCode.DATATYPE_MISMATCH, "CANCEL QUERY needs a query_id from system.queries")
                .at(at);
    }

    Plan systemTable(Relation.InSchema table) {
        if (!table.schema().text().equalsIgnoreCase("system")) {
            String whole = table.schema().text() + "." + table.name().text();
            throw new LocustException(
                            ErrorCode.UNDEFINED_TABLE,
                            "schema \"" + table.schema().text() + "\" does not exist")
                    .at(table.schema().position())
                    .withHint(
                            FileNames.looksLikeFile(whole)
                                    ? Context.quoteAsFile(whole)
                                    : "The schemas are public, system, pg_catalog and information_schema.");
        }
        String name = table.name().text();
        Plan rows = context.system().read(Context.fold(name));
        if (rows == null) {
            throw new LocustException(ErrorCode.UNDEFINED_TABLE, "table \"system." + name + "\" does not exist")
                    .at(table.name().position())
                    .withHint(Context.suggest(name, context.system().names(), "system tables"));
        }
        return rows;
    }
}
