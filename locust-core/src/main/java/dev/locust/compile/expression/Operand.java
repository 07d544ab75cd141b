package dev.locust.compile.expression;

import dev.locust.batch.Dictionary;
import dev.locust.batch.IntVector;
import dev.locust.batch.Vector;
import dev.locust.column.CodedColumn;
import dev.locust.compile.program.Literal;
import dev.locust.operator.filter.Truths;
import dev.locust.type.OrderKeys;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where a compiled expression's values are while a batch runs, and in which form. */
public sealed interface Operand {
    Type type();

    /** Holds for the selected rows. */
    Range range();

    /** The same value, in its stored form, for every row. */
    record Fixed(Type type, @Nullable Object value) implements Operand {
        public static Fixed of(boolean truth) {
            return new Fixed(Type.BOOLEAN, truth ? 1L : 0L);
        }

        @Override
        public Range range() {
            return value == null ? Range.ONLY_NULL : Range.of(OrderKeys.of(value));
        }

        public boolean isTrue() {
            return value instanceof Long truth && truth == 1;
        }

        public Literal literal() {
            return new Literal(type, value);
        }
    }

    /**
     * Codes and their dictionary.
     *
     * @param source gives the codes; a stored column is unpacked only if this is called
     * @param stored the column whose very codes these are, if any
     */
    record Coded(
            Type type,
            Range range,
            Dictionary dictionary,
            Supplier<IntVector> source,
            @Nullable CodedColumn stored) implements Operand {
        Coded(Type type, Range range, Dictionary dictionary, IntVector codes) {
            this(type, range, dictionary, () -> codes, null);
        }

        public IntVector codes() {
            return source.get();
        }

        /** Other values for the same codes. */
        Coded meaning(Type newType, Range newRange, Dictionary newDictionary) {
            return new Coded(newType, newRange, newDictionary, source, stored);
        }
    }

    /** Values. A wide decimal is in a vector of longs if its range allows. */
    record Plain(Type type, Range range, Vector vector) implements Operand {}

    /**
     * A condition.
     *
     * @param zones tells from a zone's codes whether the condition may be true in it, if that can be told
     */
    record Tested(Range range, Truths truths, @Nullable IntPredicate zones) implements Operand {
        @Override
        public Type type() {
            return Type.BOOLEAN;
        }
    }
}
