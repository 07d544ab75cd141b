package dev.locust.compile.expression;

import dev.locust.batch.Batch;
import dev.locust.batch.Dictionary;
import dev.locust.batch.DoubleVector;
import dev.locust.batch.IntVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.compile.expression.Operand.Coded;
import dev.locust.compile.expression.Operand.Fixed;
import dev.locust.compile.expression.Operand.Plain;
import dev.locust.compile.expression.Operand.Tested;
import dev.locust.compile.program.Phrase;
import dev.locust.compile.program.Program;
import dev.locust.operator.Operator;
import dev.locust.operator.filter.LongRange;
import dev.locust.operator.filter.Truths;
import dev.locust.operator.project.Decode;
import dev.locust.operator.project.FillNulls;
import dev.locust.operator.project.Narrow;
import dev.locust.operator.project.Resize;
import dev.locust.operator.project.ToOrderKeys;
import dev.locust.operator.project.TruthCodes;
import dev.locust.type.OrderKeys;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Converts an operand to the form that an operator needs, adding steps to the program if it is in another. */
public final class Forms {
    private record Conversion(Operand operand, Class<?> to) {}

    private Forms() {}

    /** The plain vector of the operand's type. */
    public static Vector plain(Operand operand, Scope scope) {
        return switch (operand.type().form()) {
            case LONG -> longs(operand, scope);
            case WIDE -> wide(operand, scope);
            case DOUBLE -> convert(operand, scope, DoubleVector.class, () -> new DoubleVector(Batch.SIZE));
            case TEXT -> convert(operand, scope, TextVector.class, () -> new TextVector(Batch.SIZE));
        };
    }

    /** As {@link #plain}, but in 64 bits wherever the range allows. */
    public static Vector narrowest(Operand operand, Scope scope) {
        return fitsLong(operand) ? longs(operand, scope) : plain(operand, scope);
    }

    /** Whether the operand is a whole number that surely fits a long. */
    static boolean fitsLong(Operand operand) {
        return operand.type().isIntegral() && operand.type().hasExactKeys(operand.range());
    }

    /** For an operand that {@link #fitsLong}. */
    static LongVector longs(Operand operand, Scope scope) {
        if (operand instanceof Coded coded
                && operand.type().form() == Type.Form.WIDE
                && coded.dictionary() instanceof Dictionary.Listed) {
            return longs(new Plain(operand.type(), operand.range(), wide(operand, scope)), scope);
        }
        return convert(operand, scope, LongVector.class, () -> new LongVector(Batch.SIZE));
    }

    static WideVector wide(Operand operand, Scope scope) {
        if (operand.type().form() == Type.Form.LONG && !(operand instanceof Plain || operand instanceof Fixed)) {
            return wide(new Plain(operand.type(), operand.range(), longs(operand, scope)), scope);
        }
        return convert(
                operand,
                scope,
                WideVector.class,
                () -> new WideVector(Batch.SIZE, !operand.type().isIntegral()));
    }

    /** Longs that compare as the operand does: for a number, though one of 128 bits may saturate. */
    static LongVector orderKeys(Operand operand, Scope scope) {
        if (fitsLong(operand)) {
            return longs(operand, scope);
        }
        return scope.once(new Conversion(operand, OrderKeys.class), LongVector.class, () -> {
            Vector values = plain(operand, scope);
            LongVector keys = scope.program().newLongs("key", Type.BIGINT);
            scope.program().add(new ToOrderKeys(values, scope.rows(), keys), keys, "%s as ordered bits", values);
            return keys;
        });
    }

    private static <V extends Vector> V convert(Operand operand, Scope scope, Class<V> kind, Supplier<V> empty) {
        if (operand instanceof Plain plain && kind.isInstance(plain.vector())) {
            return kind.cast(plain.vector());
        }
        return scope.once(new Conversion(operand, kind), kind, () -> {
            V out = empty.get();
            fill(out, operand, scope);
            return out;
        });
    }

    private static void fill(Vector out, Operand operand, Scope scope) {
        Program program = scope.program();
        switch (operand) {
            case Fixed fixed -> {
                program.name(out, fixed.literal(), fixed.type());
                Object value = fixed.value();
                out.fill(
                        out instanceof LongVector && value instanceof BigInteger wide
                                ? (Object) wide.longValue()
                                : value);
            }
            case Coded coded -> {
                IntVector codes = coded.codes();
                program.name(out, "value", coded.type());
                program.add(new Decode(codes, coded.dictionary(), scope.rows(), out), out, "%s", meaning(coded));
            }
            case Plain plain -> {
                program.name(out, "value", plain.type());
                String line = out instanceof WideVector ? "%s in 128 bits" : "%s in 64 bits";
                program.add(new Resize(plain.vector(), scope.rows(), out), out, line, plain.vector());
            }
            case Tested tested -> fill(out, truthCodes(tested, scope), scope);
        }
    }

    /** How the values follow from the codes, as an argument for a step's line. */
    public static Phrase meaning(Coded coded) {
        return switch (coded.dictionary()) {
            case Dictionary.Linear linear -> Phrase.linear(coded.codes(), linear.step(), linear.base());
            case Dictionary.Scaled(Dictionary.Linear units, double divisor) ->
                new Phrase("(%s) / %s", Phrase.linear(coded.codes(), units.step(), units.base()), (long) divisor);
            case Dictionary.Listed listed -> new Phrase("entry %s of %s", coded.codes(), listed.maxCode() + 1);
        };
    }

    /** The operand as codes, if it has them already or is a whole number with at most so many possible values. */
    public static @Nullable Coded coded(Operand operand, Scope scope, long maxValues) {
        return switch (operand) {
            case Coded coded -> coded;
            case Tested tested -> truthCodes(tested, scope);
            case Plain _ -> offsets(operand, operand.range(), scope, maxValues);
            case Fixed _ -> null;
        };
    }

    /** A whole number as its offset into a range that holds it; null for other values, or if the range has too many. */
    public static @Nullable Coded offsets(Operand operand, Range range, Scope scope, long maxValues) {
        long span = range.max() - range.min();
        if (!fitsLong(operand) || range.isEmpty() || span < 0 || span >= Math.min(maxValues, Integer.MAX_VALUE)) {
            return null;
        }
        Dictionary.Linear dictionary = new Dictionary.Linear(range.min(), 1, (int) span);
        return new Coded(operand.type(), range, dictionary, () -> narrow(operand, dictionary, scope), null);
    }

    private static IntVector narrow(Operand operand, Dictionary.Linear dictionary, Scope scope) {
        return scope.once(List.of(operand, dictionary), IntVector.class, () -> {
            LongVector values = longs(operand, scope);
            IntVector codes = scope.program().newCodes("code");
            Operator step = new Narrow(values, dictionary.base(), dictionary.maxCode(), scope.rows(), codes);
            scope.program().add(step, codes, "%s", Phrase.linear(values, 1, -dictionary.base()));
            return codes;
        });
    }

    private static Coded truthCodes(Tested tested, Scope scope) {
        return scope.once(new Conversion(tested, Coded.class), Coded.class, () -> {
            IntVector codes = scope.program().newCodes("code");
            scope.program()
                    .add(new TruthCodes(tested.truths(), scope.rows(), codes), codes, "%s as 0 or 1", tested.truths());
            return new Coded(Type.BOOLEAN, tested.range(), new Dictionary.Linear(0, 1, 1), codes);
        });
    }

    /** The codes with the given number at the NULL rows, and no row marked NULL. */
    public static IntVector withoutNulls(Coded coded, int number, Scope scope) {
        IntVector codes = coded.codes();
        if (!coded.range().nullable()) {
            return codes;
        }
        IntVector out = scope.program().newCodes("code");
        scope.program().add(new FillNulls(codes, number, scope.rows(), out), out, "%s, or %s if NULL", codes, number);
        return out;
    }

    /** A vector, in whatever form is at hand, that is NULL where the operand is. */
    public static Vector nullsOf(Operand operand, Scope scope) {
        return switch (operand) {
            case Coded coded -> coded.codes();
            case Plain plain -> plain.vector();
            case Tested tested -> truthCodes(tested, scope).codes();
            case Fixed _ -> plain(operand, scope);
        };
    }

    /** A boolean operand as bitmaps. */
    public static Tested tested(Operand operand, Scope scope) {
        return switch (operand) {
            case Tested tested -> tested;
            case Fixed fixed -> {
                Truths truths = scope.program().name(new Truths(), fixed.literal(), null);
                Arrays.fill(
                        fixed.value() == null ? truths.nulls() : truths.trues(),
                        fixed.value() == null || fixed.isTrue() ? -1L : 0);
                yield new Tested(fixed.range(), truths, null);
            }
            case Coded coded ->
                tested(
                        CodeTests.matching(
                                coded, code -> Objects.equals(coded.dictionary().valueAt(code), 1L), scope),
                        scope);
            case Plain plain -> {
                LongVector values = longs(plain, scope);
                Truths truths = scope.program().newTruths();
                scope.program()
                        .add(new LongRange(values, 1, 1, false, scope.rows(), truths), truths, "%s is true", values);
                yield new Tested(plain.range(), truths, null);
            }
        };
    }
}
