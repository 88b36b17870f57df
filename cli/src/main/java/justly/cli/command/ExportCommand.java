package justly.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import justly.api.Algorithm;
import justly.api.InputException;
import justly.api.Justly;
import justly.api.MemoryModel;
import justly.api.Semantics;
import justly.cli.option.AlgorithmArgument;
import justly.cli.option.BufferOption;
import justly.cli.option.CompletionCandidates;
import justly.cli.option.InstanceOptions;
import justly.cli.option.OptionParsing;
import justly.cli.option.OptionValues;
import justly.cli.option.OutputDestination;
import justly.cli.option.OutputDirectory;
import justly.cli.option.SourceLookup;
import justly.cli.terminal.Terminal;
import justly.internal.export.ExportFormat;
import justly.internal.facade.ExportRequest;
import justly.internal.facade.ModelFacts;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "export",
        description = "Writes the state space or the model for another tool.",
        footer = {
            "Examples:",
            "  justly export peterson --to aut -m safe --semantics full",
            "  justly export peterson --automata | dot -Tsvg > peterson.svg",
            "  justly export dekker -m regular -o dekker.pml",
            "  justly export dekker -m atomic-s --to mcrl2 -o dekker"
        })
final class ExportCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private AlgorithmArgument algorithm = new AlgorithmArgument();

    @Option(
            names = "--to",
            paramLabel = "FORMAT",
            completionCandidates = Formats.class,
            description = {
                "aut: the state space, for CADP and mCRL2",
                "dot: a small state space, for Graphviz",
                "promela: the model, for SPIN",
                "mcrl2: the model and its formulae, for mCRL2, in a directory"
            })
    private @Nullable String to;

    @Option(names = "--automata", description = "Draws each thread's automaton, as dot, instead of the state space.")
    private boolean automata;

    @Option(
            names = {"-m", "--model"},
            paramLabel = "M",
            completionCandidates = CompletionCandidates.ExportedMemories.class,
            description =
                    "The kind of register, or store buffers: ${COMPLETION-CANDIDATES}. The default is atomic. mcrl2 also tells atomic-t, atomic-s, atomic-i and atomic-a apart.")
    private String model = "atomic";

    @Mixin
    private BufferOption buffer = new BufferOption();

    @Mixin
    private InstanceOptions instance = new InstanceOptions();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description =
                    "Writes to a file instead of standard output. The extensions .aut, .dot and .pml imply --to. For mcrl2, a directory.")
    private List<Path> files = new ArrayList<>();

    ExportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        if (model.contains(",")) {
            throw new InputException(
                    "--model: an export is for one kind of register: safe, regular or atomic; or for tso.");
        }
        int size = buffer.size();
        MemoryModel memory = OptionParsing.parse("--model", model, OptionValues::memory);
        if (!ModelFacts.canExport(memory)) {
            throw new InputException(
                    "--model: " + memory.id() + " cannot be exported. Its lists of writes grow without end, so no"
                            + " one finite state space stands for it. Use 'justly check -m " + memory.id() + "'.");
        }
        buffer.doubt(ModelFacts.takeBuffer(List.of(memory))).ifPresent(terminal::note);
        Semantics semantics = instance.semantics();
        try (Justly justly = Justly.open()) {
            SourceLookup sources = new SourceLookup(justly, terminal.in());
            ExportRequest export =
                    new ExportRequest(instance.compile(justly, algorithm.load(sources)), memory, size, semantics);
            if (to != null && format("") == ExportFormat.MCRL2) {
                requireHonoured(ExportFormat.MCRL2, memory, semantics);
                writeMcrl2(export.algorithm(), sources.files());
                return ExitCode.OK;
            }
            List<OutputDestination> destinations = OutputDestination.ofEach(files, terminal, sources.files());
            destinations.forEach(destination -> requireHonoured(format(destination.extension()), memory, semantics));
            Set<String> notes = new LinkedHashSet<>();
            for (OutputDestination destination : destinations) {
                ExportFormat format = format(destination.extension());
                destination.write(automata ? export::writeAutomata : out -> notes.addAll(export.write(format, out)));
            }
            notes.forEach(terminal::note);
        }
        return ExitCode.OK;
    }

    private void writeMcrl2(Algorithm compiled, List<Path> inputs) throws IOException {
        if (files.size() != 1 || files.get(0).toString().equals("-")) {
            throw new InputException(
                    "--to mcrl2 writes a model and its formulae. Name one directory for them, with -o DIR.");
        }
        if (instance.isSemanticsGiven() && instance.semantics() != Semantics.FULL) {
            throw new InputException(
                    "--semantics: an mCRL2 model has every action of every operation, so it is always full.");
        }
        List<MemoryModel> named = OptionValues.models(model);
        List<String> notes = new ArrayList<>();
        if (named.size() > 1) {
            notes.add("The model is that of " + named.get(0).id() + ". Name another with -m, such as -m atomic-s.");
        }
        Map<String, String> texts =
                new ExportRequest(compiled, named.get(0), buffer.size(), Semantics.FULL).toMcrl2(notes::add);
        OutputDirectory.write(files.get(0), texts, terminal, inputs);
        // One that an earlier export left would not fit this model.
        if (!texts.containsKey(ExportRequest.FAULT_FORMULA)) {
            Files.deleteIfExists(files.get(0).resolve(ExportRequest.FAULT_FORMULA));
        }
        notes.forEach(terminal::note);
    }

    /** @param memory the model that stands for the state space of the one that was named */
    private void requireHonoured(ExportFormat format, MemoryModel memory, Semantics semantics) {
        if (automata && format != ExportFormat.DOT) {
            throw new InputException("--automata can be written only as dot, not as " + format.id() + ".");
        }
        if (automata && (semantics == Semantics.FULL || buffer.isGiven())) {
            throw new InputException(
                    (buffer.isGiven() ? "--buffer" : "--semantics")
                            + ": --automata draws whole operations and no memory, so it cannot show this. Leave out one of the two.");
        }
        MemoryModel named = OptionValues.models(model).get(0);
        if (format == ExportFormat.PROMELA && named != memory) {
            throw new InputException("--model: a Promela model cannot stand for " + named.id()
                    + ". Under SPIN's weak fairness no operation holds up another, so SPIN would decide " + memory.id()
                    + ". Ask for that, or use 'justly check'.");
        }
    }

    private ExportFormat format(String extension) {
        if (to != null) {
            return OptionParsing.parse(
                    "--to",
                    to,
                    typed -> OptionValues.choose(
                            "format", typed, OptionValues.byName(ExportFormat.values(), ExportFormat::id)));
        }
        return switch (extension) {
            case "aut" -> ExportFormat.AUT;
            case "dot", "gv" -> ExportFormat.DOT;
            case "pml", "promela" -> ExportFormat.PROMELA;
            default -> {
                if (!automata) {
                    throw new InputException(
                            "say what to export, with --to aut, --to dot, --to promela or --to mcrl2.");
                }
                yield ExportFormat.DOT;
            }
        };
    }

    static final class Formats implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Arrays.stream(ExportFormat.values()).map(ExportFormat::id).iterator();
        }
    }
}
