package justly.engine.query;

import java.util.Arrays;
import java.util.List;
import justly.engine.space.StateSpace;
import justly.engine.space.TransitionSystem;

/** Black boxes for tests. */
final class Systems {
    private Systems() {}

    static TransitionSystem of(List<long[]> initial, int digest, TransitionSystem.Expander expander) {
        return new TransitionSystem() {
            @Override
            public List<long[]> initial() {
                return initial;
            }

            @Override
            public byte[] digest() {
                return new byte[] {(byte) digest};
            }

            @Override
            public Expander expander() {
                return expander;
            }
        };
    }

    /** A space with a word for each digit, whose moves are tried one by one. */
    static TransitionSystem of(StateSpace space) {
        return of(List.of(Arrays.stream(space.initialState()).asLongStream().toArray()), 0, (state, out) -> {
            int[] digits = Arrays.stream(state).mapToInt(word -> (int) word).toArray();
            for (int label = 0; label < space.moves().size(); label++) {
                if (space.moves().get(label).isEnabled(digits)) {
                    out.add(
                            Arrays.stream(space.moves().get(label).apply(digits))
                                    .asLongStream()
                                    .toArray(),
                            label);
                }
            }
        });
    }

    /**
     * The stacks of at most so many words from 0 to 2. Labels 0 to 2 push, -1 pops, and the least int rotates, so a state
     * is met again both within its level and later.
     */
    static TransitionSystem.Expander stacks(int depth) {
        return (state, out) -> {
            long[] next = Arrays.copyOf(state, state.length + 1);
            if (state.length > 0) {
                out.add(state, state.length - 1, -1);
                next[state.length] = state[0];
                out.add(Arrays.copyOfRange(next, 1, next.length), Integer.MIN_VALUE);
            }
            for (int word = 0; word < 3 && state.length < depth; word++) {
                next[state.length] = word;
                out.add(next, word);
                long[] mirrored = next.clone();
                Arrays.setAll(mirrored, at -> next[next.length - 1 - at]);
                out.add(mirrored, word);
            }
        };
    }
}
