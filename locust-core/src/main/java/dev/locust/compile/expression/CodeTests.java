package dev.locust.compile.expression;

import dev.locust.batch.Dictionary;
import dev.locust.batch.IntVector;
import dev.locust.column.CodedColumn;
import dev.locust.compile.expression.Operand.Coded;
import dev.locust.compile.expression.Operand.Fixed;
import dev.locust.compile.expression.Operand.Tested;
import dev.locust.compile.program.Phrase;
import dev.locust.operator.Operator;
import dev.locust.operator.filter.CodeLookup;
import dev.locust.operator.filter.CodeRange;
import dev.locust.operator.filter.Truths;
import dev.locust.plan.ComparisonOperator;
import dev.locust.type.OrderKeys;
import dev.locust.type.Range;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Conditions on codes. The constant is translated, and the column stays as it is. */
final class CodeTests {
    private CodeTests() {}

    /** Compares the values of an ordered dictionary with a constant that is not NULL. */
    static Operand compare(Coded coded, ComparisonOperator operator, Fixed constant, Scope scope) {
        Object value = Objects.requireNonNull(constant.value());
        int firstEqual = firstCode(coded.dictionary(), value, 0);
        int firstGreater = firstCode(coded.dictionary(), value, 1);
        int maxCode = coded.dictionary().maxCode();
        Phrase reason = new Phrase("  (value %s %s)", operator.symbol(), constant.literal());
        return switch (operator) {
            case EQUAL -> range(coded, firstEqual, firstGreater - 1, false, reason, scope);
            case NOT_EQUAL -> range(coded, firstEqual, firstGreater - 1, true, reason, scope);
            case LESS -> range(coded, 0, firstEqual - 1, false, reason, scope);
            case LESS_OR_EQUAL -> range(coded, 0, firstGreater - 1, false, reason, scope);
            case GREATER -> range(coded, firstGreater, maxCode, false, reason, scope);
            case GREATER_OR_EQUAL -> range(coded, firstEqual, maxCode, false, reason, scope);
        };
    }

    /** Tests the values of an ordered dictionary against a list. */
    static Operand in(Coded coded, List<Object> values, Scope scope) {
        BitSet codes = new BitSet();
        for (Object value : values) {
            codes.set(firstCode(coded.dictionary(), value, 0), firstCode(coded.dictionary(), value, 1));
        }
        return matching(coded, codes::get, scope);
    }

    /** True for the codes that pass. It is a range test if those are adjacent, and otherwise a lookup. */
    static Operand matching(Coded coded, IntPredicate passes, Scope scope) {
        byte[] table = new byte[coded.dictionary().maxCode() + 1];
        int first = table.length;
        int last = -1;
        int count = 0;
        for (int code = 0; code < table.length; code++) {
            if (passes.test(code)) {
                table[code] = 1;
                first = Math.min(first, code);
                last = code;
                count++;
            }
        }
        if (count >= last - first + 1) {
            return range(coded, first, last, false, new Phrase(""), scope);
        }
        IntVector codes = coded.codes();
        Truths truths = scope.program().newTruths();
        Operator lookup = new CodeLookup(codes, table, scope.rows(), truths);
        scope.program().add(lookup, truths, "%s is one of %s matching entries of %s", codes, count, table.length);
        return new Tested(outcomes(coded), truths, zonesWith(coded.stored(), first, last));
    }

    private static Operand range(Coded coded, int min, int max, boolean negated, Phrase reason, Scope scope) {
        boolean none = min > max;
        boolean all = min == 0 && max == coded.dictionary().maxCode();
        if ((none || all) && !coded.range().nullable()) {
            return Fixed.of(all != negated);
        }
        IntVector codes = coded.codes();
        Truths truths = scope.program().newTruths();
        String line = min == max ? (negated ? "is not %s" : "is %s") : negated ? "not in %s..%s" : "in %s..%s";
        scope.program()
                .add(
                        new CodeRange(codes, min, max, negated, scope.rows(), truths),
                        truths,
                        "%s %s%s",
                        codes,
                        new Phrase(line, min, max),
                        reason);
        CodedColumn stored = coded.stored();
        IntPredicate zones = negated && stored != null
                ? zone -> stored.zoneMinCode(zone) < min || stored.zoneMaxCode(zone) > max
                : zonesWith(stored, min, max);
        return new Tested(outcomes(coded), truths, zones);
    }

    private static @Nullable IntPredicate zonesWith(@Nullable CodedColumn stored, int min, int max) {
        return stored == null
                ? null
                : zone -> Math.max(min, stored.zoneMinCode(zone)) <= Math.min(max, stored.zoneMaxCode(zone));
    }

    private static Range outcomes(Coded coded) {
        return new Range(0, 1, coded.range().nullable());
    }

    /** The code of a value in an ordered dictionary, or -1. */
    static int codeOf(Dictionary dictionary, Object value) {
        int code = firstCode(dictionary, value, 0);
        return code < firstCode(dictionary, value, 1) ? code : -1;
    }

    /** The first code whose value compares with the given one as at least {@code order}; one past the last if none. */
    private static int firstCode(Dictionary dictionary, Object value, int order) {
        int low = 0;
        int high = dictionary.maxCode() + 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (compareStored(Objects.requireNonNull(dictionary.valueAt(middle)), value) < order) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    static int compareStored(Object left, Object right) {
        if (left instanceof String text) {
            return Arrays.compareUnsigned(
                    text.getBytes(StandardCharsets.UTF_8), ((String) right).getBytes(StandardCharsets.UTF_8));
        }
        if (left instanceof BigInteger || right instanceof BigInteger) {
            return widen(left).compareTo(widen(right));
        }
        return Long.compare(OrderKeys.of(left), OrderKeys.of(right));
    }

    private static BigInteger widen(Object number) {
        return number instanceof Long narrow ? BigInteger.valueOf(narrow) : (BigInteger) number;
    }
}
