package dev.locust.compile.sink;

import dev.locust.batch.Batch;
import dev.locust.batch.Dictionary;
import dev.locust.batch.IntVector;
import dev.locust.batch.Vector;
import dev.locust.column.CodedColumn;
import dev.locust.compile.expression.Entries;
import dev.locust.compile.expression.ExpressionCompiler;
import dev.locust.compile.expression.Forms;
import dev.locust.compile.expression.Operand;
import dev.locust.compile.expression.Operand.Coded;
import dev.locust.compile.expression.Operand.Fixed;
import dev.locust.compile.expression.Scope;
import dev.locust.compile.program.Layout;
import dev.locust.compile.program.Phrase;
import dev.locust.compile.program.Program;
import dev.locust.compile.range.Term;
import dev.locust.operator.Operator;
import dev.locust.operator.aggregate.Axis;
import dev.locust.operator.aggregate.Grouping;
import dev.locust.operator.aggregate.PackKeys;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keys with so few possible values in a slice that their codes, packed into one number, can be the group id. */
final class DenseKeys {
    /** Clearing and reading a slot costs about as much as a row, so a table may be a little larger than its input. */
    private static final int SLOTS_PER_ROW = 2;

    private static final int MIN_SLOT_LIMIT = 256;

    /** Where the filters leave few rows, hashing those beats a table of more slots than this for each. */
    private static final int SLOTS_PER_HASHED_ROW = 10;

    private static final int CHEAP_SLOTS = 1 << 15;

    /** Below this, repeated entries cost less than a step that maps them together. */
    private static final int SMALL_TABLE_SLOTS = 2048;

    /** Each a {@link Coded} or a {@link Fixed}. */
    private final List<Operand> keys;

    private final List<Axis> axes;
    private final Scope scope;

    private DenseKeys(List<Operand> keys, Scope scope) {
        this.keys = keys;
        this.axes = keys.stream().map(DenseKeys::axisOf).toList();
        this.scope = scope;
    }

    /** A key's dictionary covers its whole partition. If the rows are in its order, a part of them has only a part of that. */
    static Operand fittedToSlice(Operand key, Term term, ExpressionCompiler compiler) {
        if (!(compiler.layout() instanceof Layout.Stored slice
                && !slice.isWholePartition()
                && key instanceof Coded coded
                && coded.dictionary() instanceof Dictionary.Linear linear
                && linear.maxCode() > CHEAP_SLOTS)) {
            return key;
        }
        Operand fitted = Forms.offsets(key, slice.rangeInZones(term), compiler.scope(), linear.maxCode() / 4 * 3L);
        return fitted == null ? key : fitted;
    }

    /** Null if the keys must be hashed. */
    static @Nullable DenseKeys choose(
            List<Operand> operands, Scope scope, int rowCount, int expectedRows, long maxSlots) {
        long worthwhile =
                Math.clamp((long) SLOTS_PER_HASHED_ROW * expectedRows, Math.min(CHEAP_SLOTS, maxSlots), maxSlots);
        long slotLimit = Math.max(MIN_SLOT_LIMIT, Math.min((long) SLOTS_PER_ROW * rowCount, worthwhile));
        List<Operand> keys = new ArrayList<>();
        for (Operand operand : operands) {
            Operand key = operand instanceof Fixed ? operand : Forms.coded(operand, scope, slotLimit);
            if (key == null) {
                return null;
            }
            keys.add(key);
        }
        DenseKeys dense = new DenseKeys(keys, scope);
        if (Axis.slotCount(dense.axes) > Math.min(slotLimit, SMALL_TABLE_SLOTS)) {
            dense = new DenseKeys(
                    keys.stream()
                            .map(key -> key instanceof Coded coded ? Entries.distinct(coded, scope) : key)
                            .toList(),
                    scope);
        }
        return Axis.slotCount(dense.axes) <= slotLimit ? dense : null;
    }

    /** The keys as offsets into their ranges over the whole input; null unless they are whole numbers and few enough. */
    static @Nullable DenseKeys overWholeRanges(List<Operand> operands, Scope scope, Grouping grouping, long maxSlots) {
        List<Operand> keys = new ArrayList<>();
        for (int i = 0; i < operands.size(); i++) {
            Operand key = Forms.offsets(operands.get(i), grouping.keys().get(i).range(), scope, maxSlots);
            if (key == null) {
                return null;
            }
            keys.add(key);
        }
        DenseKeys dense = new DenseKeys(keys, scope);
        return Axis.slotCount(dense.axes) <= maxSlots ? dense : null;
    }

    private static Axis axisOf(Operand key) {
        if (key instanceof Coded coded) {
            return new Axis(coded.dictionary(), key.range().nullable());
        }
        Object value = ((Fixed) key).value();
        if (value instanceof Long number) {
            return new Axis(new Dictionary.Linear(number, 1, 0), false);
        }
        Vector entry = Vector.of(key.type(), 1);
        if (value != null) {
            entry.set(0, value);
        }
        return new Axis(new Dictionary.Listed(entry, 0, true), value == null);
    }

    List<Axis> axes() {
        return axes;
    }

    /** The stored column whose codes are the first axis, if there is one. */
    @Nullable
    CodedColumn leadingColumn() {
        return !keys.isEmpty() && keys.getFirst() instanceof Coded coded ? coded.stored() : null;
    }

    /** The stored column of one bit that is the whole group id, if there is one. */
    @Nullable
    CodedColumn onlyBit() {
        for (Operand key : keys) {
            if (key instanceof Coded coded
                    && coded.stored() != null
                    && coded.stored().isOneBit()
                    && coded.dictionary().maxCode() == 1) {
                return Axis.slotCount(axes) == (coded.range().nullable() ? 3 : 2) ? coded.stored() : null;
            }
        }
        return null;
    }

    /** The name of the {@link #onlyBit} column. */
    String describeOnlyKey(Layout layout) {
        return layout.fields()
                .get(((Layout.Stored) layout).columns().indexOf(Objects.requireNonNull(onlyBit())))
                .name();
    }

    /** Adds the steps that compute the group ids for a table whose axes hold these. */
    IntVector pack(List<Axis> table) {
        List<IntVector> digits = new ArrayList<>();
        List<Integer> strides = new ArrayList<>();
        int offset = 0;
        for (int i = 0; i < keys.size(); i++) {
            Axis axis = table.get(i);
            int shift = axis.offsetOf(axes.get(i));
            if (keys.get(i) instanceof Coded coded) {
                digits.add(Forms.withoutNulls(coded, axis.nullCode() - shift, scope));
                strides.add(Axis.stride(table, i));
            } else if (axes.get(i).nullable()) {
                shift = axis.nullCode();
            }
            offset += shift * Axis.stride(table, i);
        }
        return combine(digits, strides, offset);
    }

    private IntVector combine(List<IntVector> digits, List<Integer> strides, int offset) {
        Program program = scope.program();
        if (digits.isEmpty()) {
            IntVector constant = program.name(new IntVector(Batch.SIZE), offset, null);
            constant.fill(offset);
            return constant;
        }
        IntVector packed = digits.getFirst();
        int stride = strides.getFirst();
        if (digits.size() == 1 && (stride != 1 || offset != 0)) {
            IntVector out = program.newCodes("key");
            program.add(
                    new PackKeys(packed, stride, packed, 0, offset, scope.rows(), out),
                    out,
                    "%s",
                    Phrase.linear(packed, stride, offset));
            return out;
        }
        for (int i = 1; i < digits.size(); i++) {
            int added = i == 1 ? offset : 0;
            IntVector out = program.newCodes("key");
            Operator step = new PackKeys(packed, stride, digits.get(i), strides.get(i), added, scope.rows(), out);
            program.add(
                    step,
                    out,
                    "%s + %s",
                    Phrase.linear(packed, stride, 0),
                    Phrase.linear(digits.get(i), strides.get(i), added));
            packed = out;
            stride = 1;
        }
        return packed;
    }
}
