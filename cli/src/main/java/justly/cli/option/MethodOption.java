package justly.cli.option;

import justly.api.Method;
import picocli.CommandLine.Option;

/** How the properties are decided. */
public final class MethodOption {
    @Option(
            names = "--method",
            paramLabel = "METHOD",
            completionCandidates = CompletionCandidates.Methods.class,
            description = {
                "How to decide:",
                "auto: whichever suits. This is the default.",
                "exhaustive: a few threads first, then every state",
                "symmetry: all threads at once, reduced by any symmetry",
                "pairs: proves mutual exclusion for two threads at a time, and leaves the rest unknown",
                "supports: pairs, and then proves deadlock and starvation freedom without a search; finds no violation"
            })
    private String method = Method.AUTO.id();

    public Method method() {
        return OptionParsing.parse("--method", method, OptionValues::method);
    }
}
