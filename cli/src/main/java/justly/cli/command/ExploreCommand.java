package justly.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import justly.api.Algorithm;
import justly.api.MemoryModel;
import justly.api.Semantics;
import justly.api.Settings;
import justly.api.Source;
import justly.api.Statistics;
import justly.cli.option.AlgorithmInstance;
import justly.cli.option.BufferOption;
import justly.cli.option.CompletionCandidates;
import justly.cli.option.HistoryOption;
import justly.cli.option.InstanceOptions;
import justly.cli.option.OptionParsing;
import justly.cli.option.OptionValues;
import justly.cli.option.OutputOptions;
import justly.cli.option.Quantities;
import justly.cli.option.SourceLookup;
import justly.cli.report.Provenance;
import justly.cli.report.Report;
import justly.cli.report.Sample;
import justly.cli.report.StatisticsText;
import justly.cli.report.StatisticsTotal;
import justly.cli.terminal.Terminal;
import justly.internal.facade.ModelFacts;
import justly.internal.trace.Grace;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "explore",
        description = {
            "Measures the whole state space: its size, throughput and memory. Checks nothing.",
            "There is a result for each algorithm, thread count, model, number of workers and repeat. HTML draws their curves."
        },
        footer = {
            "Examples:",
            "  justly explore knuth -n 5 -m atomic --stats",
            "  justly explore knuth mcs -n 3..5 -m atomic -j 1,2 --repeat 3 -o scaling.html"
        })
final class ExploreCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "ALGORITHM", arity = "1..*", description = SourceLookup.HELP)
    private List<String> algorithms = new ArrayList<>();

    @Option(
            names = {"-m", "--model"},
            paramLabel = "M,...",
            completionCandidates = CompletionCandidates.Memories.class,
            description =
                    "The kinds of register, or other memories: ${COMPLETION-CANDIDATES}. The default is the first three.")
    private List<String> models = new ArrayList<>();

    @Mixin
    private BufferOption buffer = new BufferOption();

    @Mixin
    private HistoryOption history = new HistoryOption();

    @Mixin
    private InstanceOptions instance = new InstanceOptions();

    @Option(
            names = {"--repeat", "--repeats"},
            paramLabel = "R",
            description =
                    "Measures everything so many times. With this, or with a list for -j, nothing in --work-dir is reused.")
    private @Nullable String repeats;

    @Mixin
    private RunOptions run = new RunOptions();

    ExploreCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        int buffered = buffer.size();
        int kept = history.size();
        List<MemoryModel> memories = models.isEmpty()
                ? List.of(MemoryModel.SAFE, MemoryModel.REGULAR, MemoryModel.ATOMIC_T)
                : OptionParsing.parseAll("--model", models, name -> List.of(OptionValues.memory(name)));
        buffer.doubt(ModelFacts.takeBuffer(memories)).ifPresent(terminal::note);
        history.doubt(memories).ifPresent(terminal::note);
        Semantics semantics = instance.semantics();

        List<Integer> workers = run.resources().workerCounts();
        int rounds = repeats == null ? 1 : OptionParsing.parse("--repeat", repeats, Quantities::repeats);
        Settings settings = run.resources().settings(Collections.max(workers));
        run.resources().doubt().ifPresent(terminal::note);
        Provenance provenance = run.provenance();
        ExplorationSweep sweep = new ExplorationSweep(terminal, run, settings, repeats != null || workers.size() > 1);
        List<ExplorationSweep.Space> spaces = new ArrayList<>();
        OutputOptions.Printer printer;
        try (MonitoredChecker checker = run.open(terminal, ExplorationSweep.local(settings))) {
            List<Source> sources = checker.sources().loadAll(algorithms);
            List<Algorithm> compiled = checker.run(
                    () -> AlgorithmInstance.compileAll(checker.justly(), new InstanceGrid(instance).of(sources, true)));
            printer = run.printer(terminal, checker.sources().files());
            for (Algorithm algorithm : compiled) {
                for (MemoryModel memory : memories) {
                    // A file that one model refuses must not first wait for the other spaces.
                    ModelFacts.requireRunsUnder(algorithm, memory);
                    spaces.add(new ExplorationSweep.Space(
                            algorithm, memory, ModelFacts.takeHistory(List.of(memory)) ? kept : buffered, semantics));
                }
            }
        }
        List<Sample> samples = sweep.measure(spaces, workers, rounds);
        Statistics total = StatisticsTotal.of(samples).orElse(null);
        printer.print(new Report.Sizes(samples), provenance.with(settings, total), Grace.endless());
        if (total != null) {
            terminal.note("\n" + StatisticsText.of(total).stripTrailing());
        }
        if (samples.stream().allMatch(sample -> sample.exploration().stopped() == null)) {
            return ExitCode.OK;
        }
        sweep.tellHowToGoOn();
        return ExitCode.INCONCLUSIVE;
    }
}
