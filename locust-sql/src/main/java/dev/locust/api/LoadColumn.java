package dev.locust.api;

import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.format.FileColumn;
import dev.locust.parse.SqlParser;
import dev.locust.type.Type;
import dev.locust.type.ValueText;
import java.util.List;

/** The name and type of one field of a file, for {@link LoadOptions#withColumns}. Immutable. */
public final class LoadColumn {
    private final String name;
    private final String sqlType;
    private final int scaleDigits;
    private final boolean keepsEmpty;

    private LoadColumn(String name, String sqlType, int scaleDigits, boolean keepsEmpty) {
        this.name = name;
        this.sqlType = sqlType;
        this.scaleDigits = scaleDigits;
        this.keepsEmpty = keepsEmpty;
    }

    /** A column whose type is spelled as in CREATE TABLE, such as {@code BIGINT} or {@code DECIMAL(15,2)}. */
    public static LoadColumn of(String name, String sqlType) {
        return new LoadColumn(name, sqlType, FileColumn.UNSCALED, false);
    }

    /**
     * A decimal number in the file, stored exactly as a BIGINT times ten to the power of {@code digits}: with 2 digits,
     * {@code 12.5} becomes 1250. A further fraction digit that is not zero is an error.
     */
    public static LoadColumn scaled(String name, int digits) {
        if (digits < 0 || digits > Type.MAX_LONG_PRECISION) {
            throw new LocustException(
                    ErrorCode.INVALID_PARAMETER_VALUE, "a column can be scaled by 0 to 18 digits, not " + digits);
        }
        return new LoadColumn(name, "BIGINT", digits, false);
    }

    /** This TEXT column, with an empty field read as the empty string and not as NULL. */
    public LoadColumn keepEmpty() {
        return new LoadColumn(name, sqlType, scaleDigits, true);
    }

    public String name() {
        return name;
    }

    FileColumn toFileColumn() {
        Type type = type();
        if (keepsEmpty && !type.equals(Type.TEXT)) {
            throw invalid(ErrorCode.DATATYPE_MISMATCH, "is " + type + ", and only TEXT can be empty");
        }
        return new FileColumn(name, type, false, scaleDigits, keepsEmpty);
    }

    private Type type() {
        String hint = null;
        try {
            List<SqlParser.FileField> fields = SqlParser.parseSchema("c " + sqlType);
            Type type = fields.getFirst().type();
            if (fields.size() == 1 && type != null) {
                return type;
            }
        } catch (LocustException e) {
            hint = e.hint();
        }
        throw invalid(ErrorCode.UNDEFINED_OBJECT, "cannot have the type " + ValueText.quote(sqlType))
                .withHint(hint);
    }

    private LocustException invalid(ErrorCode code, String complaint) {
        return new LocustException(code, "column " + ValueText.quote(name) + " " + complaint);
    }
}
