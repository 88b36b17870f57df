package justly.engine;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import justly.engine.internal.blackbox.BlackBoxSearch;
import justly.engine.internal.blackbox.ExploredGraph;
import justly.engine.internal.run.TaskContext;
import justly.engine.internal.search.ParallelQueries;
import justly.engine.internal.search.QuotientSearch;
import justly.engine.internal.search.SetSearch;
import justly.engine.internal.structured.ReducedSearch;
import justly.engine.internal.structured.UnreducedSearch;
import justly.engine.query.Family;
import justly.engine.query.SpaceSearch;
import justly.engine.query.StateGraph;
import justly.engine.search.Search;
import justly.engine.search.Stopped;
import justly.engine.search.SymmetricSearch;
import justly.engine.search.Traffic;
import justly.engine.space.StateSpace;
import justly.engine.space.Symmetry;
import justly.engine.space.TransitionSystem;
import org.jspecify.annotations.Nullable;

/**
 * One line of work, such as the searches that answer one question, with its own checkpoint and time limit. A task that is
 * resumed must ask for the same names in the same order. It belongs to the job that started it.
 */
public final class Task implements AutoCloseable {
    private final TaskContext context;

    Task(TaskContext context) {
        this.context = context;
    }

    /**
     * Opens a search of a black box. A search explores nothing before it is asked.
     *
     * @param name a name that no other space of this task has
     */
    public SpaceSearch open(TransitionSystem system, String name) {
        return BlackBoxSearch.of(context, system, name);
    }

    /**
     * Opens a search of a space of digits and moves.
     *
     * @param name a name that no other space of this task has
     * @param wantsPaths whether a query that finds something is likely to be asked for its execution, so that it should
     *     keep the states that it is cut from
     */
    public SpaceSearch open(StateSpace space, String name, boolean wantsPaths) {
        return new UnreducedSearch(context, space, name, wantsPaths);
    }

    /**
     * Opens a search that visits one or a few states of each orbit of a symmetry. It stays in this process, and its
     * executions are real ones. Its conditions and {@linkplain Family families} must be symmetric.
     *
     * @param name a name that no other space of this task has
     */
    public SpaceSearch open(StateSpace space, Symmetry symmetry, String name) {
        return new ReducedSearch(context, space, symmetry, name);
    }

    /**
     * Numbers all the reachable states of a space, so that they can be listed.
     *
     * @param name a name that no other space of this task has
     * @return empty if it has more than so many
     */
    public Optional<StateGraph> graph(StateSpace space, String name, int mostStates) {
        return ExploredGraph.of(context, space, name, mostStates);
    }

    /** As {@link #open(StateSpace, String, boolean)}, with queries and answers that are lists of moves. */
    public Search search(StateSpace space, String name, boolean wantsPaths) {
        return new SetSearch(context, space, name, wantsPaths);
    }

    /** As {@link #open(StateSpace, Symmetry, String)}, with queries and answers that are lists of moves. */
    public SymmetricSearch symmetricSearch(StateSpace space, Symmetry symmetry, String name) {
        return new QuotientSearch(context, space, symmetry, name);
    }

    /**
     * Lets long work of the caller's own hear of the limits, and writes a checkpoint if one is due. Call it between
     * queries, on the thread that runs the task or its branch. It is cheap enough to call every millisecond.
     *
     * @throws Stopped if a limit has been reached, or the engine has been cancelled
     */
    public void safePoint() {
        context.safePoint();
    }

    /**
     * Does work for about a slice of time, and says whether it came to its end. If it did not, it was ended at a safe point
     * by a {@link Stopped}, which must have closed its searches. The task then goes on as if it had been resumed: with all
     * its answers and, if it has checkpoints, with the states that those searches had found. A branch has no slices.
     *
     * @throws Stopped if a limit was reached first
     */
    public boolean runFor(Duration slice, Runnable work) {
        return context.allowance().runFor(slice, work);
    }

    /**
     * Says whether the task is waiting for its turn, between two queries. Its own time limit stands still meanwhile, and
     * another job may take it over.
     */
    public void setWaiting(boolean waiting) {
        context.enter(waiting ? "waiting for a turn" : "preparing");
        context.allowance().setWaiting(waiting);
    }

    /**
     * Counts objects of the caller's own against the memory budget, until they are released or the task is closed.
     *
     * @return false, with nothing counted, if there is no room for so many bytes
     */
    public boolean reserve(long bytes) {
        return context.allowance().reserve(bytes);
    }

    /** Gives back bytes that were {@linkplain #reserve reserved}. */
    public void release(long bytes) {
        context.allowance().release(bytes);
    }

    /**
     * Asks independent questions side by side, each in a branch of this task. The branches share the task's notes and
     * checkpoints, so each space that they search needs a name of its own.
     *
     * @return the index of the first whose answer is yes, if there is one
     */
    public <Q> OptionalInt findFirst(List<Q> questions, BiPredicate<Task, Q> ask) {
        boolean[] answers = new ParallelQueries<Q>(
                        context, questions, (branch, question) -> ask.test(new Task(branch), question))
                .run(Math.min(questions.size(), context.workerCount()));
        context.safePoint();
        return IntStream.range(0, answers.length)
                .filter(index -> answers[index])
                .findFirst();
    }

    /** Tells whoever watches the progress what the task is about, and how many of its parts are done. */
    public void announce(String subject, long done, long total) {
        context.at(new TaskContext.Stage(subject, done, total));
    }

    /** Charges the time from now on to a phase of the caller's own, until a search starts another. */
    public void enter(String phase) {
        context.enter(phase);
    }

    /** Says whether the spaces explored from now on are likely to be small. Only speed depends on it. */
    public void expectSmallSpaces(boolean small) {
        context.probing(small);
    }

    /** The numbers noted under a name, in this run or an earlier one. */
    public long @Nullable [] recall(String name) {
        return context.journal().recall(name);
    }

    /** Includes some numbers in the task's checkpoints. */
    public void note(String name, long... fact) {
        context.journal().note(name, fact);
    }

    /** Writes the task's last checkpoint now, so that its notes outlast it. */
    public void keepCheckpoint() {
        context.journal().safePoint(true);
    }

    /** Says that the task's answer is safe, so that its checkpoint can go. A task that has stopped keeps it. */
    public void dropCheckpoint() {
        context.journal().finish();
    }

    /** Whether there was a checkpoint to go on from. */
    public boolean resumed() {
        return context.journal().resumed();
    }

    /** What has passed between machines so far; null if the task keeps to one process. */
    public @Nullable Traffic traffic() {
        return context.traffic();
    }

    @Override
    public void close() {
        context.close();
    }
}
