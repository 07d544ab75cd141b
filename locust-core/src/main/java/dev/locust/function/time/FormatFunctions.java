package dev.locust.function.time;

import dev.locust.function.Argument;
import dev.locust.function.Conversion;
import dev.locust.function.Definition;
import dev.locust.function.Resolved;
import dev.locust.function.TryCast;
import dev.locust.type.Type;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The registry's lines for writing and reading times. */
public final class FormatFunctions {
    private FormatFunctions() {}

    public static List<Definition> definitions() {
        return List.of(
                Definition.of(
                        "dayname(time)", "The weekday, in English.", arguments -> name("dayname", "%A", arguments)),
                Definition.of(
                        "monthname(time)", "The month, in English.", arguments -> name("monthname", "%B", arguments)),
                Definition.of(
                        "strftime(time, 'format')",
                        "The time as text, in a format such as `%Y-%m-%d`.",
                        arguments -> write("strftime", PercentFormat::parse, arguments)),
                Definition.of(
                        "strptime(text, 'format')",
                        "The TIMESTAMP that is written in that format.",
                        arguments -> read("strptime", Type.TIMESTAMP, false, arguments)),
                Definition.of(
                        "try_strptime(text, 'format')",
                        "The same, but NULL for text that does not fit.",
                        FormatFunctions::tryToRead),
                Definition.of(
                        "to_char(time, 'template')",
                        "The time as text, by a template such as `YYYY-MM-DD`.",
                        arguments -> write("to_char", TemplateFormat::parse, arguments)),
                Definition.of(
                        "to_date(text, 'template')",
                        "The DATE that is written by that template.",
                        arguments -> read("to_date", Type.DATE, true, arguments)),
                Definition.of(
                        "to_timestamp(text, 'template')",
                        "The same for a TIMESTAMP.",
                        arguments -> read("to_timestamp", Type.TIMESTAMP, true, arguments)));
    }

    private static @Nullable Resolved name(String name, String format, List<Argument> arguments) {
        Type from = arguments.size() == 1 ? TimeFunctions.timeType(arguments.getFirst()) : null;
        return from == null ? null : Resolved.of(new FormatTime(name, from, PercentFormat.parse(format)), from);
    }

    private static @Nullable Resolved write(
            String name, Function<String, List<FormatPart>> dialect, List<Argument> arguments) {
        Type from = Resolved.fit(arguments, Type.TIMESTAMP, Type.TEXT)
                ? TimeFunctions.timeType(arguments.getFirst())
                : null;
        return from == null
                ? null
                : Resolved.of(new FormatTime(name, from, dialect.apply(format(arguments))), from, Type.TEXT);
    }

    private static @Nullable Resolved read(String name, Type type, boolean isTemplate, List<Argument> arguments) {
        return Resolved.fit(arguments, Type.TEXT, Type.TEXT)
                ? Resolved.of(new ParseTime(name, type, format(arguments), isTemplate).checked(), Type.TEXT, Type.TEXT)
                : null;
    }

    private static @Nullable Resolved tryToRead(List<Argument> arguments) {
        Resolved strict = read("strptime", Type.TIMESTAMP, false, arguments);
        return strict == null
                ? null
                : new Resolved(new TryCast((Conversion) strict.function()), strict.parameterTypes());
    }

    private static String format(List<Argument> arguments) {
        return (String) arguments.getLast().required("the format", Type.TEXT, "");
    }
}
