package justly.cli.option;

import java.util.Optional;
import justly.api.Question;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The size of the store buffers. */
public final class BufferOption {
    @Option(
            names = "--buffer",
            paramLabel = "K",
            description =
                    "Under tso, how many writes a store buffer holds. The default is " + Question.DEFAULT_BUFFER + ".")
    private @Nullable String size;

    public int size() {
        return size == null ? Question.DEFAULT_BUFFER : OptionParsing.parse("--buffer", size, Quantities::buffer);
    }

    public boolean isGiven() {
        return size != null;
    }

    /** A warning if a size was given, and yet nothing will run with store buffers. */
    public Optional<String> doubt(boolean buffered) {
        return size == null || buffered
                ? Optional.empty()
                : Optional.of("warning: --buffer has no effect, since only tso has store buffers. Add -m tso.");
    }
}
