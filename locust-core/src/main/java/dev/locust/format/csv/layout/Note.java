package dev.locust.format.csv.layout;

/**
 * Something about a file that the user should know.
 *
 * @param text follows the file's name and a colon
 */
public record Note(Kind kind, long line, String text) {
    public enum Kind {
        CODE_PAGE,
        SINGLE_QUOTES,
        TITLES,
        DOUBTFUL_HEADER,
        UNITS,
        REPEATED_HEADER,
        FOOTER,
        EMPTY_ROWS
    }
}
