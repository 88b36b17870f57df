package justly.internal.checker;

import justly.engine.Engine;
import justly.engine.Task;
import justly.engine.search.Stopped;
import justly.internal.automaton.Program;

/** Counts automata against the memory budget: as this while they are made, and then in each task that searches them. */
final class CompilationMemory implements AutoCloseable {
    /** So much is part of what the JVM may need beside the budget. */
    private static final long FREE_BYTES = 64L << 20;

    private final Engine engine;
    private long reserved;

    CompilationMemory(Engine engine) {
        this.engine = engine;
    }

    /**
     * Counts a program until a task is closed.
     *
     * @throws Stopped if the task has no room for it
     */
    static void count(Program program, Task task) {
        long beyond = program.bytes() - FREE_BYTES;
        if (beyond > 0 && !task.reserve(beyond)) {
            throw tooSmall();
        }
    }

    static Stopped tooSmall() {
        return new Stopped("the memory budget is too small for the automata of the threads");
    }

    /** Whether the compilation may hold so many bytes in all. */
    boolean hasRoomFor(long bytes) {
        long more = bytes - FREE_BYTES - reserved;
        if (more > 0) {
            if (!engine.reserve(more)) {
                return false;
            }
            reserved += more;
        }
        return true;
    }

    @Override
    public void close() {
        engine.release(reserved);
        reserved = 0;
    }
}
