package justly.cli.command;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import justly.api.Justly;
import justly.cli.terminal.Terminal;
import justly.internal.source.BundledText;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        description = "Prints a completion script for bash and zsh.",
        footer = {"Example:", "  source <(justly completion)"})
final class CompletionCommand implements Callable<Integer> {
    private final Terminal terminal;

    CompletionCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        CommandLine commands = Commands.parser(terminal);
        String catalogue;
        try (Justly justly = Justly.open()) {
            catalogue = String.join(" ", justly.catalogue());
        }
        String takers = commands.getSubcommands().values().stream()
                .filter(command -> command.getCommandSpec().positionalParameters().stream()
                        .anyMatch(parameter -> parameter.paramLabel().equals("ALGORITHM")))
                .map(CommandLine::getCommandName)
                .collect(Collectors.joining("|"));
        terminal.out().write(AutoComplete.bash("justly", commands));
        terminal.out()
                .write(BundledText.text(CompletionCommand.class, "completion.bash")
                        .replace("@COMMANDS@", takers)
                        .replace("@CATALOGUE@", catalogue));
        return ExitCode.OK;
    }
}
