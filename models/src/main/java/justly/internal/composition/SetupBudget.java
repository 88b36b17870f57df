package justly.internal.composition;

import justly.engine.Task;
import justly.engine.search.Stopped;
import org.jspecify.annotations.Nullable;

/**
 * The time and the memory that setting up one space takes from its task. A small space never notices either. It belongs
 * to the thread that runs the task or its branch.
 */
public final class SetupBudget implements AutoCloseable {
    private static final int STEPS_BETWEEN_SAFE_POINTS = 512;

    /** So much is part of what the JVM may need beside the budget. */
    private static final long FREE_BYTES = 64L << 20;

    private static final long GRAIN = 1 << 20;

    /** A resumed task recalls its answers even after its limit, and has to set their spaces up for that. */
    private static final long NANOS_TO_RECALL = 500_000_000;

    /** Makes a checkpoint worth writing, so that runs which are too short for one setup are given more time. */
    private static final String BEGUN = "setting up";

    private final @Nullable Task task;
    private final long start = System.nanoTime();
    private int steps;
    private long held;
    private long reserved;

    private SetupBudget(@Nullable Task task) {
        this.task = task;
    }

    public static SetupBudget of(Task task) {
        return new SetupBudget(task);
    }

    public static SetupBudget unlimited() {
        return new SetupBudget(null);
    }

    /**
     * Counts a small piece of work, such as one state of a thread or one move.
     *
     * @throws Stopped if the task must stop
     */
    public void step() {
        if (++steps < STEPS_BETWEEN_SAFE_POINTS || task == null) {
            return;
        }
        steps = 0;
        if (!task.resumed() || System.nanoTime() - start > NANOS_TO_RECALL) {
            task.note(BEGUN);
            task.safePoint();
        }
    }

    /**
     * Counts a piece of work that leaves about so many bytes on the heap, until this is closed.
     *
     * @throws Stopped if the task must stop, or has no room for them
     */
    public void stepHolding(long bytes) {
        step();
        held += bytes;
        if (held > FREE_BYTES + reserved && task != null) {
            long more = held - FREE_BYTES - reserved + GRAIN;
            if (!task.reserve(more)) {
                task.keepCheckpoint();
                throw new Stopped("the memory budget is too small for the steps of the threads");
            }
            reserved += more;
        }
    }

    /** Gives the memory back. The budget can then be used again. */
    @Override
    public void close() {
        if (task != null && reserved > 0) {
            task.release(reserved);
        }
        held = 0;
        reserved = 0;
    }
}
