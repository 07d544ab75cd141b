package dev.locust.parse;

import dev.locust.error.Position;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows, their order and how many of them. */
public record Query(
        Body body,
        List<SortItem> orderBy,
        @Nullable AstExpression limit,
        @Nullable AstExpression offset,
        Position position)
        implements Statement {

    /** Where the rows come from. */
    public sealed interface Body {}

    public record Select(
            boolean distinct,
            List<SelectItem> items,
            @Nullable Relation from,
            @Nullable AstExpression where,
            List<AstExpression> groupBy,
            boolean groupByAll,
            @Nullable AstExpression having)
            implements Body {
        /** With no other clause. */
        public static Select of(List<SelectItem> items, @Nullable Relation from) {
            return new Select(false, items, from, null, List.of(), false, null);
        }
    }

    public record Values(List<Row> rows) implements Body {}

    /** A row of {@link Values}. */
    public record Row(List<AstExpression> values, Position position) {}

    /** An item of a select list. */
    public sealed interface SelectItem {}

    /** {@code *} or {@code table.*}. */
    public record AllColumns(@Nullable Identifier table, Position position) implements SelectItem {}

    /** An expression, with its text as typed. */
    public record SingleColumn(
            AstExpression expression, @Nullable Identifier alias, String text) implements SelectItem {}

    /** A key of ORDER BY. With no expression it is ORDER BY ALL. */
    public record SortItem(@Nullable AstExpression expression, boolean descending, boolean nullsFirst) {}
}
