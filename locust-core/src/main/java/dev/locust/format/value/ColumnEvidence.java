package dev.locust.format.value;

import dev.locust.format.FileColumn;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The types and spellings that hold every value of a column seen so far, for one thread. Values only take candidates
 * away, so it does not matter in what order, or how often, they are added and merged.
 */
public final class ColumnEvidence {
    private static final int MAX_EXAMPLE_BYTES = 100;

    private final Candidates candidates;
    private final Set<Convention> favoured = EnumSet.noneOf(Convention.class);
    private long left;

    /** The first value that depends on a convention, or failing that the first value. */
    private String example = "";

    private boolean exampleNeedsConvention;
    private @Nullable FieldParser parser;

    /** @param column null if the values alone decide */
    public ColumnEvidence(ValueOptions options, @Nullable FileColumn column) {
        this(options.candidates(column));
    }

    private ColumnEvidence(Candidates candidates) {
        this.candidates = candidates;
        this.left = candidates.all;
    }

    public ColumnEvidence copy() {
        ColumnEvidence copy = new ColumnEvidence(candidates);
        copy.merge(this);
        return copy;
    }

    /** Adds evidence that was started with the same options and column. */
    public void merge(ColumnEvidence other) {
        left &= other.left;
        favoured.addAll(other.favoured);
        if (example.isEmpty() || (other.exampleNeedsConvention && !exampleNeedsConvention)) {
            example = other.example;
            exampleNeedsConvention = other.exampleNeedsConvention;
        }
    }

    /** Whether no further value can change the decision. */
    public boolean isFinal() {
        return (left & ~candidates.texts) == 0 || (candidates.isDeclared && Long.bitCount(candidates.all) == 1);
    }

    public void add(FieldSpans fields) {
        for (int row = 0; row < fields.count() && !isFinal(); row++) {
            int index = fields.index(row);
            int start = fields.starts()[index];
            int end = fields.ends()[index];
            if (start < end || fields.isQuoted().test(index)) {
                add(fields.bytes(), start, end);
            }
        }
    }

    /** Adds one field, which is the empty string if it is empty. The array is padded as for {@link FieldSpans}. */
    public void add(byte[] bytes, int start, int end) {
        long open = left & ~candidates.anyText;
        if (isFinal() || (start < end && !example.isEmpty() && allHoldPlainly(open, bytes, start, end))) {
            return;
        }
        if (parser == null) {
            parser = new FieldParser(candidates.options);
        }
        if (!parser.select(bytes, start, end)) {
            return;
        }
        long holding = holding(open, parser);
        // What no spelling explains is a bad row, and says nothing about the others.
        if (holding == 0 && candidates.isDeclared && holding(candidates.all & ~open, parser) == 0) {
            return;
        }
        left = holding | candidates.anyText;
        if (holding != 0 && !exampleNeedsConvention && end - start <= MAX_EXAMPLE_BYTES) {
            exampleNeedsConvention = (holding & candidates.neutral) == 0;
            example = exampleNeedsConvention || example.isEmpty() ? parser.text() : example;
        }
    }

    private boolean allHoldPlainly(long open, byte[] bytes, int start, int end) {
        if ((open & ~candidates.holdFractions) == 0) {
            return PlainValues.decimal(bytes, start, end, (byte) '.') != PlainValues.NONE
                    || PlainValues.isLongFraction(bytes, start, end);
        }
        if ((open & ~candidates.holdIntegers) == 0) {
            return PlainValues.integer(bytes, start, end) != PlainValues.NONE;
        }
        if ((open & ~candidates.holdTimestamps) == 0) {
            return PlainValues.micros(bytes, start, end) != PlainValues.NONE;
        }
        return (open & ~candidates.holdDates) == 0 && PlainValues.date(bytes, start, end) != PlainValues.NONE;
    }

    private long holding(long set, FieldParser field) {
        long holding = 0;
        for (long untried = set; untried != 0; untried &= untried - 1) {
            Candidates.Candidate each = candidates.first(untried);
            boolean holds = candidates.isDeclared
                    ? field.isSpelled(each.spelling())
                    : field.readInferred(each.type(), each.spelling());
            holding |= holds ? Long.lowestOneBit(untried) : 0;
        }
        return holding;
    }

    /**
     * Lets the columns of one file's sample settle each other's doubts: beside {@code 0,5}, a column of {@code 1.234}
     * holds thousands. Call it once, before any copies are made, so that a column reads the same whichever are read.
     */
    public static void shareConventions(List<ColumnEvidence> columns) {
        Set<Convention> agreed = agreed(columns);
        columns.forEach(column -> column.favoured.addAll(agreed));
    }

    public Reading decide() {
        return choose(left, favoured);
    }

    /** For one column of several files: a reading for each file, all of one type, but each in its own spelling. */
    public static List<Reading> decideTogether(List<ColumnEvidence> files) {
        Set<Convention> agreed = agreed(files);
        List<Reading> own = files.stream()
                .map(file -> file.choose(file.left, file.favouring(agreed)))
                .toList();
        if (own.stream().map(Reading::type).distinct().count() <= 1
                && own.stream().noneMatch(Reading::isAnyText)) {
            return own;
        }
        for (Type type : files.getFirst().candidates.types()) {
            List<Reading> joined = new ArrayList<>();
            for (int i = 0; i < files.size() && !type.equals(Type.TEXT); i++) {
                ColumnEvidence file = files.get(i);
                Reading alone = own.get(i);
                long set = file.left
                        & file.candidates.where(each -> each.type().equals(type)
                                && (alone.isAmbiguous() || !each.convention().contradicts(alone.convention())));
                if (set != 0) {
                    Reading reading = file.choose(set, file.favouring(agreed));
                    joined.add(alone.isAmbiguous() ? reading.ambiguous() : reading);
                }
            }
            if (joined.size() == files.size()) {
                return joined;
            }
        }
        return files.stream().map(file -> file.reading(file.candidates.anyText)).toList();
    }

    /** The conventions that some of these prove, and none disproves. */
    private static Set<Convention> agreed(List<ColumnEvidence> columns) {
        Set<Convention> proven = EnumSet.noneOf(Convention.class);
        for (ColumnEvidence column : columns) {
            Convention convention = column.choose(column.left, Set.of()).convention();
            if (column.exampleNeedsConvention && column.left != 0 && (column.left & column.rivalsOf(convention)) == 0) {
                proven.add(convention);
            }
        }
        return proven.stream()
                .filter(each -> proven.stream().noneMatch(each::contradicts))
                .collect(Collectors.toSet());
    }

    private Set<Convention> favouring(Set<Convention> elsewhere) {
        return Stream.concat(
                        favoured.stream(),
                        elsewhere.stream().filter(each -> favoured.stream().noneMatch(each::contradicts)))
                .collect(Collectors.toSet());
    }

    /** The first that needs no guess, or else the first. It is ambiguous if an equally good one contradicts it. */
    private Reading choose(long set, Set<Convention> likely) {
        if (set == 0) {
            // A declared column in a mix of spellings.
            return reading(candidates.all);
        }
        if ((set & ~candidates.texts) == 0) {
            return reading(candidates.anyText);
        }
        long open = set & ~candidates.anyText;
        long safe = open
                & candidates.where(each -> each.convention() == Convention.NEUTRAL
                        || likely.contains(each.convention())
                        || (candidates.options.assumesDecimalPoint
                                && each.spelling().equals(Spelling.Numeric.STANDARD)));
        long best = safe == 0 ? open : safe;
        if ((best & rivalsOf(candidates.first(best).convention())) == 0) {
            return reading(best);
        }
        long neutral = best & candidates.neutral;
        return neutral == 0 ? reading(best).ambiguous() : reading(neutral);
    }

    private long rivalsOf(Convention convention) {
        return candidates.where(each -> each.convention().contradicts(convention));
    }

    private Reading reading(long set) {
        return new Reading(candidates, candidates.first(set), false, example);
    }
}
