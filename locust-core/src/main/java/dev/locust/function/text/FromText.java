package dev.locust.function.text;

import dev.locust.batch.DoubleVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.batch.WideVector;
import dev.locust.function.Conversion;
import dev.locust.function.ScalarFunction;
import dev.locust.type.Type;
import dev.locust.type.ValueParser;

/** The cast from text to any other type. */
public record FromText(Type type) implements Conversion {
    @Override
    public String name() {
        return ScalarFunction.castName(type);
    }

    @Override
    public boolean canFail() {
        return true;
    }

    @Override
    public Evaluator newEvaluator(boolean isLenient) {
        ValueParser parser = new ValueParser();
        return (arguments, rows, out) -> {
            TextVector texts = (TextVector) arguments[0];
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                if (!parser.parse(type, texts.bytes(), texts.starts()[row], texts.lengths()[row])) {
                    if (!isLenient) {
                        throw parser.failure(type, texts.bytes(), texts.starts()[row], texts.lengths()[row]);
                    }
                    out.setNull(row);
                    continue;
                }
                store(parser, out, row);
            }
        };
    }

    private static void store(ValueParser parser, Vector out, int row) {
        if (out instanceof LongVector longs) {
            longs.values()[row] = parser.longValue();
        } else if (out instanceof WideVector wides) {
            wides.setWords(row, parser.wideValue().high(), parser.wideValue().low());
        } else {
            ((DoubleVector) out).values()[row] = parser.doubleValue();
        }
    }
}
