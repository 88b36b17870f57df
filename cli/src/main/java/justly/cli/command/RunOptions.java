package justly.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import justly.api.Settings;
import justly.cli.option.OutputOptions;
import justly.cli.option.ResourceOptions;
import justly.cli.report.Provenance;
import justly.cli.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command that searches has: a place for its report, and the resources that it may use. */
final class RunOptions {
    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private ResourceOptions resources = new ResourceOptions();

    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    MonitoredChecker open(Terminal terminal) {
        Settings settings = resources.settings();
        resources.doubt().ifPresent(terminal::note);
        return open(terminal, settings);
    }

    /** A checker with other settings than the options give. */
    MonitoredChecker open(Terminal terminal, Settings settings) {
        return new MonitoredChecker(terminal, settings, resources.wantsStatistics(), provenance());
    }

    ResourceOptions resources() {
        return resources;
    }

    Provenance provenance() {
        return Provenance.of(Objects.requireNonNull(command));
    }

    WatchLoop watch(Terminal terminal, Path file) {
        return new WatchLoop(terminal, () -> open(terminal), file);
    }

    /** @param inputs the files that the report must not overwrite */
    OutputOptions.Printer printer(Terminal terminal, List<Path> inputs) {
        return output.printer(terminal, inputs);
    }
}
