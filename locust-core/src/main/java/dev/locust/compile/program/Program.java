package dev.locust.compile.program;

import dev.locust.batch.Batch;
import dev.locust.batch.IntVector;
import dev.locust.batch.LongVector;
import dev.locust.batch.Selection;
import dev.locust.batch.TextVector;
import dev.locust.batch.Vector;
import dev.locust.kernel.RadixSort;
import dev.locust.operator.Operator;
import dev.locust.operator.filter.Truths;
import dev.locust.operator.project.CallFunction;
import dev.locust.operator.scan.Cursor;
import dev.locust.runtime.Cancellation;
import dev.locust.runtime.MemoryAccount;
import dev.locust.type.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The operators that run for each batch of one slice of input, and then once at its end. For one thread at a time. */
public final class Program {
    private final Cursor cursor = new Cursor();
    private final int batchSize;
    private final Cancellation cancellation;
    private final MemoryAccount memory;
    private final List<Step> steps = new ArrayList<>();
    private final List<Step> finalSteps = new ArrayList<>();
    private final List<Phrase> notes = new ArrayList<>();
    private final IdentityHashMap<Object, Register> registers = new IdentityHashMap<>();
    private final List<IntPredicate> zoneTests = new ArrayList<>();
    private int nextNumber;
    private Operator[] operators = new Operator[0];
    private @Nullable IntToLongFunction zoneRank;
    private BooleanSupplier isFull = () -> false;
    private @Nullable Observer observer;

    /** Runs each step in the program's stead, to measure it. */
    public interface Observer {
        void run(int step);
    }

    public Program(int batchSize, MemoryAccount memory, Cancellation cancellation) {
        this.cancellation = cancellation;
        this.memory = memory;
        this.batchSize = batchSize;
        registers.put(cursor.rows(), new Register("rows", -1, null));
    }

    /** For whatever lives as long as the program. Named vectors are charged to it. */
    public MemoryAccount memory() {
        return memory;
    }

    public Cancellation cancellation() {
        return cancellation;
    }

    public Cursor cursor() {
        return cursor;
    }

    /** Whether each batch is a whole block, and no step has dropped rows from it so far. */
    public boolean seesWholeBlocks() {
        return batchSize == Batch.SIZE && steps.isEmpty();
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
            vector.chargeTo(memory);
        }
        registers.put(register, new Register(label, label instanceof String ? nextNumber++ : 0, type));
        return register;
    }

    /** Adds an operator that runs for each batch with rows left. See {@link Step} for the arguments. */
    public void add(Operator operator, @Nullable Object output, String line, Object... arguments) {
        steps.add(new Step(operator, output, line, arguments));
    }

    /** Adds an operator that runs after the last batch. */
    public void addFinal(Operator operator, String line, Object... arguments) {
        finalSteps.add(new Step(operator, null, line, arguments));
    }

    /** Records work that the compiler has done in the operators' stead. */
    public void note(String line, Object... arguments) {
        notes.add(new Phrase(line, arguments));
    }

    public List<Phrase> notes() {
        return notes;
    }

    /** Skips the zones for which the test is false. It is asked just before a zone would be read. */
    public void readZonesIf(IntPredicate test) {
        zoneTests.add(test);
    }

    /** Reads the zones in ascending order of rank, and not in the order of the rows. */
    public void rankZones(IntToLongFunction rank) {
        zoneRank = rank;
    }

    public void stopWhen(BooleanSupplier full) {
        isFull = full;
    }

    public void observe(Observer newObserver) {
        observer = newObserver;
    }

    public List<Step> steps() {
        return steps;
    }

    public List<Step> finalSteps() {
        return finalSteps;
    }

    public @Nullable Register register(Object vector) {
        return registers.get(vector);
    }

    public boolean isFull() {
        return isFull.getAsBoolean();
    }

    public boolean reads(int zone) {
        for (IntPredicate test : zoneTests) {
            if (!test.test(zone)) {
                return false;
            }
        }
        return true;
    }

    /** The zones from {@code from} up to {@code to}, in the order in which to read them. Some that need no reading may be left out. */
    public int[] order(int from, int to) {
        if (zoneRank == null) {
            return IntStream.range(from, to).toArray();
        }
        int[] zones = IntStream.range(from, to).filter(this::reads).toArray();
        long[] ranks = new long[zones.length];
        for (int i = 0; i < zones.length; i++) {
            ranks[i] = zoneRank.applyAsLong(zones[i]) ^ Long.MIN_VALUE;
        }
        RadixSort.sort(ranks, zones, 0, zones.length, Long.SIZE, new long[zones.length], new int[zones.length]);
        return zones;
    }

    /** Whether some step's cost grows with the length of a text, so that even one batch can take long. */
    public boolean hasUnboundedCost() {
        return steps.stream()
                .anyMatch(step -> step.operator() instanceof CallFunction call
                        && Arrays.stream(call.arguments()).anyMatch(TextVector.class::isInstance));
    }

    /**
     * Runs some rows of the input, batch by batch.
     *
     * @param end where the input ends, or any end of a block from {@code to} on
     * @param origin the position of the input's row 0
     */
    public void run(int from, int to, int end, long origin) {
        if (operators.length != steps.size()) {
            operators = steps.stream().map(Step::operator).toArray(Operator[]::new);
        }
        for (int row = from; row < to; ) {
            cancellation.check();
            int first = row - row % Batch.SIZE;
            int rowCount = Math.min(Batch.SIZE, end - first);
            int stop = Math.min(Math.min(to, row + batchSize), first + rowCount);
            cursor.moveTo(first, origin + first);
            cursor.rows().selectRange(rowCount, row - first, stop - first);
            runBatch();
            row = stop;
        }
    }

    private void runBatch() {
        Selection rows = cursor.rows();
        for (int step = 0; step < operators.length && rows.count() > 0; step++) {
            if (observer == null) {
                operators[step].run();
            } else {
                observer.run(step);
            }
        }
    }

    public void finish() {
        for (int step = 0; step < finalSteps.size(); step++) {
            if (observer == null) {
                finalSteps.get(step).operator().run();
            } else {
                observer.run(steps.size() + step);
            }
        }
    }
}
