package dev.locust.type;

import static dev.locust.type.ValueWriter.writeAscii;
import static dev.locust.type.ValueWriter.writeClock;
import static dev.locust.type.ValueWriter.writeDigits;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Intervals as PostgreSQL reads and writes them: {@code 1 year 2 mons 3 days 04:05:06}. */
final class IntervalText {
    private static final int MAX_LENGTH = 256;
    private static final String NUMBER = "(?:\\d++\\.?+\\d*+|\\.\\d++)";
    private static final Pattern PART = Pattern.compile("\\G[\\s,]*+(?<sign>[+-]?+)\\s*+(?:"
            + "(?<hours>\\d++):(?<minutes>[0-5]?\\d)(?::(?<seconds>[0-5]?\\d(?:\\.\\d++)?+))?+(?![\\d.])"
            + "|(?<amount>" + NUMBER + ")(?![.:])\\s*+(?<unit>[a-z]*+))");
    private static final Pattern ISO =
            Pattern.compile("p(?=.)(?:(#)y)?(?:(#)m)?(?:(#)w)?(?:(#)d)?(?:t(?=.)(?:(#)h)?(?:(#)m)?(?:(#)s)?)?"
                    .replace("#", "-?" + NUMBER));
    private static final String[] ISO_UNITS = {"year", "month", "week", "day", "hour", "minute", "second"};

    private int months;
    private int days;
    private long micros;

    private IntervalText() {}

    /** Returns null for text that is no interval, and throws ArithmeticException for one that is too long. */
    static @Nullable Interval parse(String text) {
        if (text.length() > MAX_LENGTH) {
            return null;
        }
        String lower = text.toLowerCase(Locale.ROOT);
        boolean ago = lower.endsWith(" ago");
        String parts = lower.substring(lower.startsWith("@") ? 1 : 0, lower.length() - (ago ? " ago".length() : 0));
        IntervalText sum = new IntervalText();
        if (!sum.addIso(parts) && !sum.addParts(parts.strip())) {
            return null;
        }
        return ago
                ? new Interval(Math.negateExact(sum.months), Math.negateExact(sum.days), Math.negateExact(sum.micros))
                : new Interval(sum.months, sum.days, sum.micros);
    }

    private boolean addIso(String text) {
        Matcher iso = ISO.matcher(text);
        if (!iso.matches()) {
            return false;
        }
        for (int i = 0; i < ISO_UNITS.length; i++) {
            if (iso.group(i + 1) != null) {
                add(new BigDecimal(iso.group(i + 1)), ISO_UNITS[i]);
            }
        }
        return true;
    }

    private boolean addParts(String text) {
        Matcher part = PART.matcher(text);
        while (part.find()) {
            String sign = part.group("sign");
            boolean isLast = part.end() == text.length();
            if (part.group("amount") == null) {
                add(new BigDecimal(sign + part.group("hours")), "hour");
                add(new BigDecimal(sign + part.group("minutes")), "minute");
                add(new BigDecimal(part.group("seconds") == null ? "0" : sign + part.group("seconds")), "second");
            } else {
                // A bare number is seconds at the end, and days before a time.
                String bare = isLast ? "second" : text.indexOf(':', part.end()) > 0 ? "day" : "";
                String unit = part.group("unit").isEmpty() ? bare : part.group("unit");
                if (!add(new BigDecimal(sign + part.group("amount")), unit)) {
                    return false;
                }
            }
            if (isLast) {
                return true;
            }
        }
        return false;
    }

    private boolean add(BigDecimal amount, String unitName) {
        CalendarUnit unit = CalendarUnit.named(unitName);
        if (unit == null) {
            return false;
        }
        if (unit.months() >= 12) {
            addMonths(times(amount, unit.months()).setScale(0, RoundingMode.HALF_EVEN));
        } else if (unit.months() > 0) {
            addMonths(times(amount, unit.months()));
        } else if (unit.micros() >= Dates.MICROS_PER_DAY) {
            addDays(times(amount, unit.micros() / Dates.MICROS_PER_DAY));
        } else {
            addMicros(times(amount, unit.micros()));
        }
        return true;
    }

    private void addMonths(BigDecimal amount) {
        months = Math.addExact(months, amount.toBigInteger().intValueExact());
        addDays(times(amount.remainder(BigDecimal.ONE), Interval.DAYS_PER_MONTH));
    }

    private void addDays(BigDecimal amount) {
        days = Math.addExact(days, amount.toBigInteger().intValueExact());
        addMicros(times(amount.remainder(BigDecimal.ONE), Dates.MICROS_PER_DAY));
    }

    private void addMicros(BigDecimal amount) {
        micros =
                Math.addExact(micros, amount.setScale(0, RoundingMode.HALF_EVEN).longValueExact());
    }

    private static BigDecimal times(BigDecimal amount, long factor) {
        return amount.multiply(BigDecimal.valueOf(factor));
    }

    /** With {@code showsPlus}, a part that follows a negative one shows its sign, even a plus. */
    static int write(long high, long low, boolean showsPlus, byte[] out, int start) {
        int months = Interval.monthsOf(low);
        int days = Interval.daysOf(low);
        long micros = Interval.microsOf(high, low);
        int at = writePart(months / 12, " year", false, out, start);
        at = writePart(months % 12, " mon", false, out, at);
        at = writePart(days, " day", showsPlus && months < 0, out, at);
        if (micros == 0 && at > start) {
            return at - 1;
        }
        boolean afterNegative = showsPlus && (days == 0 ? months < 0 : days < 0);
        at = writeAscii(micros < 0 ? "-" : afterNegative ? "+" : "", out, at);
        return writeClock(
                Math.abs(micros / Dates.MICROS_PER_SECOND), Math.abs(micros % Dates.MICROS_PER_SECOND), 6, out, at);
    }

    private static int writePart(long amount, String unit, boolean afterNegative, byte[] out, int start) {
        if (amount == 0) {
            return start;
        }
        int at = writeAscii(amount < 0 ? "-" : afterNegative ? "+" : "", out, start);
        at = writeAscii(unit, out, writeDigits(Math.abs(amount), 1, out, at));
        return writeAscii(amount == 1 ? " " : "s ", out, at);
    }
}
