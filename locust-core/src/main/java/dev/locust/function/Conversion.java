package dev.locust.function;

/** A cast that may meet a value which its type cannot hold. */
public interface Conversion extends ScalarFunction {
    /** A fresh evaluator. A lenient one gives NULL for such a value, where the other throws. */
    Evaluator newEvaluator(boolean isLenient);

    @Override
    default Evaluator newEvaluator() {
        return newEvaluator(false);
    }
}
