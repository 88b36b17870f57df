package justly.cli.option;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import justly.cli.report.Provenance;
import justly.cli.report.Report;
import justly.cli.report.ReportFormat;
import justly.cli.terminal.Terminal;
import justly.internal.trace.Grace;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a report goes, and in what format. */
public final class OutputOptions {
    /** Extensions that promise a format which no report has. */
    private static final Set<String> FOREIGN = Set.of("pdf", "png", "svg", "docx", "xlsx", "xml", "yaml", "yml", "tsv");

    @Option(
            names = {"-f", "--format"},
            paramLabel = "F",
            completionCandidates = CompletionCandidates.Formats.class,
            description = "One of ${COMPLETION-CANDIDATES}. The default is text.")
    private @Nullable String format;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description =
                    "Writes to a file instead of standard output. Its extension implies the format. Repeat it for several files.")
    private List<Path> files = new ArrayList<>();

    /**
     * Checks the options now, so that a long run does not end in a mistake that was there from the start.
     *
     * @param inputs the files that the command reads
     */
    public Printer printer(Terminal terminal, List<Path> inputs) {
        List<Copy> copies = new ArrayList<>();
        for (OutputDestination destination : OutputDestination.ofEach(files, terminal, inputs)) {
            if (format == null && FOREIGN.contains(destination.extension())) {
                terminal.note("warning: Justly cannot write ." + destination.extension()
                        + " files, so this one will hold plain text. See --format.");
            }
            copies.add(new Copy(
                    format == null
                            ? ReportFormat.ofExtension(destination.extension())
                            : OptionParsing.parse("--format", format, OptionValues::format),
                    destination));
        }
        return new Printer(copies);
    }

    /** A format and a destination. */
    public record Copy(ReportFormat format, OutputDestination destination) {}

    /** Writes each copy of a report. */
    public record Printer(List<Copy> copies) {
        /** Whether some copy has a format that passes a test. */
        public boolean writes(Predicate<ReportFormat> test) {
            return copies.stream().map(Copy::format).anyMatch(test);
        }

        public boolean writesTo(OutputDestination destination) {
            return copies.stream().map(Copy::destination).anyMatch(destination::isSameAs);
        }

        public void print(Report report, Provenance run, Grace grace) throws IOException {
            for (Copy copy : copies) {
                copy.destination()
                        .write(out -> copy.format()
                                .write(report, run, copy.destination().style(), grace, out));
            }
        }
    }
}
