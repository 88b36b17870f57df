package justly.engine.internal.run;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import justly.engine.internal.kernel.BlockKey;
import justly.engine.internal.kernel.DigitSplit;
import justly.engine.internal.kernel.EncodedBlock;
import org.jspecify.annotations.Nullable;

/** The journal of a task without a work directory. It remembers facts while the task lasts. */
public final class TransientJournal implements Journal {
    private final Map<String, long[]> facts = new HashMap<>();

    @Override
    public void bind(String name, Supplier<long[]> digest) {}

    @Override
    public long @Nullable [] recall(String name) {
        return facts.get(name);
    }

    @Override
    public void note(String name, long... fact) {
        facts.put(name, fact);
    }

    @Override
    public boolean restore(String name, DigitSplit shape, BiConsumer<BlockKey, EncodedBlock> blocks) {
        return false;
    }

    @Override
    public void track(String name, Saveable states) {}

    @Override
    public void forget(String name) {
        facts.remove(name);
    }

    @Override
    public boolean isDue() {
        return false;
    }

    @Override
    public boolean resumed() {
        return false;
    }

    @Override
    public boolean advanced() {
        return !facts.isEmpty();
    }

    @Override
    public void finish() {}

    @Override
    public void goOn() {}

    @Override
    public void safePoint(boolean stopping) {}

    @Override
    public void close() {}
}
