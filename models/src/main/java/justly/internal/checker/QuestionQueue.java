package justly.internal.checker;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import justly.api.Result;
import justly.engine.Engine;
import org.jspecify.annotations.Nullable;

/**
 * Runs questions on the workers. Where they share a time limit they take turns, the one that has had the least time first, and
 * otherwise each runs to its end. Those that another process is at work on come last, when it has stored its results or has died.
 */
final class QuestionQueue {
    private static final long POLL_NANOS = 200_000_000;

    private record Place(long time, int index) {}

    private final IntFunction<OpenQuestion> open;
    private final ObjIntConsumer<Supplier<List<Result>>> listener;
    private final boolean inTurns;
    private final Queue<Place> waiting =
            new PriorityBlockingQueue<>(1, Comparator.comparingLong(Place::time).thenComparingInt(Place::index));
    private final Map<Integer, OpenQuestion> begun = new ConcurrentHashMap<>();
    private final Queue<Place> elsewhere = new ConcurrentLinkedQueue<>();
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
        // A nanosecond each keeps the first turns in the order given.
        indices.forEach(index -> waiting.add(new Place(waiting.size(), index)));
        this.open = open;
        this.listener = listener;
        this.inTurns = inTurns;
    }

    /** A worker that finds no question waiting goes on to help with the searches of the others. */
    void run(Engine engine, int workers, CheckerGauges gauges) {
        try {
            engine.run(Math.min(workers, waiting.size()), job -> serve());
            while (!elsewhere.isEmpty()) {
                gauges.noteWaiting(true);
                LockSupport.parkNanos(POLL_NANOS);
                waiting.addAll(elsewhere);
                elsewhere.clear();
                engine.run(Math.min(workers, waiting.size()), job -> serve());
            }
        } finally {
            gauges.noteWaiting(false);
            begun.values().forEach(OpenQuestion::close);
        }
    }

    private void serve() {
        try {
            for (Place next = waiting.poll(); next != null && !failed; next = waiting.poll()) {
                int index = next.index();
                Supplier<List<Result>> answer = takeTurn(index);
                if (answer == null) {
                    OpenQuestion question = Objects.requireNonNull(begun.get(index));
                    (question.isElsewhere() ? elsewhere : waiting).add(new Place(question.weightedTime(), index));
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
