package justly.cli.command;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import justly.api.Algorithm;
import justly.api.Justly;
import justly.cli.option.OutputOptions;
import justly.cli.report.CatalogueEntry;
import justly.cli.report.Provenance;
import justly.cli.report.Report;
import justly.cli.terminal.Terminal;
import justly.internal.facade.AlgorithmFacts;
import justly.internal.facade.SourceFacts;
import justly.internal.source.InputLimits;
import justly.internal.source.ThreadCounts;
import justly.internal.trace.Grace;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "list",
        description = "Lists the catalogue, with threads, registers and the operations needed.",
        footer = {"Example:", "  justly list -f markdown"})
final class ListCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Spec
    private @Nullable CommandSpec command;

    ListCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        OutputOptions.Printer printer = output.printer(terminal, List.of());
        try (Justly justly = Justly.open()) {
            printer.print(
                    new Report.Listing(justly.catalogue().parallelStream()
                            .map(name -> entry(justly.compile(justly.find(name).orElseThrow())))
                            .toList()),
                    Provenance.of(Objects.requireNonNull(command)),
                    Grace.endless());
        }
        return ExitCode.OK;
    }

    private static CatalogueEntry entry(Algorithm algorithm) {
        ThreadCounts counts = SourceFacts.declaredThreads(algorithm.source(), Map.of());
        return new CatalogueEntry(
                algorithm,
                counts.min(),
                counts.max() < InputLimits.THREADS ? Integer.valueOf(counts.max()) : null,
                AlgorithmFacts.operations(algorithm));
    }
}
