package example;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import justly.api.Algorithm;
import justly.api.Justly;
import justly.api.MemoryModel;
import justly.api.Method;
import justly.api.Progress;
import justly.api.Question;
import justly.api.Result;

/** Follows a check that is far too large, and cancels it after a million states. */
public final class Cancellation {
    private Cancellation() {}

    public static void main(String[] args) throws InterruptedException {
        Result result = checkUpTo(1_000_000, progress -> System.out.println(progress.visited() + " " + progress.phase()));
        System.out.println(result.verdict().orElseThrow().letter() + ", because " + result.stopped());
    }

    static Result checkUpTo(long states, Consumer<Progress> watcher) throws InterruptedException {
        try (Justly justly = Justly.open()) {
            Algorithm knuth = justly.compile(justly.find("knuth").orElseThrow(), OptionalInt.of(10), Map.of());
            Question question = Question.about(knuth)
                    .withModels(List.of(MemoryModel.ATOMIC_T))
                    .withMethod(Method.EXHAUSTIVE);
            CompletableFuture<List<Result>> answer = CompletableFuture.supplyAsync(() -> justly.check(question));
            while (!answer.isDone()) {
                Thread.sleep(200);
                Progress progress = justly.progress();
                watcher.accept(progress);
                if (progress.visited() >= states) {
                    justly.cancel();
                }
            }
            return answer.join().get(0);
        }
    }
}
