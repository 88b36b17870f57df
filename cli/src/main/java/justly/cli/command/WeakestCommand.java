package justly.cli.command;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import justly.api.Algorithm;
import justly.api.MemoryModel;
import justly.api.Question;
import justly.api.Source;
import justly.api.StopCause;
import justly.api.Weakest;
import justly.cli.option.AlgorithmArgument;
import justly.cli.option.InstanceOptions;
import justly.cli.option.MethodOption;
import justly.cli.option.OutputOptions;
import justly.cli.option.PropertyOption;
import justly.cli.report.Report;
import justly.cli.report.ReportFormat;
import justly.cli.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "weakest",
        description = {
            "Finds the weakest kinds of register that an algorithm can run on.",
            "Each shared declaration without a fixed kind may be safe, regular or atomic. Every minimal choice that keeps the verdict of atomic-t is listed, with the run that forbids each further weakening."
        },
        footer = {"Example:", "  justly weakest peterson"})
final class WeakestCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private AlgorithmArgument algorithm = new AlgorithmArgument();

    @Mixin
    private InstanceOptions instance = new InstanceOptions();

    @Mixin
    private PropertyOption properties = new PropertyOption();

    @Mixin
    private MethodOption method = new MethodOption();

    @Mixin
    private RunOptions run = new RunOptions();

    WeakestCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        try (MonitoredChecker checker = run.open(terminal)) {
            Source source = algorithm.load(checker.sources());
            Algorithm compiled = checker.run(() -> instance.compile(checker.justly(), source));
            OutputOptions.Printer printer =
                    run.printer(terminal, checker.sources().files());
            Question question = new Question(
                            compiled,
                            List.of(MemoryModel.ATOMIC_T),
                            properties.askedOf(compiled),
                            instance.semantics(),
                            printer.writes(ReportFormat::showsTraces),
                            null)
                    .withMethod(method.method());
            Weakest weakest = checker.run(() -> checker.justly().weakest(question));
            Report.Weakening report = new Report.Weakening(weakest);
            checker.print(printer, report);
            checker.conclude(weakest.stopCause() == StopCause.LIMIT);
            if (weakest.stopped() != null) {
                return ExitCode.INCONCLUSIVE;
            }
            return report.isHopeless() ? ExitCode.VIOLATED : ExitCode.OK;
        }
    }
}
