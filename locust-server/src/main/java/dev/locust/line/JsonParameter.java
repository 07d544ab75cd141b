package dev.locust.line;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/** Reads one parameter. A number gets the type that it would have as a literal in SQL. */
final class JsonParameter {
    private static final int MAX_DECIMAL_DIGITS = 38;
    private static final int MAX_TYPED_LENGTH = 100;

    private JsonParameter() {}

    static @Nullable Object read(JsonParser json, int number) throws IOException {
        return switch (json.currentToken()) {
            case VALUE_NULL -> null;
            case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
            case VALUE_STRING -> json.getText();
            case VALUE_NUMBER_INT ->
                json.getNumberType() == JsonParser.NumberType.BIG_INTEGER
                        ? json.getDecimalValue()
                        : (Object) json.getLongValue();
            case VALUE_NUMBER_FLOAT -> fraction(json.getText(), number);
            case START_OBJECT -> typed(json, number);
            default -> throw invalid(number, "cannot be an array");
        };
    }

    /** DECIMAL has no negative zero. */
    private static Object fraction(String text, int number) {
        double nearest = Double.parseDouble(text);
        if (Double.isInfinite(nearest)) {
            throw invalid(number, "is out of range for DOUBLE");
        }
        if (text.contains("e") || text.contains("E") || Double.compare(nearest, -0.0) == 0) {
            return nearest;
        }
        BigDecimal exact = new BigDecimal(text);
        return Math.max(exact.precision(), exact.scale()) <= MAX_DECIMAL_DIGITS ? exact : (Object) nearest;
    }

    /** An object such as <code>{"DATE":"2013-08-01"}</code>, for the values that JSON has no form of. */
    private static Object typed(JsonParser json, int number) throws IOException {
        String type = json.nextFieldName();
        String text = type == null ? null : json.nextTextValue();
        if (type == null
                || text == null
                || text.length() > MAX_TYPED_LENGTH
                || json.nextToken() != JsonToken.END_OBJECT) {
            throw invalid(number, "must be a plain value, or a type and a text as in {\"DATE\":\"2013-08-01\"}");
        }
        try {
            return switch (type) {
                case "DOUBLE" -> Double.valueOf(text);
                case "DECIMAL" -> new BigDecimal(text);
                case "DATE" -> LocalDate.parse(text);
                case "TIMESTAMP" -> LocalDateTime.parse(text.replace(' ', 'T'));
                default -> throw invalid(number, "can name the type DOUBLE, DECIMAL, DATE or TIMESTAMP");
            };
        } catch (NumberFormatException | DateTimeException e) {
            throw invalid(number, "is not a valid " + type);
        }
    }

    private static LocustException invalid(int number, String complaint) {
        return new LocustException(ErrorCode.INVALID_PARAMETER_VALUE, "parameter $" + number + " " + complaint);
    }
}
