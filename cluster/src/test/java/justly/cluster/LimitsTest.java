package justly.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import justly.api.Justly;
import justly.api.MemoryModel;
import justly.api.Method;
import justly.api.Question;
import justly.api.Result;
import justly.api.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(600)
class LimitsTest {
    private static final Settings ON_SPARK = Settings.defaults().withSparkMaster("local[2]");

    @Test
    void goesOnFromTheCheckpointOfACancelledRun(@TempDir Path folder) {
        Settings settings = ON_SPARK.withWorkDirectory(folder);
        try (SparkProperties set = new SparkProperties(Map.of("spark.justly.driverStates", "500"))) {
            try (Justly justly = Justly.open(settings)) {
                Question question = Answers.question(justly, "knuth", 3, MemoryModel.ATOMIC_T);
                CompletableFuture<List<Result>> work = CompletableFuture.supplyAsync(() -> justly.check(question));
                Answers.awaitClosures(justly, 3, work);
                justly.cancel();
                assertEquals("?", Answers.letters(work.join()));
                assertEquals("the run was interrupted", work.join().get(0).stopped());
            }
            try (Justly justly = Justly.open(settings)) {
                Question question = Answers.question(justly, "knuth", 3, MemoryModel.ATOMIC_T);
                List<Result> results = justly.check(question);
                assertTrue(results.get(0).effort().resumed());
                assertTrue(results.get(0).effort().spark().rounds() > 0);
                Answers.assertAsLocal(question, results);
            }
        }
    }

    @Test
    void storesWholeQuestionsAndLetsOneRunOutOfTimeAlone(@TempDir Path folder) {
        try (Justly justly = Justly.open(ON_SPARK.withWorkDirectory(folder))) {
            List<Question> questions = List.of(
                    Answers.question(justly, "knuth", 4, MemoryModel.ATOMIC_T).withTimeLimit(Duration.ZERO),
                    Answers.question(justly, "faulty", 2, MemoryModel.ATOMIC_T).withTraces(false),
                    Answers.question(justly, "dekker", 2, MemoryModel.SAFE));
            for (boolean again : List.of(false, true)) {
                List<Result> results = justly.checkAll(questions).stream()
                        .flatMap(List::stream)
                        .toList();
                assertEquals("?FM", Answers.letters(results));
                assertEquals("the time limit was reached", results.get(0).stopped());
                assertEquals(
                        List.of(false, again, again),
                        results.stream().map(result -> result.effort().cached()).toList());
            }
        }
    }

    /** Spark has its directory by then, so only a task that spills to the JVM's can miss that. */
    @Test
    void wholeQuestionsSpillToSparksLocalDirectory(@TempDir Path folder) {
        String temporary = System.getProperty("java.io.tmpdir");
        try (Justly justly = Justly.open(ON_SPARK.withMemory(1L << 10))) {
            List<Question> questions = List.of(
                    Answers.question(justly, "peterson", 2, MemoryModel.ATOMIC_T),
                    Answers.question(justly, "dekker", 2, MemoryModel.ATOMIC_T));
            justly.checkAll(questions);
            System.setProperty("java.io.tmpdir", folder.resolve("missing").toString());
            assertEquals(
                    List.of("S", "S"),
                    justly.checkAll(questions).stream().map(Answers::letters).toList());
        } finally {
            System.setProperty("java.io.tmpdir", temporary);
        }
    }

    @Test
    void givesUpWholeQuestionsWhenCancelled() {
        try (Justly justly = Justly.open(ON_SPARK)) {
            Question endless =
                    Answers.question(justly, "knuth", 8, MemoryModel.ATOMIC_T).withMethod(Method.EXHAUSTIVE);
            Question quick = Answers.question(justly, "peterson", 2, MemoryModel.ATOMIC_T);
            CompletableFuture<List<List<Result>>> work =
                    CompletableFuture.supplyAsync(() -> justly.checkAll(List.of(endless, quick)));
            while (justly.progress().questionsDone() == 0 && !work.isDone()) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
            }
            justly.cancel();
            assertEquals(
                    List.of("?", "S"),
                    work.join().stream().map(Answers::letters).toList());
        }
    }
}
