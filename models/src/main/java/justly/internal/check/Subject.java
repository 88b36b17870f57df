package justly.internal.check;

import java.util.List;
import java.util.stream.IntStream;
import justly.api.RegisterKind;
import justly.api.Semantics;
import justly.engine.internal.run.Task;
import justly.internal.automaton.Program;

/**
 * A program on one kind of register, and the task that works on it.
 *
 * @param traces whether violations come with traces
 */
record Subject(Task task, Program program, RegisterKind kind, Semantics semantics, boolean traces) {
    List<Integer> allThreads() {
        return IntStream.range(0, program.threads()).boxed().toList();
    }
}
