package dev.locust.format.value;

/** One way to write all the values of a column. */
sealed interface Spelling {
    default Convention convention() {
        return Convention.NEUTRAL;
    }

    enum Simple implements Spelling {
        /** Any text; or booleans, ISO dates and so on as SQL writes them. */
        STANDARD,
        /** Nothing but blanks and words for NULL. This and the rest are TEXT until another value turns up. */
        NO_VALUE,
        /** Only {@code t}, which may be any letter. */
        LONE_TRUE,
        /** Only {@code f} or {@code no}, which may be a sex or a country. */
        LONE_FALSE,
        /** Integers and the like of {@code 12E3}, which may be product codes. */
        CODES,
        /** Integers and the like of {@code 192.168.100.200}. */
        ADDRESSES
    }

    /** Numbers. Between thousands, a space stands for all kinds of space, and an apostrophe for both kinds. */
    record Numeric(Convention convention, char thousands) implements Spelling {
        static final char UNGROUPED = 0;
        static final Numeric STANDARD = new Numeric(Convention.DECIMAL_POINT, UNGROUPED);

        /** Without fractions, a byte that UTF-8 never has. */
        byte decimalSeparator() {
            return (byte) (convention == Convention.NEUTRAL ? -1 : convention == Convention.DECIMAL_POINT ? '.' : ',');
        }
    }

    /** Whatever {@link DateScanner} recognises. */
    record Calendar(Convention convention, boolean allowsShortYears) implements Spelling {}

    /** A format that the user gave. */
    record Pattern(String format) implements Spelling {}
}
