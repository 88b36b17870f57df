package justly.internal.mcrl2;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import justly.api.InputException;
import justly.api.MemoryModel;
import justly.api.Register;
import justly.api.RegisterKind;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.ConcurrencyRelation;
import justly.internal.automaton.Program;
import justly.internal.export.ExportBounds;
import justly.internal.memory.Memory;

/**
 * The files from which mCRL2 decides a lock's verdict.
 *
 * @param files their texts, by name
 * @param notes what the user should be told besides
 */
public record Mcrl2Export(Map<String, String> files, List<String> notes) {
    /** Far past what mCRL2 can decide, and still a file of a few megabytes. */
    static final int MOST_STEPS = 100_000;

    private static final Set<ConcurrencyRelation> OF_THE_PAPER =
            Set.of(ConcurrencyRelation.T, ConcurrencyRelation.S, ConcurrencyRelation.I, ConcurrencyRelation.A);

    /** Throws an {@link InputException} with the reason, if the program or the model cannot be exported. */
    public static Mcrl2Export of(Program program, MemoryModel model, Memory memory) {
        ConcurrencyRelation relation = ConcurrencyRelation.of(model);
        RegisterKind kind = memory.registerKind()
                .filter(unused -> OF_THE_PAPER.contains(relation))
                .orElseThrow(
                        () -> new InputException("--model: " + model.id() + " cannot be exported to mCRL2. That model"
                                + " has only the registers and concurrency relations of van Glabbeek, Luttik and Spronck: safe,"
                                + " regular, atomic-t, atomic-s, atomic-i and atomic-a."));
        requireFit(program);
        Mcrl2Data data = new Mcrl2Data(program);
        List<Mcrl2Thread.Equations> threads = program.allProcesses().stream()
                .map(process -> Mcrl2Thread.of(program, data, process))
                .toList();
        Map<String, String> code = new LinkedHashMap<>();
        threads.forEach(thread -> code.putAll(thread.code()));
        Mcrl2System system = new Mcrl2System(threads);
        List<String> notes = new ArrayList<>(ExportBounds.ofAssumptions(program));
        Map<String, String> formulae = new Mcrl2Formulae(program, threads, relation).files();
        if (formulae.containsKey(Mcrl2Formulae.FAULT_FREEDOM)) {
            notes.add("Some values would lead a thread to a fault. " + Mcrl2Formulae.FAULT_FREEDOM
                    + " decides whether that can happen, and the liveness formulae count only if it holds.");
        }
        Map<String, String> files = new LinkedHashMap<>();
        files.put(
                "model.mcrl2",
                Mcrl2Template.fill(
                        "model.mcrl2",
                        Map.of(
                                "header",
                                header(program, model, notes),
                                "sorts",
                                data.sorts(code.keySet()),
                                "equations",
                                data.equations(kind),
                                "actions",
                                system.actions(),
                                "parameters",
                                system.parameters(),
                                "summands",
                                system.summands(),
                                "arguments",
                                system.arguments(),
                                "threads",
                                equations(code))));
        files.putAll(formulae);
        return new Mcrl2Export(files, notes);
    }

    private static void requireFit(Program program) {
        String origin = program.source().origin();
        if (!program.isLock()) {
            throw new InputException(
                    origin + ": a file without `critical` cannot be exported to mCRL2, whose formulae are"
                            + " about locks. Use --to promela or --to aut.");
        }
        long steps = program.registers().stream().mapToLong(Register::size).sum()
                + program.code().stream()
                        .flatMap(code -> code.automaton(AutomatonForm.MINIMAL).nodes().stream())
                        .mapToLong(node -> node.next().size())
                        .sum();
        if (steps > MOST_STEPS) {
            throw new InputException(
                    origin + ": this is too large for mCRL2. Its threads' steps and its registers' values" + " are "
                            + steps + " together, and the limit is " + MOST_STEPS + ". Use fewer threads or values.");
        }
    }

    private static String header(Program program, MemoryModel model, List<String> notes) {
        List<String> lines = new ArrayList<>();
        lines.add(program.title() + ", with " + program.threads() + " threads, under " + model.id()
                + ". Written by Justly.");
        program.constants().forEach((name, value) -> lines.add(name + " = " + value));
        for (int server = program.threads(); server < program.processes(); server++) {
            lines.add("Thread " + server + " is " + program.nameOf(server) + ".");
        }
        lines.addAll(notes);
        return lines.stream().map(Mcrl2Template::comment).collect(Collectors.joining("\n"));
    }

    private static String equations(Map<String, String> code) {
        return code.entrySet().stream()
                .map(node -> "  code(" + node.getKey() + ") = " + node.getValue() + ";")
                .collect(Collectors.joining("\n"));
    }
}
