package justly.engine.internal.packed;

import java.util.List;
import justly.engine.space.Move;
import justly.engine.space.Shift;
import org.jspecify.annotations.Nullable;

/** The {@linkplain Move#followers followers} of some moves, which no constant added to a packed state can stand for. Immutable. */
final class FollowerTable {
    private final StateCodec codec;
    private final Shift[][] byMove;

    private FollowerTable(StateCodec codec, List<Move> moves) {
        this.codec = codec;
        byMove = moves.stream()
                .map(move -> move.followers().toArray(Shift[]::new))
                .toArray(Shift[][]::new);
    }

    /** Null if no move has any. */
    static @Nullable FollowerTable of(StateCodec codec, List<Move> moves) {
        for (Move move : moves) {
            if (!move.followers().isEmpty()) {
                return new FollowerTable(codec, moves);
            }
        }
        return null;
    }

    /** Completes the successors of a state, which are the last so many of a list. */
    void follow(long[] states, int at, Successors successors, int count) {
        for (int index = successors.count - count; index < successors.count; index++) {
            for (Shift follower : byMove[successors.moves[index]]) {
                int digit = follower.digit();
                if (follower.values().contains(codec.digit(states, at, digit))) {
                    successors.words[index * codec.width() + codec.word[digit]] -=
                            (long) follower.delta() << codec.shift[digit];
                }
            }
        }
    }
}
