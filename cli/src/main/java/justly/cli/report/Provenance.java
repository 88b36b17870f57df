package justly.cli.report;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import justly.api.Settings;
import justly.api.Statistics;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Where a report comes from.
 *
 * @param arguments those of the command line
 * @param settings null for a command that searches nothing
 * @param statistics null unless they were asked for
 */
public record Provenance(
        List<String> arguments,
        Instant start,
        @Nullable Settings settings,
        @Nullable Statistics statistics) {
    private static final Pattern RELEASE = Pattern.compile("(.*) \\(commit (.*)\\)");
    private static final Pattern PLAIN_WORD = Pattern.compile("[\\w@%+=:,./-]+");

    /** That of a command which starts now. */
    public static Provenance of(CommandSpec command) {
        return new Provenance(command.root().commandLine().getParseResult().originalArgs(), Instant.now(), null, null);
    }

    public Provenance with(Settings used, @Nullable Statistics measured) {
        return new Provenance(arguments, start, used, measured);
    }

    /** Such as "1.0.0 (commit 1a2b3c4)". */
    public static String release() {
        return Objects.requireNonNullElse(Provenance.class.getPackage().getImplementationVersion(), "(not packaged)");
    }

    static String version() {
        return partOfRelease(1);
    }

    static String commit() {
        return partOfRelease(2);
    }

    /** As a POSIX shell would take it. */
    String command() {
        return Stream.concat(Stream.of("justly"), arguments.stream())
                .map(word -> PLAIN_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }

    private static String partOfRelease(int group) {
        Matcher release = RELEASE.matcher(release());
        return release.matches() ? release.group(group) : "unknown";
    }
}
