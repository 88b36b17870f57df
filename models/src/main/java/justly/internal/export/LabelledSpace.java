package justly.internal.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import justly.api.InputException;
import justly.api.Semantics;
import justly.engine.query.StateGraph;
import justly.engine.space.Move;
import justly.engine.space.Shift;
import justly.engine.space.StateSpace;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Program;
import justly.internal.composition.DigitComposition;
import justly.internal.composition.SetupBudget;
import justly.internal.composition.ThreadPosition;
import justly.internal.memory.Memory;
import justly.internal.proof.CheckTarget;

/**
 * The state space of all threads and servers, with a name for each move. Digit k belongs to the k-th of them.
 *
 * @param labels in the order of the moves
 */
record LabelledSpace(ExportBounds bounds, DigitComposition composition, List<String> labels) {
    static LabelledSpace of(ExportBounds bounds) {
        DigitComposition composition = compose(bounds.target());
        List<Move> moves = composition.space().moves();
        List<String> labels = new ArrayList<>();
        for (Move move : moves) {
            labels.add(
                    bounds.target().semantics() == Semantics.FULL
                            ? MoveLabels.of(
                                    composition.steps().get(labels.size()),
                                    composition.moverOf(move).from(move))
                            : MoveLabels.of(bounds.program(), composition, move));
        }
        return new LabelledSpace(bounds, composition, labels);
    }

    /** @throws InputException if the memory is a black box */
    static DigitComposition compose(CheckTarget target) {
        Program program = target.program();
        Memory memory = target.memory();
        if (memory.compose(
                        program,
                        program.allProcesses(),
                        AutomatonForm.MINIMAL,
                        target.semantics(),
                        SetupBudget.unlimited())
                instanceof DigitComposition composition) {
            return composition;
        }
        throw new InputException("a state space under " + memory.id() + " cannot be exported");
    }

    /**
     * The reachable states, numbered breadth first.
     *
     * @param limit ends the sentence that refuses more than so many
     */
    StateGraph graph(int mostStates, String limit) {
        return bounds.target()
                .task()
                .graph(space(), "exported", mostStates)
                .orElseThrow(() -> new InputException(
                        program().source().origin() + ": the state space (" + setting() + ") has more than " + limit));
    }

    Semantics semantics() {
        return bounds.target().semantics();
    }

    Program program() {
        return bounds.program();
    }

    StateSpace space() {
        return composition.space();
    }

    List<ThreadPosition> places(int thread) {
        return composition.threads().get(thread).places();
    }

    /** Such as "2 threads, safe registers, full semantics". */
    String setting() {
        return InstructionLabels.cast(program()) + ", " + bounds.memory().description() + ", "
                + semantics().id() + " semantics";
    }

    /** For each thread and each value of its digit, the indices of the moves that it or its store buffer may take there. */
    int[][][] movesByLead() {
        int[][][] moves = new int[program().processes()][][];
        for (int thread = 0; thread < moves.length; thread++) {
            moves[thread] = new int[space().radix(thread)][];
            Arrays.fill(moves[thread], new int[0]);
        }
        IntStream.range(0, labels.size())
                .boxed()
                .collect(Collectors.groupingBy(index -> {
                    Shift lead = space().moves().get(index).lead();
                    return List.of(lead.digit(), lead.values().first());
                }))
                .forEach((lead, indices) -> moves[lead.get(0)][lead.get(1)] =
                        indices.stream().mapToInt(index -> index).toArray());
        return moves;
    }
}
