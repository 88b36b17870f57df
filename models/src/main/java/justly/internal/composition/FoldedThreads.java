package justly.internal.composition;

import java.util.AbstractList;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The active threads by their digits. Each is unfolded when it is first asked for, since two may refute a symmetry. */
final class FoldedThreads extends AbstractList<FoldedThread> {
    private final @Nullable FoldedThread[] unfolded;
    private final IntFunction<FoldedThread> unfold;

    FoldedThreads(int count, IntFunction<FoldedThread> unfold) {
        this.unfolded = new FoldedThread[count];
        this.unfold = unfold;
    }

    @Override
    public FoldedThread get(int digit) {
        FoldedThread thread = unfolded[digit];
        if (thread == null) {
            thread = unfold.apply(digit);
            unfolded[digit] = thread;
        }
        return thread;
    }

    @Override
    public int size() {
        return unfolded.length;
    }
}
