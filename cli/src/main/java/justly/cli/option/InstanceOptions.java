package justly.cli.option;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import justly.api.Algorithm;
import justly.api.InputException;
import justly.api.Justly;
import justly.api.Semantics;
import justly.api.Source;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that turn a source into an algorithm, and pick its transition system. */
public final class InstanceOptions {
    @Option(
            names = {"-n", "--threads"},
            paramLabel = "N",
            description = "The algorithm's threads. 'table', 'explore' and 'batch' also take a range, such as 2..5.")
    private @Nullable String threads;

    @Option(names = "-D", paramLabel = "NAME=VALUE", description = "Overrides a constant.")
    private List<String> constants = new ArrayList<>();

    @Option(
            names = "--semantics",
            paramLabel = "reduced|full",
            completionCandidates = CompletionCandidates.Systems.class,
            description =
                    "'full' takes every action of every operation. 'reduced', the default, gives the same verdicts from fewer states.")
    private @Nullable String semantics;

    public Optional<ThreadRange> threads() {
        return threads == null
                ? Optional.empty()
                : Optional.of(OptionParsing.parse("--threads", threads, ThreadRange::parse));
    }

    public Map<String, String> constants() {
        Map<String, String> values = new LinkedHashMap<>();
        for (String setting : constants) {
            int equals = setting.indexOf('=');
            if (equals < 1) {
                throw new InputException("-D: '" + setting + "' is not NAME=VALUE, such as -D R=5.");
            }
            values.put(
                    setting.substring(0, equals).strip(),
                    setting.substring(equals + 1).strip());
        }
        return values;
    }

    public Semantics semantics() {
        return semantics == null
                ? Semantics.REDUCED
                : OptionParsing.parse("--semantics", semantics, OptionValues::semantics);
    }

    public boolean isSemanticsGiven() {
        return semantics != null;
    }

    /** Compiles a source for the one thread count asked. */
    public Algorithm compile(Justly justly, Source source) {
        ThreadRange range = threads().orElse(null);
        if (range != null && range.low() != range.high()) {
            throw new InputException("--threads: only 'table', 'explore' and 'batch' take a range such as " + range
                    + ". Give one number.");
        }
        return justly.compile(source, range == null ? OptionalInt.empty() : OptionalInt.of(range.low()), constants());
    }
}
