package justly.internal.lang;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import justly.api.InputException;
import justly.api.Source;
import justly.internal.automaton.PendingProgram;
import justly.internal.automaton.Program;
import justly.internal.lang.analysis.FileChecker;
import justly.internal.lang.analysis.Range;
import justly.internal.lang.syntax.FileParser;
import justly.internal.lang.tree.Declaration;
import justly.internal.lang.tree.SourceFile;
import justly.internal.source.Diagnostics;
import justly.internal.source.Encoding;
import justly.internal.source.InputLimits;
import justly.internal.source.SourceText;
import justly.internal.source.ThreadCounts;

/** Compiles source text to a program. Every mistake in the source is an {@link InputException}, ready to be shown. */
public final class Compiler {
    private Compiler() {}

    /**
     * Compiles an algorithm.
     *
     * @param threads the number of threads, or empty for the algorithm's default
     * @param constants values for {@code const} declarations, as they were typed
     */
    public static Program compile(Source source, OptionalInt threads, Map<String, String> constants) {
        return check(source, threads, constants).finish(() -> {});
    }

    /** Parses and checks an algorithm, which is quick, and leaves its automata for later. */
    public static PendingProgram check(Source source, OptionalInt threads, Map<String, String> constants) {
        return DeepStack.call(() -> {
            Source text = normalised(source);
            Diagnostics diagnostics = new Diagnostics(text);
            SourceFile file = FileParser.parse(text.text(), diagnostics);
            return new Compilation(
                    text, constants, file, new FileChecker(file, threads, constants, diagnostics).finish());
        });
    }

    /** The thread counts that an algorithm is declared for. Mistakes elsewhere in it may go unnoticed. */
    public static ThreadCounts declaredThreads(Source source, Map<String, String> constants) {
        return DeepStack.call(() -> counts(source, constants));
    }

    private static ThreadCounts counts(Source source, Map<String, String> constants) {
        Source text = normalised(source);
        Diagnostics diagnostics = new Diagnostics(text);
        FileChecker checker = new FileChecker(
                FileParser.parse(text.text(), diagnostics), OptionalInt.empty(), constants, diagnostics);
        if (checker.declaredThreads().isEmpty()) {
            // This throws, with the file's other errors too.
            checker.finish();
        }
        Range declared = checker.declaredThreads().orElseThrow();
        return new ThreadCounts(declared.low(), declared.high(), checker.threads());
    }

    /** The names that {@code -D} may override, in the order of the file. */
    public static List<String> constantNames(Source source) {
        return DeepStack.call(() -> names(source));
    }

    private static List<String> names(Source source) {
        Source text = normalised(source);
        Diagnostics diagnostics = new Diagnostics(text);
        SourceFile file = FileParser.parse(text.text(), diagnostics);
        if (diagnostics.count() > 0) {
            // This throws, with the file's other errors too.
            new FileChecker(file, OptionalInt.empty(), Map.of(), diagnostics).finish();
        }
        return file.all(Declaration.Constant.class).stream()
                .map(constant -> constant.definition().name().text())
                .toList();
    }

    /** A program may make its own {@link Source}, which has then not been through {@link SourceText}. */
    private static Source normalised(Source source) {
        if (source.text().length() > InputLimits.SOURCE_BYTES) {
            throw SourceText.tooLarge(source.origin());
        }
        return new Source(source.name(), source.origin(), Encoding.normalise(source.text()));
    }
}
