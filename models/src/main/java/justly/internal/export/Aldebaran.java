package justly.internal.export;

import java.io.IOException;
import java.io.Writer;
import justly.engine.query.StateGraph;

/** A state space in the Aldebaran format: a header with the counts, then a line for each transition. */
final class Aldebaran {
    private static final int MOST_STATES = 800_000_000;

    private Aldebaran() {}

    static void write(LabelledSpace space, Writer out) throws IOException {
        try (StateGraph graph = space.graph(
                MOST_STATES,
                "800,000,000 states, the most that can be exported. Use fewer threads, or export Promela.")) {
            out.write("des (0, " + graph.transitions() + ", " + graph.states() + ")\n");
            StringBuilder lines = new StringBuilder();
            for (int state = 0; state < graph.states(); state++) {
                int source = state;
                lines.setLength(0);
                graph.transitionsFrom(
                        source,
                        (move, target) -> lines.append(
                                "(" + source + ", \"" + space.labels().get(move) + "\", " + target + ")\n"));
                out.append(lines);
            }
        }
    }
}
