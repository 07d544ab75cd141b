package dev.locust.compile.program;

import dev.locust.batch.Selection;
import dev.locust.operator.Expansion;
import dev.locust.operator.Operator;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs a program and those that continue it, depth first. One batch of the first can become any number of batches of
 * the last, so it stops after a while, and goes on when asked.
 */
final class Runner {
    /** The batches that expansions may make in one call. */
    private static final int BATCHES_PER_TURN = 64;

    private final Program root;
    private final List<Level> levels = new ArrayList<>();
    private int depth;
    private int batchesLeft;

    /** One program. Its steps have the numbers from {@code firstStep} on. */
    private static final class Level {
        final Program program;
        final Operator[] operators;
        final int firstStep;

        Level(Program program, int firstStep) {
            this.program = program;
            this.operators = program.ownSteps().stream().map(Step::operator).toArray(Operator[]::new);
            this.firstStep = firstStep;
        }

        Expansion expansion() {
            return (Expansion) operators[0];
        }
    }

    Runner(Program root) {
        this.root = root;
        int stepCount = 0;
        for (Program program = root; program != null; program = program.continuation()) {
            levels.add(new Level(program, stepCount));
            stepCount += program.ownSteps().size();
        }
    }

    boolean isPaused() {
        return depth > 0;
    }

    void startTurn() {
        batchesLeft = BATCHES_PER_TURN;
    }

    void endTurn() {
        batchesLeft = 0;
    }

    /** Runs the batch that the first program's cursor is at. */
    void runBatch() {
        runLevel();
        expand();
    }

    /** Works off what the expansions have left, as far as the turn allows. */
    void expand() {
        while (depth > 0) {
            if (!levels.get(depth).expansion().hasMore() || root.isFull()) {
                depth--;
            } else if (batchesLeft-- <= 0) {
                return;
            } else {
                root.cancellation().check();
                runLevel();
            }
        }
    }

    private void runLevel() {
        Level level = levels.get(depth);
        Selection rows = level.program.cursor().rows();
        Program.Observer observer = root.observer();
        int step = 0;
        for (; step < level.operators.length && (rows.count() > 0 || (step == 0 && depth > 0)); step++) {
            if (observer == null) {
                level.operators[step].run();
            } else {
                level.program.countBefore(step);
                observer.run(level.firstStep + step);
            }
        }
        if (observer != null) {
            level.program.countBefore(step);
        }
        if (rows.count() > 0 && depth + 1 < levels.size()) {
            levels.get(++depth).expansion().start();
        }
    }
}
