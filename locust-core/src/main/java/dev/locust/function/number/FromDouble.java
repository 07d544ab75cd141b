package dev.locust.function.number;

import dev.locust.batch.DoubleVector;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.function.Conversion;
import dev.locust.function.Ranges;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Int128;
import dev.locust.type.Range;
import dev.locust.type.Type;
import dev.locust.type.ValueParser;
import dev.locust.type.ValueWriter;
import java.util.List;

/**
 * The cast from DOUBLE to an exact number. As in PostgreSQL, a half goes to the even BIGINT, while a decimal rounds the
 * digits that the double prints as, so that 2.675 becomes 2.68 although the double is slightly less.
 */
public record FromDouble(Type type) implements Conversion {
    // Below this size, scaling errs by far less than the distance kept from a half, so the digits need not be printed.
    private static final double SMALL = 1e13;
    private static final double CLEAR_OF_HALF = 0.49;

    @Override
    public String name() {
        return ScalarFunction.castName(type);
    }

    @Override
    public boolean canFail() {
        return true;
    }

    @Override
    public boolean canFail(List<Range> arguments) {
        return canFail() && range(arguments).equals(Ranges.all(type()));
    }

    @Override
    public Range range(List<Range> arguments) {
        Converter converter = new Converter(type, false);
        if (!converter.convert(Ranges.toDouble(arguments.getFirst().min()))) {
            return Ranges.all(type);
        }
        long min = Decimals.orderKey(converter.number);
        return converter.convert(Ranges.toDouble(arguments.getFirst().max()))
                ? Ranges.between(min, Decimals.orderKey(converter.number))
                : Ranges.all(type);
    }

    @Override
    public Evaluator newEvaluator(boolean isLenient) {
        return new Converter(type, isLenient);
    }

    private static final class Converter implements Evaluator {
        private final ValueWriter writer = new ValueWriter();
        private final ValueParser parser = new ValueParser();
        private final Int128 number = parser.wideValue();
        private final byte[] text = new byte[ValueWriter.MAX_BYTES];
        private final Type type;
        private final double factor;
        private final boolean isLenient;

        Converter(Type type, boolean isLenient) {
            this.isLenient = isLenient;
            this.type = type;
            this.factor = Math.pow(10, type.scale());
        }

        @Override
        public void evaluate(Vector[] arguments, Selection rows, Vector out) {
            double[] values = ((DoubleVector) arguments[0]).values();
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                if (!convert(values[row])) {
                    if (!isLenient) {
                        throw Decimals.outOfRange(arguments[0], row, Type.DOUBLE, type);
                    }
                    out.setNull(row);
                    continue;
                }
                Decimals.store(number, out, row);
            }
        }

        boolean convert(double value) {
            double scaled = value * factor;
            double whole = Math.rint(scaled);
            number.set((long) whole);
            if (type.kind() == Type.Kind.BIGINT) {
                return whole >= -0x1p63 && whole < 0x1p63;
            }
            if (Math.abs(whole) < SMALL && Math.abs(scaled - whole) < CLEAR_OF_HALF) {
                return number.fitsPrecision(type.precision());
            }
            return parser.parseDecimal(text, 0, writer.writeDouble(value, text, 0), type.precision(), type.scale());
        }
    }
}
