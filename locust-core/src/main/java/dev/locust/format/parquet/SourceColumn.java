package dev.locust.format.parquet;

import dev.locust.batch.Vector;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.type.Type;
import dev.locust.type.ValueText;
import org.jspecify.annotations.Nullable;

/**
 * One file's column, read as a column of the table.
 *
 * @param conversion from the meaning's type, unless that is the table's already
 */
record SourceColumn(
        Leaves.Leaf leaf,
        Meaning meaning,
        Type type,
        @Nullable Step conversion) {
    /** The scale is that of the column's stored form. */
    static SourceColumn of(Leaves.Leaf leaf, Type type, int scale) {
        Meaning meaning = leaf.meaning();
        if (leaf.physical() == org.apache.parquet.format.Type.INT96 && type.equals(Type.TIMESTAMP_NANOS)) {
            meaning = new Meaning(type, TimeSteps.int96(type), meaning.order());
        }
        if (meaning.type().equals(type) && scale == type.scale()) {
            return new SourceColumn(leaf, meaning, type, null);
        }
        Step conversion = Conversions.between(meaning.type(), type, scale);
        if (conversion == null) {
            throw new LocustException(ErrorCode.DATATYPE_MISMATCH, "a " + meaning.type() + " cannot be read as " + type)
                    .withHint("Read it as it is, and convert it in a query.");
        }
        return new SourceColumn(leaf, meaning, type, conversion);
    }

    /** As {@link Step#apply}, from raw values. */
    void decode(Vector raw, int count, Vector out, int at, Scratch scratch) {
        if (conversion == null) {
            meaning.step().apply(raw, count, out, at);
        } else {
            Vector meant = scratch.meant(meaning.type(), count);
            meaning.step().apply(raw, count, meant, 0);
            conversion.apply(meant, count, out, at);
        }
    }

    /** The column as a place in a message. */
    String place() {
        return ", column " + ValueText.quote(leaf.name());
    }
}
