package justly.engine.internal.run;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import justly.engine.internal.kernel.Layout;
import justly.engine.internal.sets.StateSets;
import justly.engine.internal.store.BlockStore;
import justly.engine.internal.work.WorkMeter;
import justly.engine.internal.work.Workers;
import justly.engine.search.Stopped;
import justly.engine.search.Traffic;
import justly.engine.space.StateSpace;
import org.jspecify.annotations.Nullable;

/** What the searches of one task run with: its journal, its limits, and its progress, which other threads may read. */
public final class TaskContext implements AutoCloseable {
    private final Workers workers;
    private final BlockStore store;
    private final TaskAllowance allowance;
    private final Journal journal;
    private final StateSets.Backend backend;
    private final WorkMeter meter;
    private final Supplier<@Nullable String> reasonToStop;
    private final Consumer<TaskContext> onClose;
    private final Rendezvous rendezvous;

    private volatile Stage stage = new Stage("", 0, 0);
    private volatile String phase = "preparing";
    private AtomicReference<@Nullable LongSupplier> watched = new AtomicReference<>();
    private Map<String, Integer> spaceHashes = new ConcurrentHashMap<>();
    private boolean probing;
    private long phaseStart = System.nanoTime();

    TaskContext(
            Workers workers,
            BlockStore store,
            TaskAllowance allowance,
            Journal journal,
            StateSets.Backend backend,
            WorkMeter meter,
            Supplier<@Nullable String> reasonToStop,
            Consumer<TaskContext> onClose) {
        this.workers = workers;
        this.store = store;
        this.allowance = allowance;
        this.journal = journal;
        this.backend = backend;
        this.meter = meter;
        this.reasonToStop = reasonToStop;
        this.onClose = onClose;
        this.rendezvous = new Rendezvous(journal, reasonToStop);
    }

    /** What the task is about, and how many of that stage's parts are done. The total is 0 if it is not known. */
    public record Stage(String subject, long done, long total) {}

    public Journal journal() {
        return journal;
    }

    /** As {@link Journal#bind}. Answers are recalled by name, so a second space under one name would get the first one's. */
    public void bind(String name, StateSpace space) {
        bind(name, Objects.hash(space.radices(), space.initial(), space.moves()), () -> SpaceDigest.of(space));
    }

    /** The same for a black box with that digest. */
    public void bind(String name, byte[] digest) {
        bind(name, Arrays.hashCode(digest), () -> SpaceDigest.of(digest));
    }

    private void bind(String name, int hash, Supplier<long[]> digest) {
        if (spaceHashes.computeIfAbsent(name, unused -> hash) != hash) {
            throw new IllegalArgumentException("another space of this task is named " + name);
        }
        journal.bind(name, digest);
    }

    public Workers workers() {
        return workers;
    }

    public BlockStore store() {
        return store;
    }

    /** That of the whole task, in a branch too. */
    public TaskAllowance allowance() {
        return allowance;
    }

    public int workerCount() {
        return workers.count();
    }

    public WorkMeter meter() {
        return meter;
    }

    public StateSets open(Layout layout) {
        return (probing ? backend.forProbes() : backend).open(layout, this::safePoint);
    }

    /** Says whether the spaces opened from now on are likely to be small. Only speed depends on it. */
    public void probing(boolean small) {
        probing = small;
    }

    public @Nullable Traffic traffic() {
        return backend.traffic();
    }

    /** Runs so many copies of a part of this task at once, if workers are idle. Each must keep to {@link #branch}es. */
    public void sideBySide(int copies, Runnable part) {
        workers.sideBySide(copies, part);
    }

    /**
     * Runs a part of this task beside others, with a context of its own. Its time counts as this task's, and its sets are
     * in this task's checkpoints until it ends. It stops with this task, or once it is needless.
     */
    public <T> T branch(BooleanSupplier needless, Function<TaskContext, T> part) {
        try (Journal own = new BranchJournal(journal, rendezvous)) {
            TaskContext branch = new TaskContext(
                    workers,
                    store,
                    allowance,
                    own,
                    backend,
                    meter,
                    () -> needless.getAsBoolean() ? "its answer is not needed" : rendezvous.reasonToStop(),
                    ended -> {});
            branch.probing = probing;
            branch.watched = watched;
            branch.spaceHashes = spaceHashes;
            return part.apply(branch);
        }
    }

    /** Lets the journal write a checkpoint, and throws {@link Stopped} if a limit has been reached. */
    public void safePoint() {
        String reason = reasonToStop.get();
        journal.safePoint(reason != null);
        if (reason != null) {
            throw new Stopped(reason);
        }
    }

    /** Does work that changes no tracked set, so that a last checkpoint can be written wherever the disk stops it. */
    public <T> T leavingSetsAlone(Supplier<T> work) {
        try {
            return work.get();
        } catch (Stopped stopped) {
            safePoint();
            throw stopped;
        }
    }

    /** The fact of that name, which is computed and noted unless the journal has it. */
    public long[] once(String name, Supplier<long[]> computation) {
        long[] fact = journal.recall(name);
        if (fact == null) {
            fact = computation.get();
            journal.note(name, fact);
        }
        return fact;
    }

    public void at(Stage current) {
        stage = current;
    }

    public Stage stage() {
        return stage;
    }

    /** Charges the time from now on to a phase, such as "exploring". */
    public void enter(String name) {
        long now = System.nanoTime();
        meter.phase(phase, now - phaseStart);
        phaseStart = now;
        watched.set(null);
        phase = name;
    }

    public String phase() {
        return phase;
    }

    /** Names the number of states that shows how the phase is getting on, until the next phase. */
    public void watch(LongSupplier size) {
        watched.set(size);
    }

    public long states() {
        LongSupplier size = watched.get();
        return size == null ? 0 : size.getAsLong();
    }

    @Override
    public void close() {
        enter(phase);
        onClose.accept(this);
        journal.close();
    }
}
