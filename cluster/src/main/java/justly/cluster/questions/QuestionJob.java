package justly.cluster.questions;

import java.nio.file.Path;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import justly.api.Question;
import justly.api.Result;
import justly.cluster.application.SparkApplication;
import justly.engine.Engine;
import justly.engine.Task;
import justly.engine.internal.run.EngineResources;
import justly.engine.internal.sets.StateSets;
import justly.internal.checker.Parts;
import justly.internal.checker.QuestionSolver;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.util.Utils;

/** Runs questions as the tasks of one job. */
public final class QuestionJob {
    private QuestionJob() {}

    /**
     * Returns once every question has ended.
     *
     * @param check run often; it may throw to give up the questions that are left
     * @param listener hears of each question as it ends
     */
    public static void run(
            SparkApplication application,
            List<Question> questions,
            ExecutorLimits limits,
            Runnable check,
            ObjIntConsumer<Supplier<List<Result>>> listener) {
        application.awaitExecutors(check);
        int count = questions.size();
        List<RemoteQuestion> orders = questions.stream().map(RemoteQuestion::of).toList();
        application.run(
                application.context().parallelize(orders, orders.size()).rdd(),
                IntStream.range(0, orders.size()).boxed().toList(),
                remote -> answer(remote, limits, count),
                check,
                (answer, index) -> listener.accept(
                        () -> answer.results(questions.get(index).algorithm()), index));
    }

    /** @param questions how many the job has */
    private static RemoteAnswer answer(RemoteQuestion remote, ExecutorLimits limits, int questions) {
        TaskContext context = TaskContext.get();
        // One of spark.local.dir, or of the directories that the cluster's manager gives in its place.
        Path scratch = Path.of(Utils.getLocalDir(SparkEnv.get().conf()));
        try (Engine engine = limits.open(ExecutorCapacity.here(), context.cpus(), questions, scratch)) {
            EngineResources resources = engine.unwrap(EngineResources.class);
            Question question = remote.compile();
            StateSets.Backend killable =
                    (layout, safePoint) -> resources.local().open(layout, () -> {
                        if (context.isInterrupted()) {
                            resources.cancel();
                        }
                        safePoint.run();
                    });
            resources.useBackend(() -> killable);
            return RemoteAnswer.of(engine.call(() -> {
                try (Task task = engine.start(String::new, question.timeLimit())) {
                    return QuestionSolver.answer(task, question, Parts.STANDARD);
                }
            }));
        } catch (RuntimeException failure) {
            return new RemoteAnswer("", failure);
        } catch (OutOfMemoryError e) {
            return new RemoteAnswer(
                    "", new IllegalStateException("an executor ran out of memory; raise spark.executor.memory", e));
        }
    }
}
