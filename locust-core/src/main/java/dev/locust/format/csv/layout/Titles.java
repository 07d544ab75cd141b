package dev.locust.format.csv.layout;

import java.util.List;

/**
 * Finds the lines above a table. A header with too few or too many names must not be taken for one, so it takes more
 * than another number of fields: the lines must be plainly titles, or what follows them plainly a header.
 */
final class Titles {
    private static final int MAX_TITLES = 100;

    private Titles() {}

    /** How many of the sample's lines come before the table. */
    static int count(Sample sample) {
        int header = plainHeader(sample);
        return header >= 0 ? header : plainTitles(sample);
    }

    /** The first line of names that stands right above values, and is fuller than those before it; or -1. */
    private static int plainHeader(Sample sample) {
        int fullest = 0;
        for (int i = 0; i < Math.min(MAX_TITLES, sample.lines.size()) && fullest < sample.extent; i++) {
            Line line = sample.lines.get(i);
            if (!sample.fits(line) || startsWithHash(line)) {
                continue;
            }
            if (line.filled > fullest
                    && line.filled >= Math.min(2, sample.extent)
                    && !line.hasValues()
                    && sample.isTableFrom(i)
                    && sample.labelsValues(i)
                    && sample.lines.get(i + 1).hasValues()
                    && !isNextFuller(sample, i)) {
                return i;
            }
            fullest = Math.max(fullest, line.filled);
        }
        return -1;
    }

    /** As a header that has some years among its names is below a row of group names. */
    private static boolean isNextFuller(Sample sample, int index) {
        return sample.labelsValues(index + 1) && sample.lines.get(index + 1).filled > sample.lines.get(index).filled;
    }

    private static int plainTitles(Sample sample) {
        List<Line> lines = sample.lines;
        int comments = 0;
        while (comments < lines.size() - 1 && isComment(sample, comments)) {
            comments++;
        }
        int count = comments;
        while (count < Math.min(MAX_TITLES, lines.size() - 1) && isLoneCell(sample, lines.get(count))) {
            count++;
        }
        if (count == comments || !sample.isTableFrom(count)) {
            return comments;
        }
        Line first = lines.get(count);
        boolean isSetApart = first.followsBlank || lines.get(count - 1).filled == 0;
        boolean hasNames =
                first.filled >= sample.extent - 1 && (!first.hasValues() || FirstRow.hasPeriods(sample.from(count)));
        boolean mightBeColumn = first.isSpaced
                || (sample.extent == 2 && !lines.get(comments).cell(0).contains(" "));
        boolean isShort = count - comments < lines.size() - count;
        boolean hasText = lines.subList(0, count).stream().anyMatch(line -> line.filled > 0);
        return (isSetApart && (hasText || hasNames)) || (hasNames && isShort && !mightBeColumn) ? count : comments;
    }

    /** A header may start with a hash too, and so may a value. */
    private static boolean isComment(Sample sample, int index) {
        Line line = sample.lines.get(index);
        Line next = sample.lines.get(index + 1);
        if (!startsWithHash(line)) {
            return false;
        }
        boolean isProse = line.cell(0).startsWith("# ");
        if (sample.extent <= 1) {
            return isProse && !next.hasValues();
        }
        return !sample.fits(line)
                || line.filled == 1
                || (isProse && next.cell(0).startsWith("# "))
                || (index + 2 < sample.lines.size()
                        && startsWithHash(next)
                        && !next.hasValues()
                        && isAboveValues(sample, index));
    }

    /** Whether the run of lines with a hash ends in a header. */
    private static boolean isAboveValues(Sample sample, int index) {
        int last = index;
        while (last + 1 < sample.lines.size() && startsWithHash(sample.lines.get(last + 1))) {
            last++;
        }
        return sample.labelsValues(last);
    }

    private static boolean isLoneCell(Sample sample, Line line) {
        return sample.extent > 1 && line.extent <= 1 && !line.hasValues();
    }

    private static boolean startsWithHash(Line line) {
        return line.cell(0).startsWith("#");
    }
}
