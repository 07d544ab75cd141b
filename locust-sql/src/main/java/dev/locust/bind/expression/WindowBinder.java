package dev.locust.bind.expression;

import dev.locust.ast.AstExpression;
import dev.locust.bind.scope.Landmarks;
import dev.locust.bind.time.BoundWindow;
import dev.locust.bind.time.NamedWindows;
import dev.locust.bind.time.WindowCalls;
import dev.locust.bind.time.Windows;
import dev.locust.bind.typing.Operand;
import dev.locust.error.ErrorCode;
import dev.locust.error.LocustException;
import dev.locust.error.Position;
import dev.locust.function.WindowFunction;
import dev.locust.plan.Expression;
import dev.locust.plan.FrameFunction;
import dev.locust.plan.WindowCall;
import java.util.function.Function;

/** Binds the window functions of one clause, and adds them to those of its query. */
public final class WindowBinder implements ExpressionBinder.WindowPolicy {
    private final NamedWindows named;
    private final Windows windows;
    private final ExpressionBinder inside;
    private final Landmarks landmarks;

    /** The names and aggregates are those of the clause. */
    public WindowBinder(NamedWindows named, Windows windows, Names names, ExpressionBinder.AggregatePolicy aggregates) {
        this.named = named;
        this.windows = windows;
        landmarks = names.context().landmarks();
        inside = new ExpressionBinder(names, aggregates, call -> {
            throw nested(call.position());
        });
    }

    static LocustException notAllowed(String place, Position at) {
        return place.equals("another aggregate")
                ? new LocustException(ErrorCode.GROUPING_ERROR, "an aggregate cannot contain a window function")
                        .at(at)
                        .withHint("Compute the window function in a subquery.")
                : new LocustException(ErrorCode.WINDOWING_ERROR, "window functions are not allowed in " + place)
                        .at(at)
                        .withHint(
                                place.equals("WHERE") || place.equals("HAVING")
                                        ? "QUALIFY filters by window functions."
                                        : "Compute it in a subquery.");
    }

    /** For an operand that may have come by a window function through the name of a select item. */
    public static Operand refuseIn(String place, Operand operand) {
        if (Windows.occurIn(operand.expression())) {
            throw notAllowed(place, operand.position());
        }
        return operand;
    }

    private static LocustException nested(Position at) {
        return new LocustException(ErrorCode.WINDOWING_ERROR, "window function calls cannot be nested")
                .at(at)
                .withHint("Compute the inner one in a subquery.");
    }

    @Override
    public Expression bind(AstExpression.Over over) {
        AstExpression.Call call = over.call();
        landmarks.mark("window function", call.position());
        String name = call.name().folded();
        WindowFunction function = WindowFunction.named(name);
        BoundWindow window = BoundWindow.of(named.resolve(over.window()), this::operand);
        if (function != null) {
            return windows.add(WindowCalls.bind(function, over, window, this::operand), window, call.name());
        }
        Function<FrameFunction, Expression> overFrame =
                each -> windows.add(new WindowCall.Framed(each, window.start(), window.end()), window, call.name());
        if (WindowCalls.picksEnd(call)) {
            return WindowCalls.end(call, over.ignoresNulls(), this::operand, overFrame);
        } else if (!AggregateBinder.isAggregate(call)) {
            ScalarCalls.check(name, call);
            throw new LocustException(
                    ErrorCode.WRONG_OBJECT_TYPE,
                    name + " is neither a window function nor an aggregate, so it takes no OVER");
        } else if (over.ignoresNulls()) {
            throw WindowCalls.cannotIgnoreNulls(name);
        }
        return overFrame.apply(new FrameFunction.Aggregated(AggregateBinder.call(call, this::operand)));
    }

    private Operand operand(AstExpression node) {
        Operand operand = inside.bind(node);
        if (Windows.occurIn(operand.expression())) {
            throw nested(operand.position());
        }
        return operand;
    }
}
