package justly.engine.internal.checkpoint;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import justly.engine.internal.checkpoint.CheckpointContents.SavedSet;
import justly.engine.internal.kernel.BlockKey;
import justly.engine.internal.kernel.DigitSplit;
import justly.engine.internal.kernel.EncodedBlock;
import justly.engine.internal.run.Journal;
import justly.engine.internal.run.Saveable;
import justly.engine.internal.store.DiskQuota;
import justly.engine.internal.work.WorkMeter;
import org.jspecify.annotations.Nullable;

/** A journal with a checkpoint file. A task that ends before its first checkpoint is due never touches the disk. */
final class DurableJournal implements Journal {
    private static final String DURATIONS = "checkpoint time (ms)";

    private final CheckpointFile file;
    private final DiskQuota disk;
    private final WorkMeter meter;
    private final long intervalNanos;
    private final Runnable onClose;
    private final CheckpointContents atStart;
    private final Map<String, long[]> facts;
    private final Map<String, Saveable> tracked = new HashMap<>();

    /** The sets of the current file that have not been asked for yet. They pass from checkpoint to checkpoint. */
    private final Set<String> carried;

    private long lastCheckpoint = System.nanoTime();
    private boolean begun;
    private boolean stopped;

    DurableJournal(CheckpointFile file, DiskQuota disk, WorkMeter meter, Duration interval, Runnable onClose) {
        this.file = file;
        this.disk = disk;
        this.meter = meter;
        this.intervalNanos = TimeUnit.NANOSECONDS.convert(interval);
        this.onClose = onClose;
        this.atStart = file.contents();
        this.facts = new HashMap<>(atStart.facts());
        this.carried = new HashSet<>(atStart.sets().keySet());
    }

    @Override
    public void bind(String name, Supplier<long[]> digest) {
        long[] current = digest.get();
        long[] earlier = facts.put(name, current);
        if (earlier != null && !Arrays.equals(earlier, current)) {
            facts.keySet().removeIf(other -> other.startsWith(name + "/"));
            carried.removeIf(other -> other.startsWith(name + "/"));
        }
    }

    @Override
    public long @Nullable [] recall(String name) {
        return facts.get(name);
    }

    @Override
    public void note(String name, long... fact) {
        facts.put(name, fact.clone());
    }

    @Override
    public boolean restore(String name, DigitSplit shape, BiConsumer<BlockKey, EncodedBlock> blocks) {
        if (!carried.remove(name) || !saved(name).shape().equals(shape)) {
            return false;
        }
        try {
            file.forEachBlock(saved(name), blocks);
        } catch (RuntimeException e) {
            stopped = true;
            throw e;
        }
        return true;
    }

    @Override
    public void track(String name, Saveable states) {
        carried.remove(name);
        tracked.put(name, states);
    }

    @Override
    public void forget(String name) {
        facts.remove(name);
        tracked.remove(name);
        carried.remove(name);
    }

    @Override
    public boolean isDue() {
        return !stopped && System.nanoTime() - lastCheckpoint >= intervalNanos;
    }

    @Override
    public boolean resumed() {
        return atStart.bytes() > 0;
    }

    @Override
    public boolean advanced() {
        return hasMoreThan(atStart);
    }

    @Override
    public void finish() {
        if (!stopped && disk.trouble() == null) {
            file.remove();
        }
    }

    /** Closing the sets has dropped the facts that go with them, so both are taken from the file again. */
    @Override
    public void goOn() {
        tracked.clear();
        facts.clear();
        facts.putAll(file.contents().facts());
        carried.clear();
        carried.addAll(file.contents().sets().keySet());
        stopped = false;
    }

    @Override
    public void safePoint(boolean stopping) {
        // Once a task has stopped it closes its sets on the way out, so nothing after that may be saved.
        if (stopped) {
            return;
        }
        stopped = stopping;
        // Tasks that were still waiting when a run stopped get this far, and have nothing worth a file.
        boolean due = stopping ? begun || resumed() : isDue();
        begun = true;
        if (due) {
            if (hasMoreThan(file.contents())
                    || !facts.keySet().containsAll(file.contents().facts().keySet())) {
                save();
            }
            lastCheckpoint = System.nanoTime();
        }
    }

    @Override
    public void close() {
        onClose.run();
    }

    private void save() {
        long start = System.nanoTime();
        Map<String, CheckpointFormat.Source> sets = new TreeMap<>();
        for (String name : carried) {
            SavedSet set = saved(name);
            sets.put(
                    name,
                    new CheckpointFormat.Source(set.shape(), set.states(), visitor -> file.forEachBlock(set, visitor)));
        }
        tracked.forEach((name, live) ->
                sets.put(name, new CheckpointFormat.Source(live.shape(), live.size(), live::forEachBlock)));
        try {
            file.replace(new TreeMap<>(facts), sets);
        } catch (RuntimeException e) {
            stopped = true;
            throw e;
        }
        meter.record(DURATIONS, TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start));
    }

    /** A tracked set only grows, or is replaced together with a fact, so its size tells whether it has changed. */
    private boolean hasMoreThan(CheckpointContents earlier) {
        for (Map.Entry<String, long[]> fact : facts.entrySet()) {
            if (!Arrays.equals(fact.getValue(), earlier.facts().get(fact.getKey()))) {
                return true;
            }
        }
        for (Map.Entry<String, Saveable> live : tracked.entrySet()) {
            SavedSet saved = earlier.sets().get(live.getKey());
            if (saved == null || saved.states() != live.getValue().size()) {
                return true;
            }
        }
        return false;
    }

    private SavedSet saved(String name) {
        return Objects.requireNonNull(file.contents().sets().get(name));
    }
}
