package justly.engine.internal.packed;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.function.Consumer;
import java.util.function.LongBinaryOperator;
import java.util.stream.IntStream;
import justly.engine.space.Move;
import org.jspecify.annotations.Nullable;

/**
 * What one pass over a set of packed states can tell.
 *
 * @param pass hands over all the states, in parts and on any workers
 */
public record StateScan(StateCodec codec, Consumer<Part> pass) {
    /** Work on the first so many states of an array, with a list that is the worker's own. */
    public interface Part {
        void accept(long[] states, int count, Successors spare);
    }

    /** Those of a table's moves that some state enables. */
    public List<Move> enabled(SuccessorTable table, List<Move> moves) {
        boolean[] flags = new boolean[moves.size()];
        pass.accept((states, count, next) -> {
            for (int state = 0; state < count; state++) {
                next.clear();
                for (int index = table.expand(states, state * codec.width(), next) - 1; index >= 0; index--) {
                    if (!flags[next.move(index)]) {
                        flags[next.move(index)] = true;
                    }
                }
            }
        });
        return IntStream.range(0, flags.length)
                .filter(move -> flags[move])
                .mapToObj(moves::get)
                .toList();
    }

    /** Combines the numbers of moves that the states enable. */
    public long foldEnabled(SuccessorTable table, LongBinaryOperator combine) {
        LongAccumulator all = new LongAccumulator(combine, 0);
        pass.accept((states, count, next) -> {
            long ofPart = 0;
            for (int state = 0; state < count; state++) {
                next.clear();
                ofPart = combine.applyAsLong(ofPart, table.expand(states, state * codec.width(), next));
            }
            all.accumulate(ofPart);
        });
        return all.get();
    }

    /** The lexicographically least state. There must be one. */
    public int[] least() {
        AtomicReference<int @Nullable []> least = new AtomicReference<>();
        pass.accept((states, count, spare) -> {
            int[] state = new int[codec.digits()];
            for (int at = 0; at < count * codec.width(); at += codec.width()) {
                codec.unpack(states, at, state);
                int[] known = least.get();
                if (known == null || Arrays.compare(state, known) < 0) {
                    least.updateAndGet(best -> best == null || Arrays.compare(state, best) < 0 ? state.clone() : best);
                }
            }
        });
        return Objects.requireNonNull(least.get(), "the set is empty");
    }
}
