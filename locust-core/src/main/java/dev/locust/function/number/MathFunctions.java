package dev.locust.function.number;

import static dev.locust.type.Type.DOUBLE;

import dev.locust.function.Definition;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The registry's lines for the functions that work on DOUBLEs. */
public final class MathFunctions {
    private MathFunctions() {}

    public static List<Definition> definitions() {
        OfTwoDoubles power = new OfTwoDoubles(OfTwoDoubles.Kind.POWER);
        Stream<Definition> elementary = Arrays.stream(Elementary.Kind.values())
                .map(Elementary::new)
                .map(function -> Definition.of(function.name() + "(x)", function.kind().description, function, DOUBLE));
        Stream<Definition> others = Stream.of(
                Definition.of(
                        "atan2(y, x)",
                        "The angle of the point, in radians.",
                        new OfTwoDoubles(OfTwoDoubles.Kind.ATAN2),
                        DOUBLE,
                        DOUBLE),
                Definition.of("log(x)", "The same as `log10`.", new Elementary(Elementary.Kind.LOG10), DOUBLE),
                Definition.of(
                        "log(base, x)",
                        "The logarithm to this base.",
                        new OfTwoDoubles(OfTwoDoubles.Kind.LOG),
                        DOUBLE,
                        DOUBLE),
                Definition.of("power(x, y)", "x to the power of y.", power, DOUBLE, DOUBLE),
                Definition.of("pow(x, y)", "The same as `power`.", power, DOUBLE, DOUBLE),
                Definition.of("isnan(x)", "Whether it is NaN.", new ClassifyDouble(ClassifyDouble.Kind.ISNAN), DOUBLE),
                Definition.of(
                        "isinf(x)", "Whether it is infinite.", new ClassifyDouble(ClassifyDouble.Kind.ISINF), DOUBLE),
                Definition.of(
                        "isfinite(x)",
                        "Whether it is neither NaN nor infinite.",
                        new ClassifyDouble(ClassifyDouble.Kind.ISFINITE),
                        DOUBLE));
        return Stream.concat(elementary, others).toList();
    }
}
