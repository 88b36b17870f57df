package justly.internal.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import justly.api.Semantics;
import justly.engine.query.StateGraph;
import justly.engine.space.StateSpace;
import justly.internal.automaton.Program;
import justly.internal.memory.Bound;
import justly.internal.memory.Memory;
import justly.internal.proof.CheckTarget;
import justly.internal.properties.BoundSizes;
import justly.internal.properties.SearchScope;

/**
 * The bounds on which an exported model rests.
 *
 * @param target with the bound that the model has, which may be smaller than the one asked for
 */
public record ExportBounds(CheckTarget target, Bound.Blocking blocking) {
    /**
     * Shrinks the memory's bound to a size with the same state space, since a thread's digit numbers what it holds.
     *
     * @param affordable with more states than this even at size 1, no search for that size is made
     */
    static ExportBounds of(CheckTarget asked, OptionalInt affordable) {
        if (asked.memory().bound().isEmpty()) {
            return new ExportBounds(asked, Bound.Blocking.NEVER);
        }
        CheckTarget reduced = new CheckTarget(asked.task(), asked.program(), asked.memory(), Semantics.REDUCED, false);
        if (affordable.isPresent()) {
            StateSpace smallest =
                    LabelledSpace.compose(reduced.withBoundUpTo(1)).space();
            Optional<StateGraph> graph = asked.task().graph(smallest, "smallest", affordable.getAsInt());
            if (graph.isEmpty()) {
                return new ExportBounds(asked, Bound.Blocking.UNKNOWN);
            }
            graph.get().close();
        }
        try (SearchScope least = BoundSizes.wholeScope(reduced)) {
            return new ExportBounds(
                    asked.withBoundUpTo(least.target().boundSize()),
                    least.meetsBound() ? Bound.Blocking.POSSIBLE : Bound.Blocking.NEVER);
        }
    }

    Program program() {
        return target.program();
    }

    Memory memory() {
        return target.memory();
    }

    /** What the reader of the model must know about its bounds; empty if it has none. */
    List<String> sentences() {
        List<String> sentences = new ArrayList<>();
        memory().bound().ifPresent(bound -> sentences.add(bound.describe(blocking)));
        sentences.addAll(ofAssumptions(program()));
        return sentences;
    }

    /** The sentence on a program's {@code assume} statements, if it has any. */
    public static List<String> ofAssumptions(Program program) {
        List<Integer> lines =
                program.outline().assumptions().stream().distinct().toList();
        return lines.isEmpty()
                ? List.of()
                : List.of("A thread stops where an assume fails, so what holds does so only within the "
                        + (lines.size() == 1 ? "assume in line " : "assumes in lines ")
                        + lines.stream().map(String::valueOf).collect(Collectors.joining(", ")) + ".");
    }
}
