package justly.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Objects;
import justly.api.InputException;
import justly.cli.command.Commands;
import justly.cli.command.ExitCode;
import justly.cli.option.RepeatedOptions;
import justly.cli.terminal.Terminal;
import picocli.CommandLine;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs one command line, and turns whatever it throws into a message and an exit code. */
final class CommandRunner {
    private CommandRunner() {}

    static int run(Terminal terminal, String... args) {
        try {
            // picocli wants a PrintWriter, which would hide a failure to write the help or the version.
            StringWriter help = new StringWriter();
            int code = execute(terminal, Commands.parser(terminal, args).setOut(new PrintWriter(help)), args);
            terminal.out().write(help.toString());
            terminal.out().flush();
            return code;
        } catch (ParameterException e) {
            return misused(terminal, e);
        } catch (ExecutionException e) {
            return failed(terminal, Objects.requireNonNullElse(e.getCause(), e));
        } catch (IOException | RuntimeException | Error e) {
            return failed(terminal, e);
        }
    }

    private static int execute(Terminal terminal, CommandLine parser, String[] args) {
        CommandLine.ParseResult parsed = parser.parseArgs(args);
        for (String warning : RepeatedOptions.warnings(parsed)) {
            terminal.note(warning);
        }
        return new CommandLine.RunLast().execute(parsed);
    }

    private static int misused(Terminal terminal, ParameterException mistake) {
        terminal.error(String.valueOf(mistake.getMessage()));
        if (mistake instanceof UnmatchedArgumentException unmatched) {
            Commands.nearest(unmatched).ifPresent(name -> terminal.note("Did you mean '" + name + "'?"));
        }
        terminal.note("See '" + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return ExitCode.BAD_INPUT;
    }

    private static int failed(Terminal terminal, Throwable failure) {
        if (failure instanceof InputException) {
            terminal.error(String.valueOf(failure.getMessage()));
            return ExitCode.BAD_INPUT;
        }
        // A reader such as `head` that has seen enough needs no message.
        if (!String.valueOf(failure.getMessage()).endsWith("Broken pipe")) {
            terminal.error(UncaughtFailures.describe(failure));
        }
        if (terminal.environment().containsKey("JUSTLY_DEBUG")) {
            failure.printStackTrace(terminal.err());
            terminal.err().flush();
        }
        return ExitCode.FAILED;
    }
}
