package justly.internal.facade;

import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import justly.api.Algorithm;
import justly.api.MemoryModel;
import justly.api.Semantics;
import justly.internal.automaton.Program;
import justly.internal.checker.Parts;
import justly.internal.export.Export;
import justly.internal.export.ExportFormat;
import justly.internal.mcrl2.Mcrl2Export;
import justly.internal.mcrl2.Mcrl2Formulae;
import justly.internal.memory.Memory;
import justly.internal.proof.CheckTarget;

/**
 * What to write for another tool. Writers are neither flushed nor closed.
 *
 * @param buffer the size of the store buffers, if the model has any
 */
public record ExportRequest(Algorithm algorithm, MemoryModel model, int buffer, Semantics semantics) {
    /** The file that an mCRL2 model has only if it has a place for a fault. */
    public static final String FAULT_FORMULA = Mcrl2Formulae.FAULT_FREEDOM;

    /** Writes the state space or its model, and returns what the user should be told besides. */
    public List<String> write(ExportFormat format, Writer out) {
        return LoneTask.run(task ->
                Export.write(new CheckTarget(task, Program.of(algorithm), memory(), semantics, false), format, out));
    }

    /** The texts of an mCRL2 model and its formulae, by the names of their files. */
    public Map<String, String> toMcrl2(Consumer<String> notes) {
        Mcrl2Export export = Mcrl2Export.of(Program.of(algorithm), model, memory());
        export.notes().forEach(notes);
        return export.files();
    }

    /** Draws each thread's automaton as DOT. */
    public void writeAutomata(Writer out) {
        Export.automata(memory().adapt(Program.of(algorithm)), out);
    }

    private Memory memory() {
        return Parts.STANDARD.memories().of(model, buffer);
    }
}
