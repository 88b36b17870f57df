package justly.internal.checker;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import justly.api.Question;
import justly.api.Result;
import justly.api.StopCause;
import justly.engine.Engine;
import justly.engine.Task;
import justly.internal.results.StoredAnswer;
import justly.internal.results.StoredResults;
import org.jspecify.annotations.Nullable;

/** A question that is being answered: from the stored results, and then by a task, at once or in turns. */
final class OpenQuestion implements AutoCloseable {
    private final Engine engine;
    private final StoredResults stored;
    private final Parts parts;
    private final StoredAnswer known;
    private @Nullable Task task;
    private @Nullable QuestionSolver solver;

    OpenQuestion(Engine engine, StoredResults stored, Parts parts, Question question) {
        this.engine = engine;
        this.stored = stored;
        this.parts = parts;
        this.known = stored.recall(question);
    }

    /**
     * Works on the question, within a job. Results are stored before the task closes and its checkpoint goes.
     *
     * @param othersWait null to work until the end; otherwise as for {@link SearchSchedule#takeTurn}
     * @return the answer, or empty if it needs another turn
     */
    Optional<List<Result>> work(@Nullable BooleanSupplier othersWait) {
        Optional<Question> rest = known.rest();
        if (rest.isEmpty()) {
            return Optional.of(known.completedBy(List.of()));
        }
        if (task == null || solver == null) {
            // The whole question names the checkpoint, which a rerun must find however much is stored by then.
            Question asked = known.question();
            task = ModelChecker.orInputError(
                    () -> engine.start(() -> CheckpointNames.identity(asked, parts.memories()), asked.timeLimit()));
            solver = new QuestionSolver(task, rest.get(), parts);
        }
        if (othersWait == null) {
            solver.finish();
        } else if (!solver.takeTurn(othersWait)) {
            return Optional.empty();
        }
        List<Result> results = solver.results();
        try {
            stored.keep(rest.get(), results);
        } catch (UncheckedIOException e) {
            // These answers stand and their checkpoint stays. Like any trouble with the disk, it stops the rest.
            engine.cancel("a result could not be stored", e);
        }
        if (results.stream().noneMatch(result -> result.stopCause() == StopCause.LIMIT)) {
            task.dropCheckpoint();
        }
        return Optional.of(known.completedBy(results));
    }

    /** As {@link SearchSchedule#weightedTime}. */
    long weightedTime() {
        return solver == null ? 0 : solver.weightedTime();
    }

    @Override
    public void close() {
        if (task != null) {
            task.close();
        }
    }
}
