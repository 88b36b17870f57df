package justly.internal.probes;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import justly.internal.automaton.Subsets;

/**
 * The sets of threads that are searched apart from the rest. Where there are many, a sample of each size comes first.
 * Most violations show in any set, or in those with the lowest or highest ids, or with neighbours.
 *
 * @param sampled whether the sample leaves sets out
 */
record ThreadSets(int threads, boolean sampled) {
    /** Up to this many threads, the sets are few. */
    private static final int FEW_THREADS = 8;

    private static final int LOW_IDS = 3;

    static ThreadSets all(int threads) {
        return new ThreadSets(threads, false);
    }

    static ThreadSets sampledIfMany(int threads) {
        return new ThreadSets(threads, threads > FEW_THREADS);
    }

    Iterable<List<Integer>> sample(int size) {
        return () -> Subsets.of(sampleIds(size), size).iterator();
    }

    double sampleCount(int size) {
        return Subsets.count(sampleIds(size).size(), size);
    }

    /** The sets that the sample leaves out. */
    Iterable<List<Integer>> rest(int size) {
        List<Integer> ids = sampleIds(size);
        return () ->
                Subsets.of(allIds(), size).filter(set -> !ids.containsAll(set)).iterator();
    }

    double restCount(int size) {
        return Subsets.count(threads, size) - sampleCount(size);
    }

    private List<Integer> allIds() {
        return IntStream.range(0, threads).boxed().toList();
    }

    private List<Integer> sampleIds(int size) {
        if (!sampled) {
            return allIds();
        }
        Stream<Integer> high = size <= LOW_IDS ? Stream.of(threads / 2, threads - 1) : Stream.of(threads - 1);
        return Stream.concat(IntStream.range(0, Math.max(size, LOW_IDS)).boxed(), high)
                .toList();
    }
}
