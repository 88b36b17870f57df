package justly.internal.composition;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import justly.api.Semantics;
import justly.engine.search.Mark;
import justly.engine.space.Move;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.ConcurrencyRelation;
import justly.internal.automaton.Program;
import justly.internal.naive.Programs;
import justly.internal.tso.TsoMemory;
import org.junit.jupiter.api.Test;

class JustnessTest {
    /** A buffer of two may move for ever and never be empty, and its thread may move for ever while it does not. */
    @Test
    void aBufferHasItsMarkExactlyWhenAWriteLeavesIt() {
        Program program =
                Programs.parse("threads 2 shared x: bool thread i { x := true; x := false; await x; critical }");
        DigitComposition composition = new TsoMemory(2)
                .compose(program, List.of(0, 1), AutomatonForm.MINIMAL, Semantics.REDUCED, SetupBudget.unlimited());
        List<Mark> marks = Justness.marks(composition, ConcurrencyRelation.T);

        for (Move move : composition.space().moves()) {
            int[] before = new int[composition.space().digits()];
            move.shifts()
                    .forEach(shift -> before[shift.digit()] = shift.values().first());
            int[] after = move.apply(before);
            for (int thread = 0; thread < 2; thread++) {
                List<ThreadPosition> places = composition.threads().get(thread).places();
                assertEquals(
                        places.get(after[thread]).buffer().size()
                                < places.get(before[thread]).buffer().size(),
                        marks.get(2 + thread).isOn(before, move),
                        move::toString);
            }
        }
    }
}
