package justly.engine.internal.run;

import java.util.HashSet;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import justly.engine.internal.kernel.BlockKey;
import justly.engine.internal.kernel.DigitSplit;
import justly.engine.internal.kernel.EncodedBlock;
import org.jspecify.annotations.Nullable;

/**
 * One branch's way into the journal of its task. A search uses the same names in a branch as it does alone, so a
 * checkpoint can be resumed with any number of workers.
 */
final class BranchJournal implements Journal {
    private final Journal shared;
    private final Rendezvous rendezvous;
    private final Set<String> tracked = new HashSet<>();

    BranchJournal(Journal shared, Rendezvous rendezvous) {
        this.shared = shared;
        this.rendezvous = rendezvous;
        rendezvous.enter();
    }

    @Override
    public void bind(String name, Supplier<long[]> digest) {
        synchronized (rendezvous) {
            shared.bind(name, digest);
        }
    }

    @Override
    public long @Nullable [] recall(String name) {
        synchronized (rendezvous) {
            return shared.recall(name);
        }
    }

    @Override
    public void note(String name, long... fact) {
        synchronized (rendezvous) {
            shared.note(name, fact);
        }
    }

    @Override
    public boolean restore(String name, DigitSplit shape, BiConsumer<BlockKey, EncodedBlock> blocks) {
        tracked.add(name);
        synchronized (rendezvous) {
            return shared.restore(name, shape, blocks);
        }
    }

    @Override
    public void track(String name, Saveable states) {
        tracked.add(name);
        synchronized (rendezvous) {
            shared.track(name, states);
        }
    }

    @Override
    public void forget(String name) {
        synchronized (rendezvous) {
            shared.forget(name);
        }
    }

    @Override
    public boolean isDue() {
        synchronized (rendezvous) {
            return shared.isDue();
        }
    }

    @Override
    public boolean resumed() {
        return shared.resumed();
    }

    @Override
    public boolean advanced() {
        synchronized (rendezvous) {
            return shared.advanced();
        }
    }

    @Override
    public void finish() {
        throw new IllegalStateException("a branch cannot finish its task");
    }

    @Override
    public void goOn() {
        throw new IllegalStateException("a branch cannot be given a slice of time");
    }

    /** A branch may stop just because it is needless, so the rendezvous asks the task itself. */
    @Override
    public void safePoint(boolean stopping) {
        rendezvous.safePoint();
    }

    /** No checkpoint is written between a branch's last safe point and this, so it may have closed its sets already. */
    @Override
    public void close() {
        synchronized (rendezvous) {
            tracked.forEach(shared::forget);
            rendezvous.leave();
        }
    }
}
