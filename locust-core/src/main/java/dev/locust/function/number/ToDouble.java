package dev.locust.function.number;

import dev.locust.batch.DoubleVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.function.Ranges;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Int128;
import dev.locust.type.Range;
import dev.locust.type.Type;
import dev.locust.type.ValueParser;
import dev.locust.type.ValueWriter;
import java.util.List;

/** The cast from BIGINT or a decimal to the nearest double. */
public record ToDouble(Type from) implements ScalarFunction {
    private static final long MAX_EXACT = 1L << 53;

    @Override
    public String name() {
        return ScalarFunction.castName(Type.DOUBLE);
    }

    @Override
    public Type type() {
        return Type.DOUBLE;
    }

    @Override
    public Range range(List<Range> arguments) {
        Converter converter = new Converter(from.scale());
        Decimals.loadMin(from, arguments.getFirst(), converter.number);
        double min = converter.convert();
        Decimals.loadMax(from, arguments.getFirst(), converter.number);
        return Ranges.betweenDoubles(min, converter.convert());
    }

    @Override
    public Evaluator newEvaluator() {
        return from.form() == Type.Form.LONG && from.scale() == 0 ? ToDouble::ofIntegers : new Converter(from.scale());
    }

    private static void ofIntegers(Vector[] arguments, Selection rows, Vector out) {
        long[] values = ((LongVector) arguments[0]).values();
        double[] results = ((DoubleVector) out).values();
        int[] positions = rows.positions();
        for (int i = 0; i < rows.count(); i++) {
            results[positions[i]] = (double) values[positions[i]];
        }
    }

    private static final class Converter implements Evaluator {
        private final Int128 number = new Int128();
        private final ValueWriter writer = new ValueWriter();
        private final ValueParser parser = new ValueParser();
        private final byte[] text = new byte[ValueWriter.MAX_BYTES];
        private final int scale;

        Converter(int scale) {
            this.scale = scale;
        }

        @Override
        public void evaluate(Vector[] arguments, Selection rows, Vector out) {
            double[] results = ((DoubleVector) out).values();
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                Decimals.load(arguments[0], positions[i], number);
                results[positions[i]] = convert();
            }
        }

        /** Dividing rounds only once if both sides are exact as doubles. Other numbers go by way of their digits. */
        double convert() {
            long low = number.low();
            if (number.fitsLong() && low >= -MAX_EXACT && low <= MAX_EXACT && scale <= Type.MAX_LONG_PRECISION) {
                return (double) low / (double) Type.powerOfTen(scale);
            }
            if (scale == 0) {
                return number.toDouble();
            }
            parser.parseDouble(text, 0, writer.writeDecimal(number.high(), low, scale, text, 0));
            return parser.doubleValue();
        }
    }
}
