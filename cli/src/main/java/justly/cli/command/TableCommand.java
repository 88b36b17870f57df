package justly.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import justly.api.Justly;
import justly.api.Question;
import justly.api.Result;
import justly.api.Source;
import justly.cli.option.AlgorithmInstance;
import justly.cli.option.ColumnOption;
import justly.cli.option.OutputOptions;
import justly.cli.option.QuestionOptions;
import justly.cli.option.SourceLookup;
import justly.cli.report.EffortColumn;
import justly.cli.report.Report;
import justly.cli.report.ReportFormat;
import justly.cli.terminal.Terminal;
import justly.internal.catalogue.Catalogue;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "table",
        description = {
            "Gives a row of verdicts for each algorithm.",
            "With none named, the rows are the 23 of van Glabbeek, Luttik and Spronck's table. With --threads, an algorithm gets a row for each count that it is declared for."
        },
        footer = {
            "Examples:",
            "  justly table",
            "  justly table knuth dijkstra -n 2..4 -p all",
            "  justly table --columns states,time -o verdicts.tex"
        })
final class TableCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "ALGORITHM", description = SourceLookup.HELP)
    private List<String> algorithms = new ArrayList<>();

    @Mixin
    private QuestionOptions asked = new QuestionOptions();

    @Mixin
    private RunOptions run = new RunOptions();

    @Mixin
    private ColumnOption further = new ColumnOption();

    TableCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        List<EffortColumn> columns = further.columns();
        asked.models().doubts().forEach(terminal::note);
        try (MonitoredChecker checker = run.open(terminal)) {
            Justly justly = checker.justly();
            List<Source> sources = algorithms.isEmpty()
                    ? Catalogue.paperTable().stream()
                            .map(name -> justly.find(name).orElseThrow())
                            .toList()
                    : checker.sources().loadAll(algorithms);
            OutputOptions.Printer printer =
                    run.printer(terminal, checker.sources().files());
            boolean traces = printer.writes(ReportFormat.HTML::equals);
            List<Question> questions = checker
                    .run(() -> AlgorithmInstance.compileAll(
                            justly, new InstanceGrid(asked.instance()).of(sources, !algorithms.isEmpty())))
                    .stream()
                    .map(algorithm -> asked.about(algorithm, asked.properties().askedOf(algorithm), traces))
                    .toList();
            List<List<Result>> rows = checker.run(() -> new SplitQuestions(questions).check(justly));
            checker.print(printer, new Report.Verdicts(rows, columns));
            int code = ExitCode.ofCells(rows.stream().flatMap(List::stream).toList());
            checker.conclude(rows.stream().anyMatch(MonitoredChecker::metLimit));
            return code;
        }
    }
}
