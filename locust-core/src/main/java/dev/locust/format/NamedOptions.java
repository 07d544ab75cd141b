package dev.locust.format;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.type.ValueText;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Options as the user gave them: each a name in lower case, and one text or a list of texts. */
public record NamedOptions(Map<String, List<String>> values) {
    public static final NamedOptions NONE = new NamedOptions(Map.of());

    public NamedOptions with(String name, List<String> value) {
        Map<String, List<String>> all = new LinkedHashMap<>(values);
        all.put(name, List.copyOf(value));
        return new NamedOptions(all);
    }

    public NamedOptions with(String name, String value) {
        return with(name, List.of(value));
    }

    public NamedOptions without(String... names) {
        Map<String, List<String>> rest = new LinkedHashMap<>(values);
        Arrays.stream(names).forEach(rest::remove);
        return new NamedOptions(rest);
    }

    /** Refuses any other option, and lists these. */
    public void allowOnly(String purpose, List<String> known) {
        for (String name : values.keySet()) {
            if (!known.contains(name)) {
                throw new LocustException(
                                ErrorCode.INVALID_PARAMETER_VALUE,
                                "there is no option " + ValueText.quote(name) + " for " + purpose)
                        .withHint(known.isEmpty() ? null : "It has " + String.join(", ", known) + ".");
            }
        }
    }

    public @Nullable List<String> list(String name) {
        return values.get(name);
    }

    public @Nullable String text(String name) {
        List<String> value = values.get(name);
        if (value != null && value.size() != 1) {
            throw invalid(name, "one value");
        }
        return value == null ? null : value.getFirst();
    }

    public @Nullable Boolean flag(String name) {
        String text = text(name);
        return text == null
                ? null
                : switch (text.toLowerCase(Locale.ROOT)) {
                    case "true", "on", "yes", "1" -> true;
                    case "false", "off", "no", "0" -> false;
                    default -> throw invalid(name, "true or false");
                };
    }

    public boolean flag(String name, boolean otherwise) {
        return Objects.requireNonNullElse(flag(name), otherwise);
    }

    /** A whole number from 0 up. */
    public @Nullable Integer count(String name) {
        String text = text(name);
        if (text != null && !text.matches("[0-9]{1,9}")) {
            throw invalid(name, "a whole number from 0 up");
        }
        return text == null ? null : Integer.valueOf(text);
    }

    /** One of some words in lower case, given in any case. */
    public @Nullable String choice(String name, String... words) {
        String text = text(name);
        if (text != null && !List.of(words).contains(text.toLowerCase(Locale.ROOT))) {
            throw invalid(name, "one of " + String.join(", ", words));
        }
        return text == null ? null : text.toLowerCase(Locale.ROOT);
    }

    public LocustException invalid(String name, String expected) {
        String given = ValueText.quote(String.join(", ", values.getOrDefault(name, List.of())));
        return new LocustException(
                ErrorCode.INVALID_PARAMETER_VALUE, "option " + name + " takes " + expected + ", not " + given);
    }
}
