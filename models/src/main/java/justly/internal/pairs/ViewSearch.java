package justly.internal.pairs;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import justly.engine.Task;
import justly.engine.query.Condition;
import justly.engine.query.SpaceSearch;
import justly.engine.search.SpaceSize;

/**
 * What the search of a view without a bad state has shown.
 *
 * @param places the pairs of places that occur, as {@link PairView#placesOf} numbers them
 */
record ViewSearch(SpaceSize size, BitSet places) {
    private static final int FIXED_WORDS = 2;

    /** Searches a view, unless the task has done so before; empty if it has a bad state, or more than so many states. */
    static Optional<ViewSearch> of(Task task, PairView view, long mostStates) {
        String name = "places of " + view.name();
        long[] noted = task.recall(name);
        if (noted != null) {
            BitSet places = BitSet.valueOf(Arrays.copyOfRange(noted, FIXED_WORDS, noted.length));
            return Optional.of(new ViewSearch(new SpaceSize(noted[0], noted[1]), places));
        }
        Optional<ViewSearch> found = search(task, view, mostStates);
        found.ifPresent(search -> task.note(name, search.words()));
        return found;
    }

    /**
     * The engine recalls the answer to a query that was asked before, and then shows the condition no state. So a list of
     * places counts only if its condition has seen them all. Otherwise the query is asked under a new name.
     */
    private static Optional<ViewSearch> search(Task task, PairView view, long mostStates) {
        try (SpaceSearch search = task.open(view, view.name())) {
            for (int attempt = 0; ; attempt++) {
                Onlooker onlooker = new Onlooker(view, mostStates);
                boolean ended = search.reaches("bad " + attempt, onlooker);
                if (ended && onlooker.states.get() > 0) {
                    return Optional.empty();
                }
                if (!ended) {
                    SpaceSize size = search.size();
                    if (onlooker.states.get() >= size.states()) {
                        return Optional.of(new ViewSearch(size, onlooker.places()));
                    }
                }
                task.safePoint();
            }
        }
    }

    private long[] words() {
        return LongStream.concat(LongStream.of(size.states(), size.transitions()), LongStream.of(places.toLongArray()))
                .toArray();
    }

    /** Notes the places of each state, and holds where the search should end. Several workers may ask it at once. */
    private static final class Onlooker implements Condition {
        private final PairView view;
        private final long mostStates;
        private final AtomicLong states = new AtomicLong();
        private final AtomicLongArray bits;

        Onlooker(PairView view, long mostStates) {
            this.view = view;
            this.mostStates = mostStates;
            this.bits = new AtomicLongArray(view.placePairs() / Long.SIZE + 1);
        }

        @Override
        public boolean holds(long[] state) {
            int places = view.placesOf(state);
            long bit = 1L << (places % Long.SIZE);
            if ((bits.get(places / Long.SIZE) & bit) == 0) {
                bits.accumulateAndGet(places / Long.SIZE, bit, (old, added) -> old | added);
            }
            return states.incrementAndGet() > mostStates || view.isBad(state);
        }

        BitSet places() {
            return BitSet.valueOf(
                    IntStream.range(0, bits.length()).mapToLong(bits::get).toArray());
        }
    }
}
