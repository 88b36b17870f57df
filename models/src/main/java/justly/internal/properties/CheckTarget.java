package justly.internal.properties;

import java.util.List;
import java.util.stream.IntStream;
import justly.api.Semantics;
import justly.engine.Task;
import justly.internal.automaton.MemorySystem;
import justly.internal.automaton.Program;

/**
 * A program on one memory system, and the task that works on it.
 *
 * @param traces whether violations come with traces
 */
record CheckTarget(Task task, Program program, MemorySystem memory, Semantics semantics, boolean traces) {
    List<Integer> allThreads() {
        return IntStream.range(0, program.threads()).boxed().toList();
    }

    /** Tells whoever watches the progress which threads are being searched, and how many parts of that are done. */
    void announce(List<Integer> active, int done, int total) {
        boolean whole = active.size() == program.threads();
        task.expectSmallSpaces(!whole);
        task.announce(program.source().name() + ", " + memory.id() + (whole ? "" : ", threads " + active), done, total);
    }

    /** The same in a branch of its task. */
    CheckTarget in(Task branch) {
        return new CheckTarget(branch, program, memory, semantics, traces);
    }

    /** The same with store buffers of at most a size, if it has any. */
    CheckTarget withBufferUpTo(int size) {
        return size < memory.buffer()
                ? new CheckTarget(task, program, MemorySystem.tso(size), semantics, traces)
                : this;
    }
}
