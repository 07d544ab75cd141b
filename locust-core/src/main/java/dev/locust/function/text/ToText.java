package dev.locust.function.text;

import dev.locust.batch.DoubleVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Type;
import dev.locust.type.ValueWriter;

/** The cast from any type to its canonical text. */
public record ToText(Type from) implements ScalarFunction {
    @Override
    public String name() {
        return ScalarFunction.castName(Type.TEXT);
    }

    @Override
    public Type type() {
        return Type.TEXT;
    }

    @Override
    public Evaluator newEvaluator() {
        ValueWriter writer = new ValueWriter();
        return (arguments, rows, out) -> {
            TextVector results = (TextVector) out;
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int at = results.reserve(ValueWriter.MAX_BYTES);
                results.commit(positions[i], write(writer, arguments[0], positions[i], results.bytes(), at) - at);
            }
        };
    }

    private int write(ValueWriter writer, Vector values, int row, byte[] out, int at) {
        if (values instanceof LongVector longs) {
            return writer.write(from, longs.values()[row], out, at);
        }
        if (values instanceof WideVector wides) {
            return writer.write(from, wides.highs()[row], wides.lows()[row], out, at);
        }
        return writer.writeDouble(((DoubleVector) values).values()[row], out, at);
    }
}
