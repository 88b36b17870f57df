package justly.engine.query;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import justly.engine.search.SymmetricSearch;
import justly.engine.space.StateSpace;
import org.jspecify.annotations.Nullable;

/**
 * Queries that are asked together: just one, one about each process, or one about each ordered pair. A member is only made
 * if its answer is not known yet.
 *
 * <p>On a {@link StateSpace} the k-th process is digit k. Under a symmetry the processes are its own, numbered from 0. It
 * is verified on the moves, but the caller answers for the queries, as {@link SymmetricSearch} says.
 *
 * @param arity how many processes a member is about: 0, 1 or 2
 * @param member makes the query about some of the processes
 * @param union makes one query that finds a cycle exactly if some member does; null if there is none. Only speed depends
 *     on it.
 */
public record Family<Q>(
        List<Integer> processes,
        int arity,
        Function<List<Integer>, Q> member,
        @Nullable Supplier<Q> union) {
    public Family {
        processes = List.copyOf(processes);
        if (arity < 0 || arity > 2) {
            throw new IllegalArgumentException("a query is about no process, one or two, and not " + arity);
        }
    }

    /** A single query. */
    public static <Q> Family<Q> of(Q query) {
        return new Family<>(List.of(), 0, none -> query, null);
    }

    /** A query about each process. */
    public static <Q> Family<Q> ofEach(List<Integer> processes, IntFunction<Q> member) {
        return new Family<>(processes, 1, about -> member.apply(about.get(0)), null);
    }

    /** A query about each ordered pair of different processes. */
    public static <Q> Family<Q> ofPairs(List<Integer> processes, BiFunction<Integer, Integer, Q> member) {
        return new Family<>(processes, 2, about -> member.apply(about.get(0), about.get(1)), null);
    }

    public Family<Q> withUnion(Supplier<Q> query) {
        return new Family<>(processes, arity, member, query);
    }
}
