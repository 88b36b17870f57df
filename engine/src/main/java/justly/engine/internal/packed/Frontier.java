package justly.engine.internal.packed;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import justly.engine.internal.store.Arena;
import justly.engine.internal.store.WordArray;

/** States whose moves are still to be taken, in batches off the heap, first in and first out. Any worker may add. */
public final class Frontier implements AutoCloseable {
    /** The most states of a batch. */
    static final int BATCH_STATES = WordArray.PAGE_WORDS;

    private final Arena arena;
    private final int width;
    private final Queue<Batch> batches = new ConcurrentLinkedQueue<>();

    /** Some states, each followed by a word with the move that led to it. */
    public record Batch(WordArray words, int states) {}

    public Frontier(Arena arena, int width) {
        this.arena = arena;
        this.width = width;
    }

    /** Adds the first so many states of an array, to which no move has led. */
    public void addSeeds(long[] states, int count) {
        long[] entries = new long[count * (width + 1)];
        for (int index = 0; index < count; index++) {
            System.arraycopy(states, index * width, entries, index * (width + 1), width);
            entries[index * (width + 1) + width] = SuccessorTable.NO_MOVE;
        }
        add(entries, count);
    }

    /** Adds the first so many states of an array that has them as a {@link Batch} does. */
    public void add(long[] entries, int count) {
        if (count > 0) {
            WordArray words = arena.allocate(count * (width + 1L));
            words.write(0, entries, count * (width + 1));
            batches.add(new Batch(words, count));
        }
    }

    /** Removes up to so many batches. The caller closes their words. */
    public List<Batch> take(int most) {
        List<Batch> taken = new ArrayList<>();
        while (taken.size() < most && !batches.isEmpty()) {
            taken.add(batches.remove());
        }
        return taken;
    }

    public boolean isEmpty() {
        return batches.isEmpty();
    }

    @Override
    public void close() {
        take(Integer.MAX_VALUE).forEach(batch -> batch.words.close());
    }
}
