package justly.engine.query;

import java.util.function.IntPredicate;
import justly.engine.search.Mark;
import justly.engine.space.Move;
import justly.engine.space.StateSpace;

/** An acceptance mark, as in generalised Büchi automata. A cycle collects it at one of its states or transitions. */
public interface Acceptance {
    /** Whether a state has the mark without any transition. */
    boolean restsAt(long[] state);

    /** Whether a transition carries the mark. */
    boolean isOn(long[] source, int label);

    /** The mark of some states, and of the transitions with some labels. */
    static Acceptance of(Condition resting, IntPredicate labels) {
        return new Acceptance() {
            @Override
            public boolean restsAt(long[] state) {
                return resting.holds(state);
            }

            @Override
            public boolean isOn(long[] source, int label) {
                return labels.test(label);
            }
        };
    }

    /**
     * The mark of the transitions with some labels. The engine sees its structure. Under a symmetry it belongs to the process
     * that its query is about, so give any other process a mark {@link OfDigit}.
     */
    record OfLabels(IntPredicate labels) implements Acceptance {
        @Override
        public boolean restsAt(long[] state) {
            return false;
        }

        @Override
        public boolean isOn(long[] source, int label) {
            return labels.test(label);
        }
    }

    /** A mark on behalf of a digit of a space. The engine sees its structure. */
    record OfDigit(StateSpace space, Mark mark) implements Acceptance {
        @Override
        public boolean restsAt(long[] state) {
            return mark.resting().contains((int) state[mark.digit()]);
        }

        @Override
        public boolean isOn(long[] source, int label) {
            Move move = space.moves().get(label);
            boolean carries = mark.byMoving() && move.lead().digit() == mark.digit();
            for (int index = 0; !carries && index < mark.excuses().size(); index++) {
                Mark.Excuse excuse = mark.excuses().get(index);
                carries = excuse.values().contains((int) source[mark.digit()])
                        && excuse.move().equals(move);
            }
            return carries;
        }
    }
}
