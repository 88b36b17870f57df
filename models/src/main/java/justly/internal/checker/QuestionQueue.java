package justly.internal.checker;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import justly.api.Result;
import justly.engine.Engine;
import org.jspecify.annotations.Nullable;

/**
 * Runs questions on the workers. Where they share a time limit they take turns, the one that has had the least time first, and
 * otherwise each runs to its end.
 */
final class QuestionQueue {
    private record Place(long time, int index) {}

    private final IntFunction<OpenQuestion> open;
    private final ObjIntConsumer<Supplier<List<Result>>> listener;
    private final boolean inTurns;
    private final Queue<Place> waiting =
            new PriorityBlockingQueue<>(1, Comparator.comparingLong(Place::time).thenComparingInt(Place::index));
    private final Map<Integer, OpenQuestion> begun = new ConcurrentHashMap<>();
    private volatile boolean failed;

    /**
     * @param listener hears of each question as it ends, with its index. The supplier throws if the question failed. If
     *     the listener throws, no other question gets another turn.
     */
    QuestionQueue(
            List<Integer> indices,
            IntFunction<OpenQuestion> open,
            ObjIntConsumer<Supplier<List<Result>>> listener,
            boolean inTurns) {
        indices.forEach(index -> waiting.add(new Place(0, index)));
        this.open = open;
        this.listener = listener;
        this.inTurns = inTurns;
    }

    /** A worker that finds no question waiting goes on to help with the searches of the others. */
    void run(Engine engine, int workers) {
        try {
            engine.run(Math.min(workers, waiting.size()), job -> serve());
        } finally {
            begun.values().forEach(OpenQuestion::close);
        }
    }

    private void serve() {
        try {
            for (Place next = waiting.poll(); next != null && !failed; next = waiting.poll()) {
                int index = next.index();
                Supplier<List<Result>> answer = takeTurn(index);
                if (answer == null) {
                    waiting.add(
                            new Place(Objects.requireNonNull(begun.get(index)).weightedTime(), index));
                } else {
                    Optional.ofNullable(begun.remove(index)).ifPresent(OpenQuestion::close);
                    listener.accept(answer, index);
                }
            }
        } catch (RuntimeException | Error failure) {
            failed = true;
            throw failure;
        }
    }

    /** Null if the question needs another turn. */
    private @Nullable Supplier<List<Result>> takeTurn(int index) {
        try {
            OpenQuestion question = begun.get(index);
            if (question == null) {
                question = open.apply(index);
                begun.put(index, question);
            }
            Optional<List<Result>> answer = question.work(inTurns ? () -> !waiting.isEmpty() : null);
            return answer.isEmpty() ? null : answer::orElseThrow;
        } catch (RuntimeException | Error failure) {
            return () -> {
                throw failure;
            };
        }
    }
}
