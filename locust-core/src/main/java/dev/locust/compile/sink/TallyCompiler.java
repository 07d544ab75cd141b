package dev.locust.compile.sink;

import dev.locust.batch.Dictionary;
import dev.locust.batch.IntVector;
import dev.locust.batch.Vector;
import dev.locust.column.CodedColumn;
import dev.locust.compile.expression.Entries;
import dev.locust.compile.expression.Forms;
import dev.locust.compile.expression.Operand;
import dev.locust.compile.expression.Operand.Coded;
import dev.locust.compile.expression.Scope;
import dev.locust.compile.program.Phrase;
import dev.locust.compile.program.Program;
import dev.locust.function.aggregate.Accumulator;
import dev.locust.function.aggregate.Additive;
import dev.locust.function.aggregate.choice.Extreme;
import dev.locust.function.aggregate.sum.Count;
import dev.locust.operator.Operator;
import dev.locust.operator.aggregate.DenseGroups;
import dev.locust.operator.aggregate.MarkGroups;
import dev.locust.operator.aggregate.tally.AddTotals;
import dev.locust.operator.aggregate.tally.CountBits;
import dev.locust.operator.aggregate.tally.CountNulls;
import dev.locust.operator.aggregate.tally.DenseCount;
import dev.locust.operator.aggregate.tally.DenseExtreme;
import dev.locust.operator.aggregate.tally.DenseSum;
import dev.locust.operator.aggregate.tally.TalliedRows;
import dev.locust.operator.aggregate.tally.Tally;
import dev.locust.plan.AggregateCall;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Compiles the counts, sums and extremes of a dense grouping into tallies on codes. Aggregates share every tally that they can. */
final class TallyCompiler {
    private final Program program;
    private final int slotCount;
    private final IntVector groupIds;
    private final Map<Scope, Tallies> byScope = new LinkedHashMap<>();
    private final List<Runnable> totals = new ArrayList<>();

    /** The tallies over one selection. Its rows are counted last, unless a sum has counted them on the way. */
    private final class Tallies {
        final Scope scope;
        final TalliedRows rows;
        final Map<Vector, Tally> sums = new HashMap<>();
        final Map<Vector, Tally> nulls = new HashMap<>();

        @Nullable
        Tally counts;

        Tallies(Scope scope) {
            this.scope = scope;
            this.rows = new TalliedRows(groupIds, slotCount, scope.rows(), program.memory());
        }

        Tally counts() {
            if (counts == null) {
                DenseCount count = program.name(new DenseCount(rows), "count", null);
                program.add(count, null, "%s[%s] += 1%s  (" + count.strategy() + ")", count, groupIds, scope.phrase());
                counts = count;
            }
            return counts;
        }

        Tally nulls(Vector values) {
            return nulls.computeIfAbsent(values, _ -> {
                CountNulls count = program.name(new CountNulls(rows, values), "nulls", null);
                program.add(count, null, "%s[%s] += 1 where %s is NULL", count, groupIds, values);
                return count;
            });
        }

        Tally sum(Coded coded) {
            return sums.computeIfAbsent(coded.codes(), _ -> {
                IntVector codes = Forms.withoutNulls(coded, 0, scope);
                DenseSum sum = program.name(
                        new DenseSum(rows, codes, coded.dictionary().maxCode(), counts == null), "sum", null);
                Tally rowCounts = sum.rowCounts();
                String note = sum.strategy() + (rowCounts == null ? "" : ", with the count");
                program.add(sum, null, "%s[%s] += %s%s  (" + note + ")", sum, groupIds, codes, scope.phrase());
                if (rowCounts != null) {
                    counts = program.name(rowCounts, "count", null);
                }
                return sum;
            });
        }
    }

    TallyCompiler(Program program, int slotCount, IntVector groupIds) {
        this.program = program;
        this.slotCount = slotCount;
        this.groupIds = groupIds;
    }

    IntVector groupIds() {
        return groupIds;
    }

    /** Counts the scope's rows from a column of one bit, in place of the group ids. */
    void countBits(CodedColumn key, String name, Scope scope) {
        CountBits count = program.name(new CountBits(program.cursor(), key, slotCount), "count", null);
        program.add(count, null, "%s[0, 1] += popcount of %s [%s]", count, name, key);
        talliesOf(scope).counts = count;
    }

    /** Returns false, having added nothing, if the aggregate cannot be worked out from its argument's codes. */
    boolean add(String name, AggregateCall call, List<Operand> arguments, Supplier<Accumulator> state, Scope scope) {
        if (state.get() instanceof Additive) {
            return addTotals(name, call.function() instanceof Count, arguments, state, scope);
        }
        if (call.function() instanceof Extreme extreme
                && arguments.getFirst() instanceof Coded coded
                && coded.dictionary().isOrdered()) {
            IntVector codes = Forms.withoutNulls(coded, DenseExtreme.neutralCode(extreme.largest()), scope);
            DenseExtreme extremes = program.name(
                    new DenseExtreme(talliesOf(scope).rows, codes, extreme.largest()), extreme.name(), null);
            program.add(extremes, null, "%s[%s] takes %s%s", extremes, groupIds, codes, scope.phrase());
            program.addFinal(
                    new DenseExtreme.AddExtremes(extremes, coded.dictionary(), coded.type(), state),
                    "%s takes %s, decoded",
                    name,
                    extremes);
            return true;
        }
        return false;
    }

    private boolean addTotals(
            String name, boolean onlyCounts, List<Operand> arguments, Supplier<Accumulator> state, Scope scope) {
        Coded summed = onlyCounts ? null : summable(arguments.getFirst(), scope);
        if (!onlyCounts && summed == null) {
            return false;
        }
        Tallies tallies = talliesOf(scope);
        Tally sums = summed == null ? null : tallies.sum(summed);
        boolean nullable = !arguments.isEmpty() && arguments.getFirst().range().nullable();
        Tally nulls =
                nullable ? tallies.nulls(Forms.nullsOf(summed == null ? arguments.getFirst() : summed, scope)) : null;
        totals.add(() -> {
            Tally counts = tallies.counts();
            Operator step = new AddTotals(counts, nulls, sums, summed == null ? null : summed.dictionary(), state);
            Phrase count = nulls == null ? new Phrase("%s", counts) : new Phrase("%s - %s", counts, nulls);
            if (sums == null) {
                program.addFinal(step, "%s takes %s", name, count);
            } else {
                program.addFinal(step, "%s takes %s, decoded, over %s", name, sums, count);
            }
        });
        return true;
    }

    private static @Nullable Coded summable(Operand argument, Scope scope) {
        Coded coded = Forms.coded(argument, scope, Integer.MAX_VALUE);
        return coded == null || !(coded.dictionary() instanceof Dictionary.Listed)
                ? coded
                : Entries.linear(coded, scope);
    }

    /** Adds the steps that end a slice, and returns the one that notes the groups of the scope's rows as present. */
    Operator finish(DenseGroups groups, Scope scope) {
        Tally counts = talliesOf(scope).counts();
        Operator markGroups = new MarkGroups(counts, groups);
        program.addFinal(markGroups, "groups = slots 0..%s where %s > 0", slotCount - 1, counts);
        totals.forEach(Runnable::run);
        return markGroups;
    }

    private Tallies talliesOf(Scope scope) {
        return byScope.computeIfAbsent(scope, Tallies::new);
    }
}
