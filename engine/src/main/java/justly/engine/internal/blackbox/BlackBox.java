package justly.engine.internal.blackbox;

import java.util.List;
import java.util.function.Supplier;
import justly.engine.internal.packed.StateCodec;
import justly.engine.internal.packed.SuccessorTable;
import justly.engine.internal.packed.Successors;
import justly.engine.space.StateSpace;
import justly.engine.space.TransitionSystem;
import justly.engine.space.TransitionSystem.Expander;
import org.jspecify.annotations.Nullable;

/**
 * A space as this package sees it, with its states as they are stored.
 *
 * @param codec what has packed them, if queries are to see a word for each digit; null if they see them as they are
 */
record BlackBox(
        List<long[]> initial,
        Supplier<Expander> expanders,
        @Nullable StateCodec codec) {
    static BlackBox of(TransitionSystem system) {
        return new BlackBox(system.initial().stream().map(long[]::clone).toList(), system::expander, null);
    }

    static BlackBox of(StateSpace space) {
        StateCodec codec = new StateCodec(space.radices());
        SuccessorTable moves = new SuccessorTable(codec, space.moves());
        return new BlackBox(List.of(codec.pack(space.initialState())), () -> expander(moves, codec.width()), codec);
    }

    /** A stored state as queries see it: either itself, or an array from {@link #digits} that is filled. */
    long[] show(long[] stored, long[] digits) {
        if (codec == null) {
            return stored;
        }
        for (int digit = 0; digit < digits.length; digit++) {
            digits[digit] = codec.digit(stored, 0, digit);
        }
        return digits;
    }

    long[] digits() {
        return new long[codec == null ? 0 : codec.digits()];
    }

    private static Expander expander(SuccessorTable moves, int width) {
        Successors next = new Successors();
        return (state, out) -> {
            next.clear();
            moves.expand(state, 0, next);
            for (int index = 0; index < next.count(); index++) {
                System.arraycopy(next.words(), index * width, state, 0, width);
                out.add(state, next.move(index));
            }
        };
    }
}
