package dev.locust.format.text;

import dev.locust.batch.Batch;
import dev.locust.batch.DoubleVector;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.format.BatchWriter;
import dev.locust.format.NamedOptions;
import dev.locust.runtime.MemoryAccount;
import dev.locust.runtime.StatementContext;
import dev.locust.type.Field;
import dev.locust.type.Type;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** An object per row, each on a line of its own: bare, or as the elements of one array. */
public final class JsonWriter implements RowFormat {
    private static final byte[] NULL = utf8("null");
    private static final byte[] FRACTION = utf8(".0");

    /** By byte: what stands for it in a string, or nothing if it stands for itself. */
    private static final byte[][] ESCAPES = escapes();

    private final Type[] types;

    /** Each with the punctuation before and after it. */
    private final byte[][] keys;

    private final boolean isArray;

    private JsonWriter(List<Field> fields, boolean isArray) {
        this.types = fields.stream().map(Field::type).toArray(Type[]::new);
        this.keys = keysOf(fields.stream().map(Field::name).toList());
        this.isArray = isArray;
    }

    public static BatchWriter open(
            OutputStream out, List<Field> fields, NamedOptions options, StatementContext context) {
        options.allowOnly("writing JSON", List.of("array"));
        JsonWriter format = new JsonWriter(fields, options.flag("array", false));
        long keyBytes = Arrays.stream(format.keys).mapToLong(key -> key.length).sum();
        return new TextWriter(out, fields, format, keyBytes, context);
    }

    /** A repeated name gets the first free suffix, as a reader would otherwise keep only one of the values. */
    private static byte[][] keysOf(List<String> names) {
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        taken.addAll(names);
        Map<String, Integer> lastSuffixes = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        byte[][] keys = new byte[names.size()][];
        for (int column = 0; column < keys.length; column++) {
            String name = names.get(column);
            String unique = name;
            if (lastSuffixes.putIfAbsent(name, 0) != null) {
                while (!taken.add(unique)) {
                    unique = name + "_" + lastSuffixes.merge(name, 1, Integer::sum);
                }
            }
            byte[] text = utf8(unique);
            TextBuffer key = new TextBuffer(MemoryAccount.NONE);
            key.append(column == 0 ? '{' : ',');
            writeString(text, 0, text.length, key);
            key.append(':');
            keys[column] = Arrays.copyOf(key.bytes(), key.length());
        }
        return keys;
    }

    @Override
    public void writeOpening(TextBuffer out) {
        if (isArray) {
            out.append('[');
        }
    }

    @Override
    public void writeRows(Batch rows, long rowsBefore, TextBuffer out) {
        Vector[] vectors = rows.vectors().toArray(Vector[]::new);
        for (int row = 0; row < rows.rowCount(); row++) {
            if (isArray) {
                if (rowsBefore + row > 0) {
                    out.append(',');
                }
                out.append('\n');
            }
            for (int column = 0; column < vectors.length; column++) {
                out.append(keys[column]);
                writeValue(types[column], vectors[column], row, out);
            }
            out.append('}');
            if (!isArray) {
                out.append('\n');
            }
        }
    }

    @Override
    public void writeClosing(long rowCount, TextBuffer out) {
        if (isArray) {
            out.append(utf8(rowCount == 0 ? "]\n" : "\n]\n"));
        }
    }

    private static void writeValue(Type type, Vector vector, int row, TextBuffer out) {
        if (vector.isNull(row)) {
            out.append(NULL);
        } else if (vector instanceof TextVector text) {
            writeString(text.bytes(), text.starts()[row], text.starts()[row] + text.lengths()[row], out);
        } else if (vector instanceof DoubleVector doubles && Double.isFinite(doubles.values()[row])) {
            int start = out.length();
            out.appendValue(type, vector, row);
            if (looksWhole(out.bytes(), start, out.length())) {
                out.append(FRACTION);
            }
        } else if (hasLiteral(type)) {
            out.appendValue(type, vector, row);
        } else {
            out.append('"');
            out.appendValue(type, vector, row);
            out.append('"');
        }
    }

    private static boolean hasLiteral(Type type) {
        return type.kind() == Type.Kind.BIGINT || type.kind() == Type.Kind.DECIMAL || type.kind() == Type.Kind.BOOLEAN;
    }

    private static boolean looksWhole(byte[] number, int from, int to) {
        for (int at = from; at < to; at++) {
            if (number[at] == '.' || number[at] == 'e') {
                return false;
            }
        }
        return true;
    }

    private static void writeString(byte[] text, int from, int to, TextBuffer out) {
        out.append('"');
        int plainFrom = from;
        for (int at = from; at < to; at++) {
            byte[] escape = ESCAPES[text[at] & 0xFF];
            if (escape.length > 0) {
                out.append(text, plainFrom, at);
                out.append(escape);
                plainFrom = at + 1;
            }
        }
        out.append(text, plainFrom, to);
        out.append('"');
    }

    private static byte[][] escapes() {
        return IntStream.range(0, 256)
                .mapToObj(unit -> switch (unit) {
                    case '"', '\\' -> "\\" + (char) unit;
                    case '\n' -> "\\n";
                    case '\r' -> "\\r";
                    case '\t' -> "\\t";
                    default -> unit < ' ' ? "\\u00" + HexFormat.of().toHexDigits((byte) unit) : "";
                })
                .map(JsonWriter::utf8)
                .toArray(byte[][]::new);
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
