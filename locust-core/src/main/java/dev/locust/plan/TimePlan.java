package dev.locust.plan;

import dev.locust.type.Field;
import dev.locust.type.Type;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The operations on rows in the order of time. Where one has two inputs, its expressions are over the columns of the
 * first followed by those of the second. A time is any value of the LONG or DOUBLE form; both sides' are of the same.
 */
public sealed interface TimePlan extends Plan {
    @Override
    List<Plan> inputs();

    TimePlan withInputs(List<Plan> inputs);

    TimePlan map(UnaryOperator<Expression> change);

    /**
     * Window functions: for each input row, the passed values and then the calls. Rows that tie keep the order of the
     * input. Intervals among the partition's keys compare as in an {@link Plan.Aggregate}.
     */
    record Window(
            Plan input,
            List<Expression> passed,
            List<Expression> partition,
            List<Ordering> order,
            List<WindowCall> calls,
            List<Field> fields)
            implements TimePlan {
        @Override
        public List<Plan> inputs() {
            return List.of(input);
        }

        @Override
        public Window withInputs(List<Plan> inputs) {
            return new Window(inputs.getFirst(), passed, partition, order, calls, fields);
        }

        @Override
        public Window map(UnaryOperator<Expression> change) {
            return new Window(
                    input,
                    Plans.mapAll(passed, change),
                    Plans.mapAll(partition, change),
                    mapOrder(order, change),
                    calls.stream().map(call -> call.map(change)).toList(),
                    fields);
        }
    }

    /**
     * The right input of a join on time. Rows with a NULL key or time match nothing.
     *
     * @param keys each with the left input's side on the left
     * @param ties orders the rows of equal keys and time; beyond that, they keep the order of the input
     */
    record Timeline(List<Equality> keys, Expression time, List<Ordering> ties) {
        Timeline map(UnaryOperator<Expression> change) {
            return new Timeline(
                    keys.stream()
                            .map(key -> new Equality(change.apply(key.left()), change.apply(key.right()), false))
                            .toList(),
                    change.apply(time),
                    mapOrder(ties, change));
        }
    }

    /** A join whose right input is searched by time. No column of that input is put out as it is. */
    sealed interface JoinOnTime extends TimePlan {
        Plan left();

        Plan right();

        Timeline timeline();

        @Override
        default List<Plan> inputs() {
            return List.of(left(), right());
        }

        /** The new input starts with the columns of the old. */
        JoinOnTime withRight(Plan rows, Timeline searched);
    }

    /**
     * Each left row, in order, with values taken from the nearest right row for which {@code time operator timeline.time}
     * holds: of several at that time, the last.
     *
     * @param limit if there is one, a value of the left row: the farthest time that still matches
     */
    record AsOfJoin(
            Plan left,
            Plan right,
            Timeline timeline,
            Expression time,
            ComparisonOperator operator,
            @Nullable Expression limit,
            boolean keepsUnmatched,
            List<Expression> taken,
            List<Field> takenFields)
            implements JoinOnTime {
        @Override
        public AsOfJoin withRight(Plan rows, Timeline searched) {
            return new AsOfJoin(left, rows, searched, time, operator, limit, keepsUnmatched, taken, takenFields);
        }

        @Override
        public List<Field> fields() {
            return Plans.concat(left.fields(), takenFields);
        }

        @Override
        public AsOfJoin withInputs(List<Plan> inputs) {
            return new AsOfJoin(
                    inputs.getFirst(),
                    inputs.getLast(),
                    timeline,
                    time,
                    operator,
                    limit,
                    keepsUnmatched,
                    taken,
                    takenFields);
        }

        @Override
        public AsOfJoin map(UnaryOperator<Expression> change) {
            return new AsOfJoin(
                    left,
                    right,
                    timeline.map(change),
                    change.apply(time),
                    operator,
                    limit == null ? null : change.apply(limit),
                    keepsUnmatched,
                    Plans.mapAll(taken, change),
                    takenFields);
        }
    }

    /**
     * For each left row, in no particular order, the passed values and then functions of the right rows whose times lie
     * from {@code low} to {@code high}, both included. There are none if either is NULL. A {@link FrameFunction.Nth}'s
     * place is a constant.
     *
     * @param includesPrevailing whether the row in force at {@code low} counts too, if no row lies exactly there
     */
    record WindowJoin(
            Plan left,
            Plan right,
            List<Expression> passed,
            Timeline timeline,
            Expression low,
            Expression high,
            boolean includesPrevailing,
            List<FrameFunction> functions,
            List<Field> fields)
            implements JoinOnTime {
        @Override
        public WindowJoin withRight(Plan rows, Timeline searched) {
            return new WindowJoin(left, rows, passed, searched, low, high, includesPrevailing, functions, fields);
        }

        @Override
        public WindowJoin withInputs(List<Plan> inputs) {
            return new WindowJoin(
                    inputs.getFirst(),
                    inputs.getLast(),
                    passed,
                    timeline,
                    low,
                    high,
                    includesPrevailing,
                    functions,
                    fields);
        }

        @Override
        public WindowJoin map(UnaryOperator<Expression> change) {
            return new WindowJoin(
                    left,
                    right,
                    Plans.mapAll(passed, change),
                    timeline.map(change),
                    change.apply(low),
                    change.apply(high),
                    includesPrevailing,
                    functions.stream().map(function -> function.map(change)).toList(),
                    fields);
        }
    }

    /**
     * Each row once for every window that holds its time, with that window's start as a further column of the time's
     * type. Windows start at the multiples of the slide. Both lengths are positive, in the time's stored form, a long.
     */
    record Hop(Plan input, Expression time, long slide, long size) implements TimePlan {
        @Override
        public List<Field> fields() {
            return Plans.concat(input.fields(), List.of(new Field("window_start", time.type())));
        }

        @Override
        public List<Plan> inputs() {
            return List.of(input);
        }

        @Override
        public Hop withInputs(List<Plan> inputs) {
            return new Hop(inputs.getFirst(), time, slide, size);
        }

        @Override
        public Hop map(UnaryOperator<Expression> change) {
            return new Hop(input, change.apply(time), slide, size);
        }

        /** Whether a row can lie in several windows. */
        public boolean overlaps() {
            return size > slide;
        }

        /** The same rows, from simpler operations. */
        public Plan expanded() {
            int width = input.fields().size();
            Expression before = whole(
                    ArithmeticOperator.FLOOR_DIVIDE,
                    whole(ArithmeticOperator.SUBTRACT, time, number(size)),
                    number(slide));
            Expression count = whole(
                    ArithmeticOperator.SUBTRACT, whole(ArithmeticOperator.FLOOR_DIVIDE, time, number(slide)), before);
            Expression step = new Expression.ColumnRef(width, Type.BIGINT);
            Expression window = whole(ArithmeticOperator.ADD, whole(ArithmeticOperator.ADD, before, number(1)), step);
            Expression start =
                    new Expression.Arithmetic(ArithmeticOperator.MULTIPLY, window, number(slide), time.type());
            return new Plan.Project(
                    new Repeat(input, count),
                    Plans.concat(Expressions.columns(input.fields()), List.of(start)),
                    fields());
        }

        private static Expression whole(ArithmeticOperator operator, Expression left, Expression right) {
            return new Expression.Arithmetic(operator, left, right, Type.BIGINT);
        }

        private static Expression number(long value) {
            return new Expression.Constant(value, Type.BIGINT);
        }
    }

    /** The input with a BIGINT column that rises with the order of its rows, though not in steps of one. */
    record Positions(Plan input) implements TimePlan {
        @Override
        public List<Field> fields() {
            return Plans.concat(input.fields(), List.of(new Field("position", Type.BIGINT)));
        }

        @Override
        public List<Plan> inputs() {
            return List.of(input);
        }

        @Override
        public Positions withInputs(List<Plan> inputs) {
            return new Positions(inputs.getFirst());
        }

        @Override
        public Positions map(UnaryOperator<Expression> change) {
            return this;
        }
    }

    /** A grouping of a {@link Hop} by window: for each group that has rows, the keys, the window's start and the aggregates. */
    record Slide(
            Plan input,
            List<Expression> keys,
            Expression time,
            long slide,
            long size,
            List<AggregateCall> aggregates,
            List<Field> fields)
            implements TimePlan {
        @Override
        public List<Plan> inputs() {
            return List.of(input);
        }

        @Override
        public Slide withInputs(List<Plan> inputs) {
            return new Slide(inputs.getFirst(), keys, time, slide, size, aggregates, fields);
        }

        @Override
        public Slide map(UnaryOperator<Expression> change) {
            return new Slide(
                    input,
                    Plans.mapAll(keys, change),
                    change.apply(time),
                    slide,
                    size,
                    aggregates.stream().map(call -> call.map(change)).toList(),
                    fields);
        }
    }

    /** Each row, in order, so many times, with a BIGINT column that counts the copies from 0. A NULL count gives none. */
    record Repeat(Plan input, Expression count) implements TimePlan {
        @Override
        public List<Field> fields() {
            return Plans.concat(input.fields(), List.of(new Field("step", Type.BIGINT)));
        }

        @Override
        public List<Plan> inputs() {
            return List.of(input);
        }

        @Override
        public Repeat withInputs(List<Plan> inputs) {
            return new Repeat(inputs.getFirst(), count);
        }

        @Override
        public Repeat map(UnaryOperator<Expression> change) {
            return new Repeat(input, change.apply(count));
        }
    }

    private static List<Ordering> mapOrder(List<Ordering> order, UnaryOperator<Expression> change) {
        return order.stream().map(ordering -> ordering.map(change)).toList();
    }
}
