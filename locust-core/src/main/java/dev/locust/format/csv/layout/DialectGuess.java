package dev.locust.format.csv.layout;

import dev.locust.format.csv.token.Dialect;
import dev.locust.runtime.StatementContext;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the start of a file in each likely dialect, and takes the one in which it looks most like a table. */
final class DialectGuess {
    /** In order of preference. */
    private static final List<String> DELIMITERS = List.of(",", "\t", ";", "|");

    /** Within a cell, a sign that it has not been split where it should. Prose has a space after its commas. */
    private static final Pattern STRAY_DELIMITER = Pattern.compile("[\t;|]|,(?! )");

    private static final Pattern PROSE = Pattern.compile("(?:[^,]++|, )*+");
    private static final int TIDY_LINES = 8;

    private final CsvSettings settings;
    private final byte[] head;
    private final String text;
    private final boolean isWholeFile;
    private final StatementContext context;

    private record Trial(Dialect dialect, Sample sample) {
        long usualLines() {
            return sample.usual().filter(line -> !line.hasBadQuotes()).count();
        }

        double consistency() {
            return (double) usualLines() / Math.max(1, sample.lines.size());
        }

        long badQuotes() {
            return sample.lines.stream().filter(Line::hasBadQuotes).count();
        }

        long quotedLines() {
            return sample.lines.stream().filter(line -> line.quotedCount > 0).count();
        }
    }

    DialectGuess(CsvSettings settings, byte[] head, boolean isWholeFile, StatementContext context) {
        this.settings = settings;
        this.head = head;
        this.text = new String(head, StandardCharsets.ISO_8859_1);
        this.isWholeFile = isWholeFile;
        this.context = context;
    }

    Dialect choose(@Nullable String delimiter) throws IOException {
        Dialect base = new Dialect(
                Objects.requireNonNullElse(delimiter, ","),
                Objects.requireNonNullElse(settings.quote(), "\""),
                Objects.requireNonNullElse(settings.escape(), ""),
                settings.comment(),
                Objects.requireNonNullElse(settings.trims(), false));
        if (delimiter != null) {
            return refine(base).dialect();
        }
        Trial standard = refine(base);
        Trial best = standard;
        for (String other : DELIMITERS.subList(1, DELIMITERS.size())) {
            if (text.contains(other) && !other.equals(base.quote())) {
                Trial trial = refine(base.withDelimiter(other));
                best = score(trial) > score(best) ? trial : best;
            }
        }
        List<Line> lines = best.sample().lines;
        boolean startsWithOneField = !lines.isEmpty()
                && lines.get(settings.skip() == null ? Titles.count(best.sample()) : 0)
                                .width()
                        == 1;
        return startsWithOneField ? forOneColumn(best, standard, base) : best.dialect();
    }

    /** A file of one column needs no quotes around its commas. Rows of several values under one name are an error. */
    private Dialect forOneColumn(Trial best, Trial standard, Dialect base) {
        List<String> withCommas = standard.sample().lines.stream()
                .filter(line -> line.width() > 1)
                .map(line -> String.join(standard.dialect().trims() ? ", " : ",", line.cells))
                .toList();
        boolean hasOnlyInnerCommas = !withCommas.isEmpty()
                && withCommas.stream()
                        .allMatch(line ->
                                Look.of(line).isValue() || PROSE.matcher(line).matches());
        Sample sample = best.sample();
        boolean hasRows =
                sample.width > 1 && sample.isTableFrom(1) && sample.lines.get(1).hasValues();
        if (hasRows && (!best.equals(standard) || !hasOnlyInnerCommas)) {
            return best.dialect();
        }
        return hasOnlyInnerCommas ? base.withDelimiter("") : standard.dialect();
    }

    /** Mostly how many lines have the same number of fields, and then how well the first of them splits. */
    private static double score(Trial trial) {
        Sample sample = trial.sample();
        if (sample.width == 1) {
            return 0;
        }
        List<Line> first = sample.usual().limit(TIDY_LINES).toList();
        boolean leavesOutHeader = !first.getFirst().equals(sample.lines.getFirst())
                && first.getFirst().hasValues();
        return trial.consistency()
                + 0.5 * tidiness(first.getFirst())
                + 0.1
                        * first.stream()
                                .mapToDouble(DialectGuess::tidiness)
                                .average()
                                .orElse(0)
                + (trial.dialect().delimiter().equals("\t") ? 0.2 : 0)
                - (leavesOutHeader ? 0.15 : 0);
    }

    private static double tidiness(Line line) {
        long tidy = IntStream.range(0, line.width())
                .filter(field -> !STRAY_DELIMITER.matcher(line.cell(field)).find()
                        || line.look(field).isValue())
                .count();
        return Math.min(1, (double) (tidy + line.quotedCount) / line.width());
    }

    /** Leaves RFC 4180 only where the sample speaks against it. */
    private Trial refine(Dialect base) throws IOException {
        Trial best = attempt(base);
        String delimiter = base.delimiter();
        if (settings.trims() == null && !delimiter.isBlank() && text.contains(delimiter + " ")) {
            Trial trimmed = attempt(base.trimming());
            List<Line> filled =
                    trimmed.sample().usual().filter(line -> line.filled > 0).toList();
            boolean isSpaced = !filled.isEmpty()
                    && filled.getFirst().isSpaced
                    && filled.stream().noneMatch(line -> line.isTight);
            best = isSpaced ? trimmed : best;
        }
        if (settings.escape() == null && best.badQuotes() > 0 && text.contains("\\" + base.quote())) {
            Trial escaped = attempt(best.dialect().withEscape("\\"));
            best = escaped.badQuotes() == 0 ? escaped : best;
        }
        if (settings.quote() != null) {
            return best;
        }
        if (best.quotedLines() == 0
                && text.contains("'")
                && !delimiter.contains("'")
                && !base.escape().equals("'")) {
            Trial single = attempt(best.dialect().withQuote("'"));
            boolean isThroughout =
                    single.quotedLines() >= Math.max(2, single.sample().lines.size() - 1);
            boolean mendsRows = single.quotedLines() > 0 && single.consistency() > best.consistency();
            best = single.badQuotes() == 0 && (isThroughout || mendsRows) ? single : best;
        }
        // Tab-separated values often have no quoting at all.
        boolean isUnquoted = delimiter.equals("\t") && best.badQuotes() > 0 && best.quotedLines() <= best.badQuotes();
        return isUnquoted ? attempt(best.dialect().withQuote("")) : best;
    }

    private Trial attempt(Dialect dialect) throws IOException {
        Sample sample =
                Sample.read(new ByteArrayInputStream(head), Place.START, dialect, StandardCharsets.UTF_8, context);
        List<Line> whole = sample.lines.stream()
                .takeWhile(line -> isWholeFile || line.fault == null || !line.fault.isUnclosedQuote())
                .toList();
        return new Trial(dialect, new Sample(whole));
    }
}
