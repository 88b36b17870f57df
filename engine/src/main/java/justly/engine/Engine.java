package justly.engine;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import justly.engine.internal.cgroup.CpuQuota;
import justly.engine.internal.checkpoint.WorkDirectory;
import justly.engine.internal.run.EngineResources;
import justly.engine.internal.run.Journal;
import justly.engine.internal.run.TaskContext;
import justly.engine.internal.run.TransientJournal;
import justly.engine.internal.store.DiskQuota;
import justly.engine.internal.store.MemoryBudget;
import justly.engine.query.SpaceSearch;
import justly.engine.search.CycleQuery;
import justly.engine.search.Lasso;
import justly.engine.search.Search;
import justly.engine.search.SpaceSize;
import justly.engine.space.Move;
import justly.engine.space.StateSpace;
import justly.engine.space.TransitionSystem;
import org.jspecify.annotations.Nullable;

/**
 * Worker threads, a memory budget and limits, on which state spaces are searched exactly. {@link #explore}, {@link
 * #shortestPath} and {@link #fairCycle} each answer one query, and {@link #search} any about a black box. To ask more of one space, or with checkpoints, {@link
 * #start} a task within a job. Safe to use from several threads.
 */
public final class Engine implements AutoCloseable {
    private final EngineResources resources;
    private final @Nullable WorkDirectory directory;

    private Engine(EngineResources resources, @Nullable WorkDirectory directory) {
        this.resources = resources;
        this.directory = directory;
    }

    /** How many workers this process can keep busy: one for each core, within the CPU quotas of its control groups. */
    public static int cores() {
        return CpuQuota.cores();
    }

    /** The memory budget in bytes of an engine that is given none. */
    public static long defaultMemory() {
        return MemoryBudget.forThisMachine();
    }

    /** Opens an engine whose memory budget follows the machine or container. */
    public static Engine open(int workers) {
        return open(EngineOptions.of(workers, null));
    }

    /** Opens an engine that goes on from a temporary directory once states take more than so many bytes. */
    public static Engine open(int workers, long memory) {
        return open(EngineOptions.of(workers, memory));
    }

    /**
     * Opens an engine. This is cheap: threads and memory are taken when work needs them.
     *
     * @throws WorkDirectoryException if this process has the work directory open already, or it cannot be used
     */
    public static Engine open(EngineOptions options) {
        Path path = options.workDirectory();
        WorkDirectory directory =
                path == null ? null : WorkDirectory.open(path, options.diskLimit(), options.checkpointEvery());
        DiskQuota disk = directory == null ? new DiskQuota(null, options.diskLimit()) : directory.disk();
        return new Engine(
                new EngineResources(options.workers(), options.memory(), options.timeLimit(), disk), directory);
    }

    /**
     * The size of a state space.
     *
     * @param transitions the pairs of a reachable state and a move that is enabled in it
     */
    public record Size(long states, long transitions) {}

    /**
     * Asks queries of a black box, with no checkpoint. The search ends with the call, so ask for any execution within it.
     */
    public <T> T search(TransitionSystem system, Function<SpaceSearch, T> queries) {
        return inTask(task -> {
            try (SpaceSearch search = task.open(system, "space")) {
                return queries.apply(search);
            }
        });
    }

    /** Explores all the reachable states. */
    public Size explore(StateSpace space) {
        SpaceSize size = ask(space, Search::size);
        return new Size(size.states(), size.transitions());
    }

    /** A path of least cost to a state in which one of the given moves is enabled, or empty if none is reachable. */
    public Optional<List<Move>> shortestPath(StateSpace space, List<Move> goal) {
        List<Move> tests = goal.stream().map(Move::guard).toList();
        return ask(
                space,
                search -> search.reaches("goal", tests)
                        ? Optional.of(search.pathTo("goal", tests).prefix())
                        : Optional.empty());
    }

    /** A short lasso whose loop collects every mark of a query, or empty if there is no such cycle. */
    public Optional<Lasso> fairCycle(StateSpace space, CycleQuery query) {
        return ask(
                space,
                search -> search.hasCycle("cycle", () -> query)
                        ? Optional.of(search.lasso("cycle", query))
                        : Optional.empty());
    }

    /**
     * Runs jobs, numbered from 0, on the workers and waits for them. Small jobs run side by side, and a large one gets
     * every worker. A job that throws keeps the rest from starting.
     */
    public void run(int jobs, IntConsumer job) {
        resources.workers().run(jobs, job);
    }

    /** Runs one job and returns its result. */
    public <T> T call(Supplier<T> job) {
        return resources.workers().call(job);
    }

    /**
     * Starts a task, from within a job. It resumes the checkpoint that an earlier run left under the same identity.
     * If a task of that identity is running, here or in another process, this one has no checkpoints.
     *
     * @param identity 64 hexadecimal digits, which are the same for two tasks only if their names mean the same. It is
     *     only asked for if there is a work directory.
     * @param timeLimit null for none but the engine's
     * @throws WorkDirectoryException as {@link #verify} does
     */
    public Task start(Supplier<String> identity, @Nullable Duration timeLimit) {
        return startWith(journal(identity).orElseGet(TransientJournal::new), timeLimit);
    }

    /** Starts a task without checkpoints, from within a job. */
    public Task startAfresh() {
        return startWith(new TransientJournal(), null);
    }

    /** As {@link #start}, but empty while another process is at work on that identity in the work directory. */
    public Optional<Task> tryStart(Supplier<String> identity, @Nullable Duration timeLimit) {
        return journal(identity).map(journal -> startWith(journal, timeLimit));
    }

    /**
     * A number from 0 that no other process has in the work directory while this engine is open, so that it can name files
     * which only this process writes. It is 0 without a directory.
     */
    public int seat() {
        return directory == null ? 0 : directory.seat();
    }

    /**
     * Reads all of the checkpoint that an earlier run left under an identity, if there is one.
     *
     * @throws WorkDirectoryException if it is damaged, or too new
     */
    public void verify(Supplier<String> identity) {
        if (directory != null && directory.hasUnchecked()) {
            directory.check(identity.get());
        }
    }

    /**
     * Lets work that comes before any task hear of the limits. Any thread may call it.
     *
     * @throws Stopped if a limit has been reached, or the engine has been cancelled
     */
    public void safePoint() {
        resources.safePoint();
    }

    /**
     * As {@link Task#reserve}, for work that comes before any task. Any thread may call it.
     *
     * @return false, with nothing counted, if there is no room for so many bytes
     */
    public boolean reserve(long bytes) {
        return resources.store().reserveOnHeap(bytes);
    }

    /** Gives back bytes that were {@linkplain #reserve reserved}. */
    public void release(long bytes) {
        resources.store().releaseOnHeap(bytes);
    }

    /** What the engine is doing now. Cheap enough to poll several times a second. */
    public EngineProgress progress() {
        Optional<TaskContext> task = resources.oldestTask();
        TaskContext.Stage stage = task.map(TaskContext::stage).orElse(new TaskContext.Stage("", 0, 0));
        return new EngineProgress(
                task.map(running -> stage.subject() + ": " + running.phase()).orElse(""),
                task.map(TaskContext::states).orElse(0L),
                resources.meter().visited(),
                stage.done(),
                stage.total(),
                resources.store().bytes(),
                resources.disk().bytesInUse());
    }

    /** Measurements of all the work so far. */
    public EngineStatistics statistics() {
        Map<String, EngineStatistics.Percentiles> distributions = new TreeMap<>();
        resources
                .meter()
                .distributions()
                .forEach((name, histogram) -> distributions.put(
                        name,
                        new EngineStatistics.Percentiles(
                                histogram.getTotalCount(),
                                histogram.getValueAtPercentile(50),
                                histogram.getValueAtPercentile(90),
                                histogram.getValueAtPercentile(99),
                                histogram.getMaxValue())));
        return new EngineStatistics(
                resources.meter().phases(),
                resources.store().peakBytes(),
                resources.disk().bytesRead(),
                resources.disk().bytesWritten(),
                resources.workers().load(),
                distributions);
    }

    /** Counts time that has gone elsewhere against the time limit. Call it before any task starts. */
    public void chargeTime(Duration spent) {
        resources.chargeTime(spent);
    }

    /** Makes every task, now and later, write its checkpoint and throw {@link Stopped}. */
    public void cancel() {
        resources.cancel();
    }

    /** Stops every task as trouble with the disk does, because of something such as "a result could not be stored". */
    public void cancel(String failure, Throwable cause) {
        resources.disk().stop(failure, cause);
    }

    /** For a module that puts the engine on other machines: a part of it from an internal package. Not for users. */
    public <T> T unwrap(Class<T> part) {
        return part.cast(resources);
    }

    /** Stops the running tasks and waits for them, ends the workers, and removes temporary files. */
    @Override
    public void close() {
        try (directory) {
            resources.close();
        }
    }

    private Optional<Journal> journal(Supplier<String> identity) {
        return directory == null
                ? Optional.of(new TransientJournal())
                : directory.journal(identity.get(), resources.meter());
    }

    private Task startWith(Journal journal, @Nullable Duration timeLimit) {
        return new Task(resources.start(journal, resources.backend(), timeLimit));
    }

    private <T> T ask(StateSpace space, Function<Search, T> query) {
        return inTask(task -> {
            try (Search search = task.search(space, "space", true)) {
                return query.apply(search);
            }
        });
    }

    private <T> T inTask(Function<Task, T> work) {
        return call(() -> {
            try (Task task = startAfresh()) {
                return work.apply(task);
            }
        });
    }
}
