package dev.locust.compile.join;

import dev.locust.batch.Dictionary;
import dev.locust.batch.IntVector;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.compile.expression.ExpressionCompiler;
import dev.locust.compile.expression.Forms;
import dev.locust.compile.expression.Operand;
import dev.locust.compile.expression.Operand.Coded;
import dev.locust.compile.expression.Operand.Tested;
import dev.locust.compile.join.Probe.Gives;
import dev.locust.compile.program.Layout;
import dev.locust.compile.program.Phrase;
import dev.locust.compile.program.Program;
import dev.locust.compile.program.Quoted;
import dev.locust.compile.range.Frame;
import dev.locust.compile.range.Term;
import dev.locust.operator.filter.Filter;
import dev.locust.operator.filter.Not;
import dev.locust.operator.filter.Truths;
import dev.locust.operator.join.EmitPairs;
import dev.locust.operator.join.FindByEntry;
import dev.locust.operator.join.FindMatches;
import dev.locust.operator.join.JoinTable;
import dev.locust.operator.join.MarkMatches;
import dev.locust.operator.join.MarkPairs;
import dev.locust.operator.join.MatchAnyPair;
import dev.locust.operator.join.Matches;
import dev.locust.operator.join.PairCondition;
import dev.locust.operator.join.Pairs;
import dev.locust.operator.window.SeekTime;
import dev.locust.plan.Expression;
import dev.locust.plan.Expressions;
import dev.locust.plan.Plans;
import dev.locust.type.Field;
import dev.locust.type.Range;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Compiles a {@link Probe}: the lookup of the keys, and then whatever the kind of join makes of the matches. */
final class ProbeCompiler {
    private final ExpressionCompiler input;
    private final Frame frame;
    private final Probe probe;
    private final Program program;
    private final Selection rows;

    /** The frame is that of the arriving columns. */
    ProbeCompiler(ExpressionCompiler input, Frame frame, Probe probe) {
        this.input = input;
        this.frame = frame;
        this.probe = probe;
        this.program = input.program();
        this.rows = input.scope().rows();
    }

    /** Returns the compiler for the join's output. */
    ExpressionCompiler compile() {
        Matches matches = find();
        if (probe.asOf() != null) {
            seek(probe.asOf(), matches);
        }
        if (probe.gives() == Gives.PAIRS || probe.gives() == Gives.NOTHING) {
            keep(matches.found());
        }
        if (probe.gives() == Gives.NOTHING && probe.test() == null) {
            program.add(new MarkMatches(probe.table(), matches, rows), null, "mark the matches of %s", rows);
            return sameRows(matches.found());
        }
        return switch (probe.gives()) {
            case PAIRS, PADDED_PAIRS, NOTHING -> pairUp(matches);
            case MATCHED_ROWS, UNMATCHED_ROWS, FLAGGED_ROWS ->
                decide(probe.test() == null ? matches.found() : testPairs(matches));
        };
    }

    private Matches find() {
        JoinTable table = probe.table();
        List<Operand> keys = probe.keys().stream()
                .map(key -> input.compile(new Term(frame, key)))
                .toList();
        if (keys.size() == 1
                && !table.matchesNull(0)
                && keys.getFirst() instanceof Coded coded
                && coded.dictionary() instanceof Dictionary.Listed listed
                && listed.maxCode() < input.layout().rowCount()) {
            IntVector codes = coded.codes();
            Matches matches = new Matches(program.newTruths());
            program.add(
                    new FindByEntry(table, codes, listed, rows, matches, program.memory()),
                    matches.found(),
                    "entry %s of %s has a match  (%s)",
                    codes,
                    listed.maxCode() + 1,
                    table.method());
            return matches;
        }
        Vector[] vectors =
                keys.stream().map(key -> Forms.plain(key, input.scope())).toArray(Vector[]::new);
        Matches matches = new Matches(program.newTruths());
        program.add(
                new FindMatches(table, vectors, rows, matches),
                matches.found(),
                "(%s) has a match  (%s)",
                List.of(vectors),
                table.method());
        return matches;
    }

    private void seek(Probe.AsOf asOf, Matches matches) {
        Vector times = plain(asOf.time());
        Vector limits = asOf.limit() == null ? null : plain(asOf.limit());
        program.add(
                new SeekTime(asOf.index(), times, limits, matches, rows),
                matches.found(),
                "%s %s the time of a row with that key%s",
                times,
                asOf.index().operator().symbol(),
                limits == null ? "" : new Phrase(", as far as %s", limits));
    }

    private Vector plain(Expression value) {
        return Forms.plain(input.compile(new Term(frame, value)), input.scope());
    }

    private void keep(Truths truths) {
        program.add(new Filter(truths, rows), rows, "%s where %s", rows, truths);
    }

    private ExpressionCompiler decide(Truths found) {
        if (probe.gives() == Gives.MATCHED_ROWS) {
            keep(found);
        } else if (probe.gives() == Gives.UNMATCHED_ROWS) {
            Truths missing = program.newTruths();
            program.add(new Not(found, missing), missing, "not %s", found);
            keep(missing);
        }
        return sameRows(found);
    }

    /** For a join that only drops rows, or flags them: the program simply goes on. */
    private ExpressionCompiler sameRows(Truths found) {
        Tested flag = new Tested(new Range(0, 1, false), found, null);
        return new ExpressionCompiler(
                program, outputLayout(false), column -> column < probe.fields().size() ? arriving(column) : flag);
    }

    private Truths testPairs(Matches matches) {
        Selection matched = input.scope().branch().rows();
        program.add(new Filter(matches.found(), matched), matched, "%s where %s", matched, matches.found());
        Pairs pairs = newPairs(matches, matched);
        PairCondition test = compileTest(pairs);
        Truths found = program.newTruths();
        program.add(
                new MatchAnyPair(pairs, test, program.cancellation(), found),
                found,
                "%s has a match where %s",
                matched,
                quotedTest());
        if (!probe.table().hasUniqueKeys()) {
            program.expectLongBatches();
        }
        return found;
    }

    private ExpressionCompiler pairUp(Matches matches) {
        Pairs pairs = newPairs(matches, rows);
        PairCondition test = probe.test() == null ? null : compileTest(pairs);
        boolean pads = probe.gives() == Gives.PADDED_PAIRS;
        Program next = program.newContinuation();
        Selection paired = next.cursor().rows();
        next.add(
                new EmitPairs(pairs, test, pads, program.cursor(), next.cursor()),
                paired,
                "each %s of %s with its %s%s%s",
                pairs.probeRows(),
                rows,
                pairs.buildRows(),
                test == null ? "" : new Phrase(" where %s", quotedTest()),
                pads ? ", or with NULLs" : "");
        if (probe.marksTable()) {
            next.add(new MarkPairs(probe.table(), pairs.buildRows(), paired), null, "mark %s", pairs.buildRows());
        }
        return overPairs(next, outputLayout(!probe.table().hasUniqueKeys()), pairs);
    }

    private Pairs newPairs(Matches matches, Selection probing) {
        return new Pairs(
                probe.table(),
                probe.tableRows(),
                matches,
                probing,
                program.batchSize(),
                program.newCodes("row"),
                program.newCodes("match"));
    }

    private PairCondition compileTest(Pairs pairs) {
        Program subroutine = program.newSubroutine();
        List<Range> ranges = Plans.concat(
                IntStream.range(0, probe.fields().size())
                        .mapToObj(this::arrivingRange)
                        .toList(),
                probe.tableRanges());
        ExpressionCompiler compiler = overPairs(
                subroutine,
                new Layout.Joined(probe.pairFields(), ranges, input.layout().rowCount(), true),
                pairs);
        for (Expression term : Expressions.terms(Objects.requireNonNull(probe.test()))) {
            compiler.filter(new Term(Frame.SOURCE, term), compiler.scope());
        }
        return new PairCondition(subroutine.cursor().rows(), subroutine::runSteps);
    }

    private Quoted quotedTest() {
        return new Quoted(new Term(Frame.SOURCE, Objects.requireNonNull(probe.test())), probe.pairFields());
    }

    private ExpressionCompiler overPairs(Program target, Layout.Joined layout, Pairs pairs) {
        PairColumns columns = new PairColumns(target, layout);
        int width = probe.fields().size();
        return new ExpressionCompiler(
                target,
                layout,
                column -> column < width
                        ? columns.ofProbeSide(column, arriving(column), pairs.probeRows(), input.scope())
                        : columns.ofTable(
                                column,
                                probe.tableColumns().get(column - width),
                                probe.tableRows(),
                                pairs.buildRows()));
    }

    private Layout.Joined outputLayout(boolean repeatsRows) {
        List<Field> fields = probe.outputFields();
        List<Range> ranges = IntStream.range(0, fields.size())
                .mapToObj(column -> probe.outputRange(column, this::arrivingRange))
                .toList();
        return new Layout.Joined(
                fields,
                ranges,
                repeatsRows ? input.layout().rowCount() : input.expectedRows(),
                repeatsRows || input.layout().repeatsRows());
    }

    private Operand arriving(int column) {
        return input.compile(termOf(column));
    }

    private Range arrivingRange(int column) {
        return input.ranges().of(termOf(column)).range();
    }

    private Term termOf(int column) {
        return frame.column(column, probe.fields().get(column).type());
    }
}
