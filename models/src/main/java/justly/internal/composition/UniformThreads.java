package justly.internal.composition;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The digits of a whole program in the reduced semantics, with no register folded into a thread. A symmetry can be guessed
 * from these alone, so the moves are only made once there is one.
 */
public final class UniformThreads {
    /** The digit of a register that nobody writes. */
    public static final int NO_DIGIT = -1;

    private final List<FoldedThread> threads;
    private final Map<Integer, RegisterDigit> digits;
    private final Supplier<DigitComposition> composer;
    private @Nullable DigitComposition composition;

    UniformThreads(
            List<FoldedThread> threads, Map<Integer, RegisterDigit> digits, Supplier<DigitComposition> composer) {
        this.threads = threads;
        this.digits = digits;
        this.composer = composer;
    }

    /** The digits of the threads, the servers and the registers together. */
    public int digits() {
        return threads.size() + digits.size();
    }

    public List<ThreadPosition> places(int thread) {
        return threads.get(thread).places();
    }

    /** Where a thread's own step leads: to a value for each successor of its instruction, or to just one or none. */
    public int[] next(int thread, int value) {
        return threads.get(thread).next(value);
    }

    /** Where the move of a store buffer that is not empty leads. */
    public int flushed(int thread, int value) {
        return threads.get(thread).flushed(value);
    }

    public int digitOf(int register) {
        RegisterDigit digit = digits.get(register);
        return digit == null ? NO_DIGIT : digit.digit();
    }

    /** The values of a register's digit. The first are those of its domain, less the lowest. */
    public int radixOf(int register) {
        return Objects.requireNonNull(digits.get(register)).radix();
    }

    /** The threads with their moves. */
    public DigitComposition compose() {
        if (composition == null) {
            composition = composer.get();
        }
        return composition;
    }
}
