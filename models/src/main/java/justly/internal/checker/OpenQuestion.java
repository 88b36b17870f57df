package justly.internal.checker;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import justly.api.Question;
import justly.api.Result;
import justly.api.StopCause;
import justly.engine.Engine;
import justly.engine.Task;
import justly.engine.search.Stopped;
import justly.internal.automaton.PendingProgram;
import justly.internal.automaton.Program;
import justly.internal.results.StoredAnswer;
import justly.internal.results.StoredResults;
import org.jspecify.annotations.Nullable;

/** A question that is being answered: from the stored results, and then by a task, at once or in turns. */
final class OpenQuestion implements AutoCloseable {
    private final Engine engine;
    private final StoredResults stored;
    private final Parts parts;
    private final CompilationTime compiling;
    private final Question question;
    private int turnsCompiling;
    private long nanosCompiling;
    private @Nullable StoredAnswer recalled;
    private boolean elsewhere;
    private long elsewhereSince;
    private @Nullable Task task;
    private @Nullable QuestionSolver solver;

    OpenQuestion(Engine engine, StoredResults stored, Parts parts, CompilationTime compiling, Question question) {
        this.engine = engine;
        this.stored = stored;
        this.parts = parts;
        this.compiling = compiling;
        this.question = question;
    }

    /**
     * Works on the question, within a job. Results are stored before the task closes and its checkpoint goes.
     *
     * @param othersWait null to work until the end; otherwise as for {@link SearchSchedule#takeTurn}
     * @return the answer, or empty if it needs another turn, or {@link #isElsewhere}
     */
    Optional<List<Result>> work(@Nullable BooleanSupplier othersWait) {
        if (recalled == null) {
            Optional<Program> program;
            long start = System.nanoTime();
            try {
                program = compile(othersWait != null && othersWait.getAsBoolean());
            } catch (Stopped stop) {
                return Optional.of(QuestionAttempt.unknown(question, stop.getMessage()));
            }
            nanosCompiling += System.nanoTime() - start;
            if (program.isEmpty()) {
                return Optional.empty();
            }
            recalled = stored.recall(question.withAlgorithm(program.get()));
        }
        if (task == null && recalled.rest().isPresent()) {
            // The whole question names the checkpoint, which a rerun must find however much is stored by then.
            Question asked = recalled.question();
            task = ModelChecker.orInputError(() ->
                            engine.tryStart(() -> CheckpointNames.identity(asked, parts.memories()), asked.timeLimit()))
                    .orElse(null);
            // Another process stores its results before it lets go of the task, so this finds all that it has done.
            recalled = stored.recall(asked);
        }
        return answer(recalled, othersWait);
    }

    /** Whether the last call found another process at work on the question. */
    boolean isElsewhere() {
        return elsewhere;
    }

    /** A compilation that was put off has slices of time like a step, for as long as other questions wait. */
    private Optional<Program> compile(boolean inSlice) {
        return inSlice && question.algorithm() instanceof PendingProgram pending
                ? compiling.inSlice(
                        pending, SearchSchedule.sliceOf(turnsCompiling++).toNanos())
                : Optional.of(compiling.toTheEnd(question.algorithm()));
    }

    private Optional<List<Result>> answer(StoredAnswer known, @Nullable BooleanSupplier othersWait) {
        Optional<Question> rest = known.rest();
        if (rest.isEmpty()) {
            return Optional.of(known.completedBy(List.of()));
        }
        if (!elsewhere) {
            elsewhereSince = System.nanoTime();
        }
        elsewhere = task == null;
        if (task == null) {
            return unlessStopped(known, rest.get());
        }
        if (solver == null) {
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

    /** Empty for as long as the limits let this run wait for the other process. */
    private Optional<List<Result>> unlessStopped(StoredAnswer known, Question rest) {
        Duration limit = question.timeLimit();
        String reason = "the time limit was reached";
        try {
            engine.safePoint();
            if (limit == null
                    || Duration.ofNanos(System.nanoTime() - elsewhereSince).compareTo(limit) < 0) {
                return Optional.empty();
            }
        } catch (Stopped stop) {
            reason = stop.getMessage();
        }
        return Optional.of(
                known.completedBy(QuestionAttempt.unknown(rest, reason + " while another process had this check")));
    }

    /** As {@link SearchSchedule#weightedTime}. */
    long weightedTime() {
        return nanosCompiling + (solver == null ? 0 : solver.weightedTime());
    }

    @Override
    public void close() {
        if (task != null) {
            task.close();
        }
    }
}
