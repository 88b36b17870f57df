package justly.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import justly.api.InputException;
import justly.cli.option.OutputDestination;
import justly.cli.option.SourceLookup;
import justly.cli.terminal.DisplayWidth;
import justly.cli.terminal.Terminal;
import justly.internal.source.BundledText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "new",
        description = "Writes a commented algorithm to start your own from.",
        footer = {"Example:", "  justly new my-lock", "  justly check my-lock.mutex --watch"})
final class NewCommand implements Callable<Integer> {
    private static final String EXTENSION = ".mutex";

    private final Terminal terminal;

    @Parameters(paramLabel = "NAME", description = "The file to write, with or without .mutex. It must not exist.")
    private String name = "";

    NewCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Path file = SourceLookup.path(name.toLowerCase(Locale.ROOT).endsWith(EXTENSION) ? name : name + EXTENSION);
        String fileName = file.getFileName().toString();
        // A title cannot hold a quote.
        String title = DisplayWidth.printable(fileName.substring(0, fileName.length() - EXTENSION.length()))
                .replaceAll("[\"“”„]", "'");
        if (title.isBlank()) {
            throw new InputException("the algorithm needs a name, as in 'justly new my-lock'.");
        }
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new InputException(file + " exists already. Choose another name.");
        }
        String text = BundledText.text(NewCommand.class, "starter.mutex").replace("{{title}}", title);
        OutputDestination.of(file, terminal, List.of()).write(out -> out.write(text));
        terminal.out()
                .write("Wrote " + file + ". Edit it, and check it on each save with:\n\n  justly check "
                        + quoted(file.toString()) + " --watch\n");
        return ExitCode.OK;
    }

    private static String quoted(String path) {
        String argument = path.startsWith("-") ? "./" + path : path;
        return argument.matches("[\\p{L}\\p{N}_./:@+-]+") ? argument : "'" + argument.replace("'", "'\\''") + "'";
    }
}
