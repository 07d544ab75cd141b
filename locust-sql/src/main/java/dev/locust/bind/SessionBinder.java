package dev.locust.bind;

import dev.locust.ast.Identifier;
import dev.locust.ast.Statement;
import dev.locust.bind.expression.Constants;
import dev.locust.bind.expression.ExpressionBinder;
import dev.locust.bind.scope.Context;
import dev.locust.bind.scope.Scope;
import dev.locust.bind.setting.ClientSetting;
import dev.locust.bind.setting.Settings;
import dev.locust.bind.typing.Conversions;
import dev.locust.bind.typing.Operand;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.error.Position;
import dev.locust.type.Type;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Binds what concerns the session or the database itself: settings, and CANCEL QUERY. */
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
                && Constants.evaluate(Conversions.cast(id, Type.BIGINT), at) instanceof Long number) {
            return new BoundStatement.CancelQuery(number);
        }
        throw new LocustException(ErrorCode.DATATYPE_MISMATCH, "CANCEL QUERY needs a query_id from system.queries")
                .at(at);
    }
}
