package justly.internal.export;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.OptionalInt;
import justly.api.InputException;
import justly.internal.automaton.Program;
import justly.internal.proof.CheckTarget;

/** Writes a program for other tools. The writer is neither flushed nor closed. */
public final class Export {
    /** A Promela model is often wanted because its space is large, so its export must not wait for a long search. */
    private static final int QUICKLY_EXPLORED = 300_000;

    private Export() {}

    /**
     * Writes the state space, or for Promela the model that spans it.
     *
     * @return what the user should be told besides: the bounds for which the format has no room, and warnings
     * @throws InputException if the state space is too large for the format
     * @throws UncheckedIOException if the writer fails
     */
    public static List<String> write(CheckTarget target, ExportFormat format, Writer out) {
        try {
            OptionalInt affordable = switch (format) {
                case AUT -> OptionalInt.empty();
                case DOT -> OptionalInt.of(Dot.MOST_STATES);
                case PROMELA -> OptionalInt.of(QUICKLY_EXPLORED);
                case MCRL2 -> throw notOneFile();
            };
            LabelledSpace space = LabelledSpace.of(ExportBounds.of(target, affordable));
            return switch (format) {
                case AUT -> {
                    Aldebaran.write(space, out);
                    yield space.bounds().sentences();
                }
                case DOT -> {
                    Dot.writeSpace(space, out);
                    yield List.of();
                }
                case PROMELA -> new Promela(space).write(out);
                case MCRL2 -> throw notOneFile();
            };
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /**
     * Draws each thread's and server's minimal automaton as DOT.
     *
     * @throws UncheckedIOException if the writer fails
     */
    public static void automata(Program program, Writer out) {
        try {
            Dot.writeAutomata(program, out);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static IllegalArgumentException notOneFile() {
        return new IllegalArgumentException("an mCRL2 model is several files");
    }
}
