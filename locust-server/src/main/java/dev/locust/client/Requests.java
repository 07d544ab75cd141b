package dev.locust.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.line.LineProtocol;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Spells out request lines. */
final class Requests {
    static final byte[] CANCEL = "{\"cancel\":true}\n".getBytes(UTF_8);
    static final byte[] ABANDON_UPLOAD = "{\"upload\":null}\n".getBytes(UTF_8);

    private static final JsonFactory JSON = new JsonFactory();

    private interface Members {
        void writeTo(JsonGenerator json) throws IOException;
    }

    private Requests() {}

    static byte[] of(String key, String value) {
        return line(json -> json.writeStringField(key, value));
    }

    static byte[] data(byte[] bytes) {
        return line(json -> json.writeBinaryField("data", bytes));
    }

    static byte[] load(String table, Map<String, List<String>> options) {
        return line(json -> {
            json.writeStringField("load", table);
            if (!options.isEmpty()) {
                json.writeObjectFieldStart("options");
                for (Map.Entry<String, List<String>> option : options.entrySet()) {
                    json.writeFieldName(option.getKey());
                    json.writeArray(
                            option.getValue().toArray(String[]::new),
                            0,
                            option.getValue().size());
                }
                json.writeEndObject();
            }
            json.writeBooleanField("progress", true);
        });
    }

    static byte[] statement(String sql, @Nullable Object[] parameters) {
        return line(json -> {
            json.writeStringField("sql", sql);
            json.writeBooleanField("progress", true);
            json.writeArrayFieldStart("params");
            for (Object parameter : parameters) {
                writeParameter(parameter, json);
            }
            json.writeEndArray();
        });
    }

    private static void writeParameter(@Nullable Object value, JsonGenerator json) throws IOException {
        switch (value) {
            case null -> json.writeNull();
            case Boolean flag -> json.writeBoolean(flag);
            case Long _, Integer _, Short _, Byte _ -> json.writeNumber(((Number) value).longValue());
            case Double _, Float _ -> writeTyped("DOUBLE", ((Number) value).doubleValue(), json);
            case BigDecimal _, BigInteger _ -> writeTyped("DECIMAL", value, json);
            case CharSequence _, Character _ -> json.writeString(value.toString());
            case LocalDate _ -> writeTyped("DATE", value, json);
            case LocalDateTime _ -> writeTyped("TIMESTAMP", value, json);
            case Instant instant -> writeTyped("TIMESTAMP", LocalDateTime.ofInstant(instant, ZoneOffset.UTC), json);
            default ->
                throw new LocustException(
                                ErrorCode.DATATYPE_MISMATCH,
                                "a " + value.getClass().getName() + " cannot be sent as a parameter")
                        .withHint("Use a Boolean, a number, a String, a LocalDate, a LocalDateTime or an Instant.");
        }
    }

    private static void writeTyped(String type, Object value, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField(type, value.toString());
        json.writeEndObject();
    }

    private static byte[] line(Members members) {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        try (JsonGenerator json = JSON.createGenerator(line)) {
            json.writeStartObject();
            members.writeTo(json);
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (line.size() > LineProtocol.MAX_LINE_BYTES) {
            throw new LocustException(ErrorCode.LIMIT_EXCEEDED, "the request is longer than the limit of 16 MiB");
        }
        line.write('\n');
        return line.toByteArray();
    }
}
