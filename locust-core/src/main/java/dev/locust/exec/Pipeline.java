package dev.locust.exec;

import dev.locust.compile.FilterOrder;
import dev.locust.compile.Fragment;
import dev.locust.compile.range.RangeAnalysis;
import dev.locust.compile.range.Term;
import dev.locust.plan.Expression;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Field;
import dev.locust.type.Range;
import dev.locust.type.Type;
import java.util.List;
import java.util.stream.IntStream;

/** A source and the filters and projections over it, waiting for a sink. */
record Pipeline(Source source, Fragment fragment, List<Field> fields) {
    List<Type> types() {
        return fields.stream().map(Field::type).toList();
    }

    /** The range of an expression over the output columns, across the whole input. */
    Range rangeOf(Expression expression) {
        return source.analysis().of(new Term(fragment.output(), expression)).range();
    }

    List<Range> outputRanges() {
        RangeAnalysis analysis = source.analysis();
        return IntStream.range(0, fields.size())
                .mapToObj(column -> analysis.of(fragment.output()
                                .column(column, fields.get(column).type()))
                        .range())
                .toList();
    }

    Pipeline withFiltersOrdered(MemoryAccount memory, Cancellation cancellation) {
        return fragment.conditions().size() < 2
                ? this
                : new Pipeline(
                        source,
                        FilterOrder.choose(fragment, source.analysis(), source.samples(), memory, cancellation),
                        fields);
    }
}
