package dev.locust.format.csv.layout;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.format.NamedOptions;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The options about a file's structure. What is null is left to be detected.
 *
 * @param skip how many lines come before the table
 * @param padsRows whether a short row is filled with NULLs, and a long one may end in any number of empty fields
 * @param keepsEmptyRows whether rows of only delimiters are rows at the end of a file too
 */
public record CsvSettings(
        @Nullable String delimiter,
        @Nullable String quote,
        @Nullable String escape,
        String comment,
        @Nullable Boolean trims,
        @Nullable Boolean hasHeader,
        @Nullable Integer skip,
        @Nullable Charset charset,
        boolean padsRows,
        boolean keepsEmptyRows) {
    public static final List<String> NAMES = List.of(
            "delimiter",
            "delim",
            "sep",
            "quote",
            "escape",
            "comment",
            "trim",
            "header",
            "skip",
            "encoding",
            "null_padding",
            "keep_empty_rows");

    private static final int MAX_MARK_CHARS = 4;

    public static CsvSettings of(NamedOptions named) {
        List<String> aliases = Stream.of("delimiter", "delim", "sep")
                .filter(name -> named.text(name) != null)
                .toList();
        if (aliases.size() > 1) {
            throw new LocustException(
                    ErrorCode.INVALID_PARAMETER_VALUE, String.join(" and ", aliases) + " are the same option");
        }
        String delimiter = aliases.isEmpty() ? null : mark(named, aliases.getFirst());
        String quote = character(named, "quote");
        String escape = character(named, "escape");
        String usedQuote = Objects.requireNonNullElse(quote, "\"");
        if (delimiter != null && !usedQuote.isEmpty() && delimiter.contains(usedQuote)) {
            throw named.invalid(aliases.getFirst(), "other characters than the quote");
        }
        return new CsvSettings(
                delimiter,
                quote,
                usedQuote.equals(escape) ? "" : escape,
                Objects.requireNonNullElse(mark(named, "comment"), ""),
                named.flag("trim"),
                named.flag("header"),
                named.count("skip"),
                charset(named),
                named.flag("null_padding", false),
                named.flag("keep_empty_rows", false));
    }

    /** SQL strings have no escapes, so a tab has spellings of its own. */
    private static @Nullable String mark(NamedOptions named, String name) {
        String text = named.text(name);
        if (text == null) {
            return null;
        }
        if (text.equals("\\t") || text.equalsIgnoreCase("tab")) {
            return "\t";
        }
        if (text.length() > MAX_MARK_CHARS || text.chars().anyMatch(c -> c == '\n' || c == '\r' || c == 0)) {
            throw named.invalid(name, "up to " + MAX_MARK_CHARS + " characters of one line");
        }
        return text;
    }

    private static @Nullable String character(NamedOptions named, String name) {
        String text = named.text(name);
        if (text != null && !text.matches("[!-~]?")) {
            throw named.invalid(name, "one visible ASCII character, or '' for none");
        }
        return text;
    }

    private static @Nullable Charset charset(NamedOptions named) {
        String name = named.text("encoding");
        try {
            return name == null
                    ? null
                    : Charset.forName(
                            name.replaceFirst("(?i)^latin-", "latin").replaceFirst("(?i)^utf-?8-sig$", "utf-8"));
        } catch (IllegalArgumentException _) {
            throw named.invalid("encoding", "the name of an encoding, such as utf-8, utf-16 or windows-1252");
        }
    }
}
