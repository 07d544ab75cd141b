package dev.locust.compile.sink;

import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.column.Column;
import dev.locust.compile.expression.ExpressionCompiler;
import dev.locust.compile.program.Layout;
import dev.locust.compile.program.Program;
import dev.locust.compile.range.Frame;
import dev.locust.compile.range.Term;
import dev.locust.operator.sort.BeatCutoff;
import dev.locust.operator.sort.KeepTop;
import dev.locust.operator.sort.NearCutoff;
import dev.locust.operator.sort.TopN;
import dev.locust.operator.sort.TopRows;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.List;
import java.util.function.IntFunction;

/** Compiles a top-n: the best zones first, then the first key, the other keys and the other columns, for ever fewer rows. */
public final class TopNCompiler {
    private TopNCompiler() {}

    /** The origin is the position of the input's row 0. */
    public static void compile(
            ExpressionCompiler compiler, Frame frame, List<Type> types, TopN topN, TopRows candidates, long origin) {
        Program program = compiler.program();
        Selection rows = compiler.scope().rows();
        int firstColumn = topN.keys().getFirst().column();
        if (compiler.layout() instanceof Layout.Stored stored) {
            Term key = frame.column(firstColumn, types.get(firstColumn));
            IntFunction<Range> zoneRange =
                    zone -> stored.analyzeZone(zone).of(key).range();
            program.zones().rankBy(zone -> topN.promise(zoneRange.apply(zone)));
            program.zones()
                    .readIf(zone -> topN.mayEnter(zoneRange.apply(zone), origin + (long) zone * Column.ZONE_ROWS));
        }
        Vector first = CollectCompiler.column(compiler, frame, types, firstColumn);
        program.add(new NearCutoff(topN, first, rows), rows, "those where %s reaches the cutoff", first);
        List<Vector> keys = topN.keys().stream()
                .map(key -> CollectCompiler.column(compiler, frame, types, key.column()))
                .toList();
        program.add(new BeatCutoff(topN, keys, program.cursor()), rows, "those where (%s) beats it", keys);
        List<Vector> columns = CollectCompiler.columns(compiler, frame, types);
        program.add(
                new KeepTop(candidates, columns, program.cursor()),
                null,
                "keep the best %s of %s",
                topN.count(),
                columns);
    }
}
