package justly.internal.checker;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import justly.api.Justly;
import justly.api.MemoryModel;
import justly.api.Method;
import justly.api.Question;
import justly.api.Result;
import justly.api.Settings;

/** A checker in a process of its own, to be killed. It prints each phase that it enters. */
final class Victim {
    /** Its states are packed, and move to partitions under a small budget. */
    static final String SPARSE = "mcs";

    static final List<String> ALGORITHMS = List.of("lamport-3bit", "aravind-blru", "knuth", SPARSE);

    private Victim() {}

    /** Takes the algorithm, the work directory, the workers and the budget. */
    public static void main(String[] arguments) {
        Settings settings = Settings.defaults()
                .withWorkDirectory(Path.of(arguments[1]))
                .withWorkers(Integer.parseInt(arguments[2]))
                .withMemory(Long.parseLong(arguments[3]))
                .withCheckpointEvery(Duration.ofMillis(15));
        try (Justly justly = Justly.open(settings)) {
            Question question = question(justly, arguments[0]);
            CompletableFuture<List<Result>> answer = CompletableFuture.supplyAsync(() -> justly.check(question));
            for (String last = ""; !answer.isDone(); LockSupport.parkNanos(1_000_000)) {
                String phase = justly.progress().phase();
                if (!phase.equals(last)) {
                    System.out.println(phase);
                    last = phase;
                }
            }
            answer.join();
        }
    }

    /** Each of these covers its whole space, and has both cycles and proofs that there are none. */
    static Question question(Justly justly, String algorithm) {
        OptionalInt threads = OptionalInt.of(algorithm.equals("knuth") || algorithm.equals(SPARSE) ? 5 : 3);
        Question question = Question.about(justly.compile(justly.find(algorithm).orElseThrow(), threads, Map.of()))
                .withModels(List.of(MemoryModel.ATOMIC_T, MemoryModel.ATOMIC_A));
        return algorithm.equals(SPARSE) ? question.withMethod(Method.EXHAUSTIVE) : question;
    }

    /** All of some results that is the same in every run. */
    static List<List<Object>> essence(List<Result> results) {
        return results.stream()
                .map(result -> List.<Object>of(
                        result.model(),
                        result.properties(),
                        result.effort().states(),
                        result.effort().transitions()))
                .toList();
    }
}
