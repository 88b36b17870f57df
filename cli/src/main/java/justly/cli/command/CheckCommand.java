package justly.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import justly.api.Algorithm;
import justly.api.MemoryModel;
import justly.api.Question;
import justly.api.Result;
import justly.api.Source;
import justly.cli.option.AlgorithmArgument;
import justly.cli.option.OutputOptions;
import justly.cli.option.QuestionOptions;
import justly.cli.report.Report;
import justly.cli.report.ReportFormat;
import justly.cli.report.SecondLook;
import justly.cli.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "check",
        description = "Decides the properties under each memory model, and explains what fails.",
        footer = {
            "Examples:",
            "  justly check peterson",
            "  justly check knuth -n 4 -m atomic-t -p all",
            "  justly check peterson -m tso",
            "  justly check sense-barrier -m atomic-t",
            "  justly check my-lock.mutex -m c11 --history 4",
            "  justly check my-lock.mutex -o report.html"
        })
final class CheckCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private AlgorithmArgument algorithm = new AlgorithmArgument();

    @Mixin
    private QuestionOptions asked = new QuestionOptions();

    @Mixin
    private RunOptions run = new RunOptions();

    @Option(names = "--watch", description = "Checks the file again each time it is saved, until Ctrl-C.")
    private boolean watch;

    CheckCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        asked.models().doubts().forEach(terminal::note);
        if (watch) {
            // A mistake in the file may be gone after the next save. One in the options will not.
            asked.validate();
            Path file = algorithm.path();
            run.printer(terminal, List.of(file));
            return run.watch(terminal, file).repeat(this::check);
        }
        try (MonitoredChecker checker = run.open(terminal)) {
            return check(checker, () -> true);
        }
    }

    private int check(MonitoredChecker checker, BooleanSupplier stillWanted) throws IOException {
        Source source = algorithm.load(checker.sources());
        OutputOptions.Printer printer = run.printer(terminal, checker.sources().files());
        Algorithm compiled = checker.run(() -> asked.instance().compile(checker.justly(), source));
        Question question = asked.about(
                compiled, asked.properties().propertiesFor(compiled), printer.writes(ReportFormat::showsTraces));
        List<Result> results = checker.run(() ->
                new SplitQuestions(List.of(question)).check(checker.justly()).get(0));
        Map<MemoryModel, SecondLook> looks = checker.run(() -> new SecondQuestions(checker.justly(), question, results)
                .ask(asked.properties().isDefault()));
        if (stillWanted.getAsBoolean()) {
            checker.print(printer, new Report.Check(results, looks));
            checker.conclude(MonitoredChecker.metLimit(results));
        }
        return ExitCode.ofProperties(results);
    }
}
