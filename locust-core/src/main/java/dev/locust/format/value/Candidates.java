package dev.locust.format.value;

import dev.locust.format.FileColumn;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The types and spellings that a column may have, in order of preference. A set of them is a bit for each. */
final class Candidates {
    private static final List<Type> TIMES = List.of(Type.DATE, Type.TIMESTAMP, Type.TIMESTAMP_NANOS);

    record Candidate(Type type, Spelling spelling) {
        Convention convention() {
            return spelling.convention();
        }

        boolean isText() {
            return type.kind() == Type.Kind.TEXT;
        }
    }

    final ValueOptions options;
    final @Nullable FileColumn column;
    final boolean isDeclared;
    final long all;

    /** The TEXT that holds any value, unless another type is declared. */
    final long anyText;

    final long texts;
    final long neutral;

    // Those that hold every value that PlainValues reads.
    final long holdIntegers;
    final long holdFractions;
    final long holdDates;
    final long holdTimestamps;

    private final List<Candidate> list = new ArrayList<>();

    Candidates(ValueOptions options, @Nullable FileColumn column) {
        this.options = options;
        this.column = column;
        this.isDeclared = column != null && !column.mayWiden();
        if (column == null || column.type().equals(Type.NULL)) {
            addInferred();
        } else if (isDeclared) {
            addDeclared(column.type());
        } else {
            addFrom(column.type());
        }
        if (list.isEmpty() || !isDeclared) {
            add(Type.TEXT, Spelling.Simple.STANDARD);
        }
        all = where(_ -> true);
        texts = where(Candidate::isText);
        neutral = where(each -> each.convention() == Convention.NEUTRAL);
        anyText = where(new Candidate(Type.TEXT, Spelling.Simple.STANDARD)::equals);
        long numbers = where(each -> each.spelling() instanceof Spelling.Numeric);
        long doubles = isDeclared ? numbers : where(each -> each.type().equals(Type.DOUBLE));
        holdIntegers = numbers
                | where(each ->
                        each.spelling() == Spelling.Simple.CODES || each.spelling() == Spelling.Simple.ADDRESSES);
        holdFractions = doubles & where(each -> each.convention() == Convention.DECIMAL_POINT);
        holdDates = where(each -> TIMES.contains(each.type()) && !(each.spelling() instanceof Spelling.Pattern));
        holdTimestamps = holdDates & where(each -> isDeclared || !each.type().equals(Type.DATE));
    }

    /** The first of a set. */
    Candidate first(long set) {
        return list.get(Long.numberOfTrailingZeros(set));
    }

    long where(Predicate<Candidate> test) {
        long set = 0;
        for (int i = 0; i < list.size(); i++) {
            set |= test.test(list.get(i)) ? 1L << i : 0;
        }
        return set;
    }

    List<Type> types() {
        return list.stream().map(Candidate::type).distinct().toList();
    }

    private void addInferred() {
        if (options.isAllText) {
            return;
        }
        add(Type.TEXT, Spelling.Simple.NO_VALUE);
        if (!options.detectsSpellings) {
            addTimes(TIMES);
            return;
        }
        if (!options.hasBooleanWords()) {
            add(Type.TEXT, Spelling.Simple.LONE_TRUE);
            add(Type.TEXT, Spelling.Simple.LONE_FALSE);
        }
        add(Type.BOOLEAN, Spelling.Simple.STANDARD);
        // Before the numbers, which a format such as %Y%m%d resembles.
        addTimes(TIMES);
        add(Type.BIGINT, new Spelling.Numeric(Convention.NEUTRAL, Spelling.Numeric.UNGROUPED));
        add(Type.TEXT, Spelling.Simple.CODES);
        if (options.thousands == null) {
            add(Type.TEXT, Spelling.Simple.ADDRESSES);
        }
        addGroupedIntegers();
        addFractions(Type.DOUBLE);
    }

    private void addDeclared(Type type) {
        if (type.isNumber()) {
            addFractions(type);
        } else if (TIMES.contains(type)) {
            addTimes(List.of(type));
        } else {
            add(type, Spelling.Simple.STANDARD);
        }
    }

    private void addFrom(Type narrowest) {
        if (narrowest.equals(Type.BIGINT)) {
            add(Type.BIGINT, new Spelling.Numeric(Convention.NEUTRAL, Spelling.Numeric.UNGROUPED));
            addGroupedIntegers();
            addFractions(Type.DOUBLE);
        } else if (narrowest.equals(Type.DOUBLE)) {
            addFractions(Type.DOUBLE);
        } else if (TIMES.contains(narrowest)) {
            addTimes(TIMES.subList(TIMES.indexOf(narrowest), TIMES.size()));
        } else if (!narrowest.equals(Type.TEXT)) {
            add(narrowest, Spelling.Simple.STANDARD);
        }
    }

    private void addGroupedIntegers() {
        addNumbers(Type.BIGINT, Convention.DECIMAL_POINT, ",");
        addNumbers(Type.BIGINT, Convention.DECIMAL_COMMA, ".");
        addNumbers(Type.BIGINT, Convention.NEUTRAL, " '_");
    }

    private void addFractions(Type type) {
        addNumbers(type, Convention.DECIMAL_POINT, "\0, '_");
        addNumbers(type, Convention.DECIMAL_COMMA, "\0. '_");
        addNumbers(type, Convention.NEUTRAL, "\0 '_");
    }

    private void addNumbers(Type type, Convention convention, String separators) {
        if (options.decimals != null && options.decimals.contradicts(convention)) {
            return;
        }
        for (int i = 0; i < separators.length(); i++) {
            char thousands = separators.charAt(i);
            Spelling.Numeric spelling = new Spelling.Numeric(convention, thousands);
            // 2021_001 is a name, so an underscore has to be asked for.
            boolean isAllowed = options.thousands == null ? thousands != '_' : thousands == options.thousands;
            if (options.detectsSpellings
                    ? isAllowed || thousands == Spelling.Numeric.UNGROUPED
                    : spelling.equals(Spelling.Numeric.STANDARD)) {
                add(type, spelling);
            }
        }
    }

    private void addTimes(List<Type> types) {
        for (Type type : types) {
            options.dateFormats.forEach(format -> add(type, new Spelling.Pattern(format)));
            add(type, Spelling.Simple.STANDARD);
            if (options.dateOrder != null) {
                add(type, new Spelling.Calendar(options.dateOrder, true));
            } else if (options.detectsSpellings && options.dateFormats.isEmpty()) {
                add(type, new Spelling.Calendar(Convention.NEUTRAL, isDeclared));
                add(type, new Spelling.Calendar(Convention.DAY_FIRST, isDeclared));
                add(type, new Spelling.Calendar(Convention.MONTH_FIRST, isDeclared));
                if (isDeclared) {
                    add(type, new Spelling.Calendar(Convention.YEAR_FIRST, true));
                }
            }
        }
    }

    private void add(Type type, Spelling spelling) {
        list.add(new Candidate(type, spelling));
    }
}
