package justly.cli.command;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import justly.cli.report.Provenance;
import justly.cli.terminal.Terminal;
import justly.internal.source.EditDistance;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.UnmatchedArgumentException;

/** The tree of commands. */
public final class Commands {
    private static final List<String> NAMES = List.of(
            "check",
            "table",
            "explore",
            "weakest",
            "fences",
            "orders",
            "batch",
            "list",
            "show",
            "new",
            "replay",
            "export",
            "completion");

    private Commands() {}

    private static Callable<Integer> create(String name, Terminal terminal) {
        return switch (name) {
            case "check" -> new CheckCommand(terminal);
            case "table" -> new TableCommand(terminal);
            case "explore" -> new ExploreCommand(terminal);
            case "weakest" -> new WeakestCommand(terminal);
            case "fences" -> new FencesCommand(terminal);
            case "orders" -> new OrdersCommand(terminal);
            case "batch" -> new BatchCommand(terminal);
            case "list" -> new ListCommand(terminal);
            case "show" -> new ShowCommand(terminal);
            case "new" -> new NewCommand(terminal);
            case "replay" -> new ReplayCommand(terminal);
            case "export" -> new ExportCommand(terminal);
            case "completion" -> new CompletionCommand(terminal);
            default -> throw new IllegalArgumentException(name);
        };
    }

    /**
     * A parser for these arguments. Describing a command to picocli takes reflection, which is slow in a cold JVM, so
     * the parser knows only the command that the arguments name, or every command if they name none.
     */
    public static CommandLine parser(Terminal terminal, String... args) {
        CommandSpec root = CommandSpec.wrapWithoutInspection((Callable<Integer>) () -> {
            parser(terminal).usage(terminal.err(), Ansi.OFF);
            return ExitCode.BAD_INPUT;
        });
        root.name("justly").version("justly " + Provenance.release());
        root.addOption(help());
        root.addOption(OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Shows the version.")
                .build());
        describe(root.usageMessage());
        CommandLine parser = new CommandLine(root);
        boolean named = args.length > 0 && NAMES.contains(args[0]);
        for (String name : named ? List.of(args[0]) : NAMES) {
            CommandLine command = new CommandLine(create(name, terminal));
            command.getCommandSpec().addOption(help());
            command.getCommandSpec()
                    .usageMessage()
                    .sortOptions(false)
                    .abbreviateSynopsis(true)
                    .longOptionsMaxWidth(26)
                    .width(100)
                    .descriptionHeading("%n")
                    .parameterListHeading("%n")
                    .optionListHeading("%n")
                    .footerHeading("%n");
            parser.addSubcommand(name, command);
        }
        if (!named) {
            CommandLine help = new CommandLine(new CommandLine.HelpCommand());
            help.getCommandSpec().usageMessage().header("Shows the help of a command.");
            parser.addSubcommand("help", help);
        }
        return parser.setErr(terminal.err())
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setColorScheme(
                        CommandLine.Help.defaultColorScheme(terminal.style().colour() ? Ansi.ON : Ansi.OFF));
    }

    private static OptionSpec help() {
        return OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Shows this help.")
                .build();
    }

    private static void describe(UsageMessageSpec usage) {
        Map<String, String> codes = new LinkedHashMap<>();
        codes.put("0", "All that was asked holds, or every cell of a table is decided.");
        codes.put(
                "1",
                "A property is violated, a fault is reachable, a trace is invalid, or a verdict is unexpected or has changed.");
        codes.put("2", "Bad input or usage.");
        codes.put("3", "Inconclusive: a limit was reached, or the run was interrupted.");
        codes.put("4", "The machine or the program failed.");
        usage.width(100)
                .synopsisSubcommandLabel("COMMAND")
                .description(
                        "%nChecks mutual exclusion algorithms on safe, regular and atomic registers, on x86 and in C11.%n")
                .commandListHeading("%nCommands:%n")
                .exitCodeListHeading("%nExit codes:%n")
                .exitCodeList(codes)
                .footerHeading("%nExamples:%n")
                .footer(
                        "  justly table                          the verdicts of 23 well-known algorithms",
                        "  justly check dekker                   what fails in one of them, and why",
                        "  justly fences peterson                where it needs a fence on x86",
                        "  justly orders mcs                     its weakest memory orders in C, C++ and Rust",
                        "  justly new my-lock                    a file to start your own from",
                        "  justly check my-lock.mutex --watch    check it on each save");
    }

    /** The command or option that a mistyped argument is closest to. */
    public static Optional<String> nearest(UnmatchedArgumentException mistake) {
        CommandSpec command = mistake.getCommandLine().getCommandSpec();
        Set<String> known = mistake.isUnknownOption()
                ? command.optionsMap().keySet()
                : command.subcommands().keySet();
        return mistake.getUnmatched().stream()
                .findFirst()
                .map(typed -> typed.replaceFirst("=.*", ""))
                // Every one-letter option is one edit from every other, so the nearest says nothing.
                .filter(typed -> !typed.matches("-\\w"))
                .flatMap(typed -> EditDistance.nearest(typed, known));
    }
}
