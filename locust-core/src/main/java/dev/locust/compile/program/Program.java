package dev.locust.compile.program;

import dev.locust.batch.Batch;
import dev.locust.batch.IntVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.Selection;
import dev.locust.batch.Vector;
import dev.locust.operator.Operator;
import dev.locust.operator.filter.Truths;
import dev.locust.operator.scan.Cursor;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The operators that run for each batch of one slice of input, and then once at its end. Where a join makes new batches
 * of its own, another program {@link #newContinuation continues} this one; the first of such a chain runs them all. For
 * one thread at a time.
 */
public final class Program {
    private final Cursor cursor = new Cursor();
    private final List<Step> steps = new ArrayList<>();
    private final List<Map.Entry<Integer, RowCounter>> counters = new ArrayList<>();
    private final Shared shared;
    private @Nullable Program continuation;

    /** Runs each step in the program's stead, to measure it. */
    public interface Observer {
        void run(int step);
    }

    /** What all programs of a chain have in common. */
    private static final class Shared {
        final int batchSize;
        final Cancellation cancellation;
        final MemoryAccount memory;
        final List<Step> finalSteps = new ArrayList<>();
        final List<Phrase> notes = new ArrayList<>();
        final IdentityHashMap<Object, Register> registers = new IdentityHashMap<>();
        int nextNumber;
        boolean hasUnboundedCost;
        BooleanSupplier isFull = () -> false;

        Shared(int batchSize, MemoryAccount memory, Cancellation cancellation) {
            this.batchSize = batchSize;
            this.memory = memory;
            this.cancellation = cancellation;
        }
    }

    private final Program first;
    private final ZonePlan zones = new ZonePlan();
    private @Nullable Runner runner;
    private @Nullable Observer observer;

    public Program(int batchSize, MemoryAccount memory, Cancellation cancellation) {
        shared = new Shared(batchSize, memory, cancellation);
        first = this;
        shared.registers.put(cursor.rows(), new Register("rows", -1, null));
    }

    private Program(Program parent) {
        shared = parent.shared;
        first = parent.first;
        name(cursor.rows(), "pairs", null);
    }

    /** A program that runs after this one's last step, whenever that is added. Its first step must be an {@link Expansion}. */
    public Program newContinuation() {
        continuation = new Program(this);
        return continuation;
    }

    /** A program for an operator to run on batches of its own, through {@link #runSteps}. */
    public Program newSubroutine() {
        return new Program(this);
    }

    /** The one that runs the chain. */
    public Program first() {
        return first;
    }

    @Nullable
    Program continuation() {
        return continuation;
    }

    /** For whatever lives as long as the program. Named vectors are charged to it. */
    public MemoryAccount memory() {
        return shared.memory;
    }

    public Cancellation cancellation() {
        return shared.cancellation;
    }

    public int batchSize() {
        return shared.batchSize;
    }

    public Cursor cursor() {
        return cursor;
    }

    public ZonePlan zones() {
        return zones;
    }

    /** Whether each batch is a whole block, and no step has dropped rows from it so far. */
    public boolean seesWholeBlocks() {
        return shared.batchSize == Batch.SIZE && steps.isEmpty();
    }

    public IntVector newCodes(String label) {
        return name(new IntVector(Batch.SIZE), label, null);
    }

    public LongVector newLongs(String label, Type type) {
        return name(new LongVector(Batch.SIZE), label, type);
    }

    public Vector newVector(String label, Type type) {
        return name(Vector.of(type, Batch.SIZE), label, type);
    }

    public Truths newTruths() {
        return name(new Truths(), "test", null);
    }

    public Selection newSelection() {
        return name(new Selection(), "rows", null);
    }

    public <T> T name(T register, Object label, @Nullable Type type) {
        if (register instanceof Vector vector) {
            vector.chargeTo(shared.memory);
        }
        shared.registers.put(register, new Register(label, label instanceof String ? shared.nextNumber++ : 0, type));
        return register;
    }

    /** Adds an operator that runs for each batch with rows left. See {@link Step} for the arguments. */
    public void add(Operator operator, @Nullable Object output, String line, Object... arguments) {
        steps.add(new Step(operator, cursor.rows(), output, line, arguments));
    }

    /** Adds an operator that runs after the last batch. */
    public void addFinal(Operator operator, String line, Object... arguments) {
        shared.finalSteps.add(new Step(operator, cursor.rows(), null, line, arguments));
    }

    /** While the program is observed, counts the rows that the steps so far have left. */
    public void count(RowCounter counter) {
        counters.add(Map.entry(steps.size(), counter));
    }

    void countBefore(int step) {
        for (Map.Entry<Integer, RowCounter> counter : counters) {
            if (counter.getKey() == step) {
                counter.getValue().add(cursor.rows().count());
            }
        }
    }

    /** Records work that the compiler has done in the operators' stead. */
    public void note(String line, Object... arguments) {
        shared.notes.add(new Phrase(line, arguments));
    }

    public List<Phrase> notes() {
        return shared.notes;
    }

    public void stopWhen(BooleanSupplier full) {
        shared.isFull = full;
    }

    public boolean isFull() {
        return shared.isFull.getAsBoolean();
    }

    /** Says that even one batch can take long, as when a step's cost grows with the length of a text. */
    public void expectLongBatches() {
        shared.hasUnboundedCost = true;
    }

    public boolean hasUnboundedCost() {
        return shared.hasUnboundedCost;
    }

    public void observe(Observer newObserver) {
        observer = newObserver;
    }

    @Nullable
    Observer observer() {
        return observer;
    }

    List<Step> ownSteps() {
        return steps;
    }

    /** With those of its continuations. */
    public List<Step> steps() {
        return Stream.iterate(this, Objects::nonNull, Program::continuation)
                .flatMap(program -> program.steps.stream())
                .toList();
    }

    public List<Step> finalSteps() {
        return shared.finalSteps;
    }

    public @Nullable Register register(Object vector) {
        return shared.registers.get(vector);
    }

    /**
     * Runs some rows of the input, batch by batch, and returns where it stopped: at {@code to}, unless it {@link #isPaused}.
     *
     * @param end where the input ends, or any end of a block from {@code to} on
     * @param origin the position of the input's row 0
     */
    public int run(int from, int to, int end, long origin) {
        if (runner == null) {
            runner = new Runner(this);
        }
        runner.startTurn();
        int row = from;
        while (row < to && !runner.isPaused()) {
            shared.cancellation.check();
            int firstRow = row - row % Batch.SIZE;
            int rowCount = Math.min(Batch.SIZE, end - firstRow);
            int stop = Math.min(Math.min(to, row + shared.batchSize), firstRow + rowCount);
            cursor.moveTo(firstRow, origin + firstRow);
            cursor.rows().selectRange(rowCount, row - firstRow, stop - firstRow);
            runner.runBatch();
            row = stop;
        }
        return row;
    }

    /** Whether a join has more pairs to make of the last batch. If so, only {@link #resume} may be called. */
    public boolean isPaused() {
        return runner != null && runner.isPaused();
    }

    /** Has the joins pause after this batch, for a sink that has no room for more. */
    public void endTurn() {
        Runner running = first().runner;
        if (running != null) {
            running.endTurn();
        }
    }

    public void resume() {
        Objects.requireNonNull(runner).startTurn();
        runner.expand();
    }

    /** Runs a subroutine on the rows that its cursor selects. */
    public void runSteps() {
        for (int step = 0; step < steps.size() && cursor.rows().count() > 0; step++) {
            steps.get(step).operator().run();
        }
    }

    public void finish() {
        for (int step = 0; step < shared.finalSteps.size(); step++) {
            if (observer == null) {
                shared.finalSteps.get(step).operator().run();
            } else {
                observer.run(steps().size() + step);
            }
        }
    }
}
