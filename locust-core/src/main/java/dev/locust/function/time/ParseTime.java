package dev.locust.function.time;

import dev.locust.batch.LongVector;
import dev.locust.batch.TextVector;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.function.Conversion;
import dev.locust.type.Type;
import dev.locust.type.ValueText;
import java.util.List;

/**
 * Reads a DATE or a TIMESTAMP in a constant format.
 *
 * @param isTemplate whether the format is one of PostgreSQL's templates, or has strptime's percent signs
 */
record ParseTime(String name, Type type, String format, boolean isTemplate) implements Conversion {
    /** Throws if the format is not one that can be read. */
    ParseTime checked() {
        for (FormatPart part : parts()) {
            if (part instanceof FormatPart.Digits digits && !digits.field().isReadable()) {
                throw new LocustException(
                        ErrorCode.FEATURE_NOT_SUPPORTED,
                        name + " cannot read weeks, their years or quarters, as in " + ValueText.quote(format));
            }
        }
        return this;
    }

    private List<FormatPart> parts() {
        return isTemplate ? TemplateFormat.parse(format) : PercentFormat.parse(format);
    }

    @Override
    public boolean canFail() {
        return true;
    }

    @Override
    public Evaluator newEvaluator(boolean isLenient) {
        FormatReader reader = new FormatReader(parts(), isTemplate);
        boolean isDate = type.equals(Type.DATE);
        return (arguments, rows, out) -> {
            TextVector texts = (TextVector) arguments[0];
            long[] results = ((LongVector) out).values();
            int[] positions = rows.positions();
            for (int i = 0; i < rows.count(); i++) {
                int row = positions[i];
                long micros = reader.read(texts.bytes(), texts.starts()[row], texts.end(row));
                if (micros != FormatReader.INVALID) {
                    results[row] = isDate ? Ticks.day(Type.Kind.TIMESTAMP, micros) : micros;
                } else if (isLenient) {
                    out.setNull(row);
                } else {
                    throw new LocustException(
                            ErrorCode.INVALID_DATETIME,
                            ValueText.quote(String.valueOf(texts.get(row))) + " is not a time in the format "
                                    + ValueText.quote(format));
                }
            }
        };
    }
}
