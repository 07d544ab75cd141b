package dev.locust.function.text;

import static dev.locust.type.Type.BIGINT;
import static dev.locust.type.Type.TEXT;

import dev.locust.function.Argument;
import dev.locust.function.Definition;
import dev.locust.function.Resolved;
import dev.locust.type.Type;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The registry's lines for text. */
public final class TextFunctions {
    private TextFunctions() {}

    public static List<Definition> definitions() {
        return Stream.of(letters(), slices(), searches(), rewrites(), operators())
                .flatMap(List::stream)
                .toList();
    }

    private static List<Definition> letters() {
        return List.of(
                Definition.of("length(text)", "The number of code points.", new Length(), TEXT),
                Definition.of("char_length(text)", "The same as `length`.", new Length(), TEXT),
                Definition.of("lower(text)", "Each code point in lower case.", new ChangeCase(false), TEXT),
                Definition.of("upper(text)", "Each code point in upper case.", new ChangeCase(true), TEXT),
                Definition.of(
                        "initcap(text)",
                        "Each run of letters and digits in lower case, but for its first.",
                        new InitCap(),
                        TEXT),
                Definition.of("ascii(text)", "The number of the first code point, or 0.", new FirstCodePoint(), TEXT),
                Definition.of("chr(integer)", "The code point of this number.", new FromCodePoint(), BIGINT),
                Definition.of("md5(text)", "The MD5 hash, in hexadecimal.", new Md5(), TEXT));
    }

    private static List<Definition> slices() {
        return List.of(
                Definition.of(
                        "substring(text, start[, count])",
                        "The code points from `start` on, counted from 1.",
                        // As in PostgreSQL, a lone string after the text is a pattern.
                        arguments -> arguments.size() == 2
                                        && arguments.getLast().type().equals(TEXT)
                                ? null
                                : substring(arguments)),
                Definition.of("substr(text, start[, count])", "The same as `substring`.", TextFunctions::substring),
                Definition.of(
                        "left(text, count)",
                        "The first so many code points; if negative, all but the last so many.",
                        new Side(true),
                        TEXT,
                        BIGINT),
                Definition.of(
                        "right(text, count)",
                        "The last so many code points; if negative, all but the first so many.",
                        new Side(false),
                        TEXT,
                        BIGINT),
                Definition.of(
                        "split_part(text, delimiter, number)",
                        "A field, counted from 1, or from the end if negative. Empty if there are too few.",
                        new SplitPart(),
                        TEXT,
                        TEXT,
                        BIGINT),
                trim("trim", "Drops spaces, or any of these letters, from both ends.", new Trim(true, true)),
                trim("btrim", "The same as `trim`.", new Trim(true, true)),
                trim("ltrim", "Trims the start only.", new Trim(true, false)),
                trim("rtrim", "Trims the end only.", new Trim(false, true)));
    }

    private static List<Definition> searches() {
        return List.of(
                find(
                        "strpos",
                        "Where the part first occurs, counted from 1, or 0. Also written `position(part IN text)`.",
                        Find.Question.STRPOS),
                find("instr", "The same as `strpos`.", Find.Question.STRPOS),
                find("contains", "Whether the part occurs.", Find.Question.CONTAINS),
                find("starts_with", "Whether the text starts with the part.", Find.Question.STARTS_WITH),
                find("ends_with", "Whether the text ends with the part.", Find.Question.ENDS_WITH));
    }

    private static List<Definition> rewrites() {
        return List.of(
                Definition.of("replace(text, part, replacement)", "Replaces each occurrence.", TextFunctions::replace),
                Definition.of(
                        "translate(text, from, to)",
                        "Replaces each letter of `from` with that at the same place in `to`, or drops it.",
                        new Translate(),
                        TEXT,
                        TEXT,
                        TEXT),
                pad("Fills on the left, with spaces by default, or cuts to this length.", new Pad(true)),
                pad("The same, but fills on the right.", new Pad(false)),
                Definition.of("repeat(text, count)", "The text, so many times over.", new Repeat(), TEXT, BIGINT),
                Definition.of("reverse(text)", "The code points, last first.", new Reverse(), TEXT));
    }

    private static List<Definition> operators() {
        return List.of(
                Definition.of("$like(text, pattern, escape)", "LIKE.", arguments -> like(false, arguments)),
                Definition.of("$ilike(text, pattern, escape)", "ILIKE.", arguments -> like(true, arguments)),
                Definition.of(
                        "$concat(text, ...)",
                        "The || operator.",
                        arguments -> Resolved.ifFits(
                                arguments,
                                new Concat(),
                                Collections.nCopies(arguments.size(), TEXT).toArray(Type[]::new))));
    }

    private static Definition trim(String name, String description, Trim function) {
        return Definition.of(
                name + "(text[, letters])",
                description,
                arguments -> Resolved.ifLeading(arguments, function, 1, TEXT, TEXT));
    }

    private static Definition find(String name, String description, Find.Question question) {
        return Definition.of(name + "(text, part)", description, new Find(question), TEXT, TEXT);
    }

    private static Definition pad(String description, Pad function) {
        return Definition.of(
                function.name() + "(text, length[, fill])",
                description,
                arguments -> Resolved.ifLeading(arguments, function, 2, TEXT, BIGINT, TEXT));
    }

    private static @Nullable Resolved substring(List<Argument> arguments) {
        return Resolved.ifLeading(arguments, new Substring(arguments.size() == 3), 2, TEXT, BIGINT, BIGINT);
    }

    private static @Nullable Resolved replace(List<Argument> arguments) {
        boolean neverGrows = arguments.size() == 3
                && arguments.get(1).value() instanceof String part
                && arguments.get(2).value() instanceof String replacement
                && replacement.getBytes(StandardCharsets.UTF_8).length <= part.getBytes(StandardCharsets.UTF_8).length;
        return Resolved.ifFits(arguments, new Replace(!neverGrows), TEXT, TEXT, TEXT);
    }

    private static @Nullable Resolved like(boolean ignoresCase, List<Argument> arguments) {
        if (!Resolved.fit(arguments, TEXT, TEXT, TEXT)) {
            return null;
        }
        Like like = Like.of(ignoresCase, (String) arguments.get(1).value(), (String)
                arguments.get(2).value());
        return Resolved.of(like, TEXT, TEXT, TEXT);
    }
}
