package dev.locust.format.csv.token;

/**
 * How fields are set apart. Each text is empty where the file has no such thing.
 *
 * @param quote one ASCII character, which is special only as the first of a field
 * @param escape one ASCII character that, inside quotes, stands before a quote or itself. A quote may always be doubled
 * @param comment what starts a line that is not a row
 * @param trims whether spaces around a field are no part of it
 */
public record Dialect(String delimiter, String quote, String escape, String comment, boolean trims) {
    public static final Dialect STANDARD = new Dialect(",", "\"", "", "", false);

    public Dialect withDelimiter(String other) {
        return new Dialect(other, quote, escape, comment, trims);
    }

    public Dialect withQuote(String other) {
        return new Dialect(delimiter, other, escape, comment, trims);
    }

    public Dialect withEscape(String other) {
        return new Dialect(delimiter, quote, other, comment, trims);
    }

    public Dialect trimming() {
        return new Dialect(delimiter, quote, escape, comment, true);
    }
}
