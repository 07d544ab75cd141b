package dev.locust.format.csv.layout;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What a cell resembles. This is looser than a type, as it only has to tell names from values. */
public enum Look {
    /** Nothing, or a usual word for it. */
    EMPTY,
    NUMBER,
    TIME,
    TRUTH,
    WORD;

    private static final int MAX_VALUE_CHARS = 48;
    private static final String MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\\.?";
    private static final Pattern NUMBERS =
            Pattern.compile("[-+\u2212(]?[$€£]?[-+]?[.,]?\\d([\\d.,'\\h]*\\d)?\\.?(e[-+]?\\d+)?\\h?[%$€£)]?");
    private static final Pattern TIMES =
            Pattern.compile("(\\d{1,4}[-/.]\\d{1,2}[-/.]\\d{1,4}|\\d{4}-\\d\\d|\\d\\d?:\\d\\d" + "|\\d\\d?[-/ ]" + MONTH
                    + "[-/ ]\\d{2,4}|" + MONTH + " \\d\\d?,? \\d{4})([t :,z+][-+\\d:., zapmutcg]*)?");
    private static final Set<String> NOTHING = Set.of("", "-", "na", "n/a", "#n/a", "nan", "null", "\\n");

    public static Look of(String cell) {
        if (cell.length() > MAX_VALUE_CHARS) {
            return cell.isBlank() ? EMPTY : WORD;
        }
        String text = cell.strip().toLowerCase(Locale.ROOT);
        if (NOTHING.contains(text)) {
            return EMPTY;
        }
        if (text.equals("true") || text.equals("false")) {
            return TRUTH;
        }
        return TIMES.matcher(text).matches() ? TIME : NUMBERS.matcher(text).matches() ? NUMBER : WORD;
    }

    public boolean isValue() {
        return this != EMPTY && this != WORD;
    }
}
