package justly.internal.export;

import java.io.Writer;
import java.util.List;
import justly.api.Semantics;
import justly.engine.Engine;
import justly.engine.Task;
import justly.internal.automaton.Program;
import justly.internal.memory.Memory;
import justly.internal.proof.CheckTarget;

/** Exports on an engine of their own. */
final class Exports {
    private Exports() {}

    static List<String> write(Program program, Memory memory, Semantics semantics, ExportFormat format, Writer out) {
        try (Engine engine = Engine.open(2)) {
            return engine.call(() -> {
                try (Task task = engine.start(String::new, null)) {
                    return Export.write(new CheckTarget(task, program, memory, semantics, false), format, out);
                }
            });
        }
    }
}
