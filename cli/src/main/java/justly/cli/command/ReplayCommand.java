package justly.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.function.Function;
import justly.api.InputException;
import justly.api.Justly;
import justly.api.MemoryModel;
import justly.cli.json.JsonFile;
import justly.cli.option.CompletionCandidates;
import justly.cli.option.OptionParsing;
import justly.cli.option.OptionValues;
import justly.cli.option.Quantities;
import justly.cli.option.SourceLookup;
import justly.cli.replay.ReplaySizes;
import justly.cli.replay.TraceAudit;
import justly.cli.terminal.DisplayWidth;
import justly.cli.terminal.Terminal;
import justly.cli.terminal.TextStyle;
import justly.cli.terminal.Units;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        description = {
            "Validates each trace of a JSON result on the full semantics.",
            "A trace must be a path, show its violation, and be just where the property asks that. The result carries its own source, so nothing else is needed."
        },
        footer = {"Example:", "  justly check dekker -o dekker.json", "  justly replay dekker.json"})
final class ReplayCommand implements Callable<Integer> {

    private final Terminal terminal;

    @Parameters(
            paramLabel = "RESULT.json",
            description = "The JSON of 'check', 'weakest', 'fences' or 'orders', or - for standard input.")
    private String file = "";

    @Option(
            names = {"-m", "--model"},
            paramLabel = "M,...",
            completionCandidates = CompletionCandidates.Models.class,
            description = "Validates only the results under these memory models. The default is every result.")
    private List<String> models = new ArrayList<>();

    @Option(
            names = "--buffer",
            paramLabel = "K",
            description = "Under tso, how many writes a store buffer holds. The default is what the result says.")
    private @Nullable String buffer;

    @Option(
            names = "--history",
            paramLabel = "K",
            description =
                    "Under c11, how many of a register's newest writes are kept. The default is what the result says.")
    private @Nullable String history;

    ReplayCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        String origin = file.equals("-") ? "<stdin>" : file;
        TraceAudit.Terms terms = new TraceAudit.Terms(
                models.isEmpty()
                        ? List.of(MemoryModel.values())
                        : OptionParsing.parseAll("--model", models, OptionValues::models),
                new ReplaySizes(
                        size("--buffer", buffer, Quantities::buffer), size("--history", history, Quantities::history)));
        TraceAudit.Summary summary;
        try (Justly justly = Justly.open()) {
            summary = TraceAudit.of(
                    justly,
                    origin,
                    file.equals("-") ? JsonFile.read(origin, terminal.in()) : JsonFile.read(SourceLookup.path(file)),
                    terms);
        }
        if (summary.judgements().isEmpty() && summary.untraced() > 0) {
            throw new InputException(
                    origin
                            + ": its violations have no traces, which 'table' and 'batch' leave out. 'justly check ALGORITHM -o RESULT.json' includes them.");
        }
        if (summary.judgements().isEmpty() && summary.passedOver() > 0) {
            throw new InputException("--model: " + origin + " claims violations only under other memory models.");
        }
        TextStyle style = terminal.style();
        int invalid = 0;
        for (TraceAudit.Judgement judgement : summary.judgements()) {
            String refutation = judgement.refutation();
            terminal.out()
                    .write((refutation == null ? style.good("valid    ") : style.bad("INVALID  "))
                            + DisplayWidth.printable(judgement.subject()) + "\n");
            if (refutation != null) {
                terminal.out().write(style.wrap("         ", DisplayWidth.printable(refutation)));
                invalid++;
            }
        }
        int all = summary.judgements().size();
        terminal.out()
                .write(
                        all == 0
                                ? "The result claims no violation, so it has no trace to replay.\n"
                                : (all - invalid) + " of " + Units.count(all, "trace") + " valid.\n");
        if (summary.untraced() > 0) {
            terminal.note("Not validated: " + Units.count(summary.untraced(), "violation") + " without a trace.");
        }
        if (summary.passedOver() > 0) {
            terminal.note("Not validated: " + Units.count(summary.passedOver(), "trace") + " under other models.");
        }
        return invalid > 0 ? ExitCode.VIOLATED : ExitCode.OK;
    }

    private static OptionalInt size(String option, @Nullable String typed, Function<String, Integer> parser) {
        return typed == null ? OptionalInt.empty() : OptionalInt.of(OptionParsing.parse(option, typed, parser));
    }
}
