package justly.internal.trace;

import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The time that work on traces gets after a limit. A run that stops still shows the traces that it has found, so short
 * ones are never cut off, and the long ones share a little extra time. It belongs to one thread.
 */
public final class Grace {
    private static final Duration EXTRA = Duration.ofSeconds(1);

    /** A few tenths of a second. */
    private static final int FREE_STEPS = 20_000;

    private static final int STEPS_BETWEEN_LOOKS = 256;

    private final Supplier<@Nullable String> reasonToStop;
    private final int freeSteps;
    private final long extraNanos;
    private @Nullable String reason;
    private long since;

    /** The work on a trace must end. The message is a clause, such as "the time limit was reached". */
    public static final class Expired extends RuntimeException {
        private static final long serialVersionUID = 1;

        Expired(String reason) {
            super(reason, null, false, false);
        }
    }

    /**
     * @param reasonToStop gives null until a limit has come, and is not asked after that
     * @param freeSteps the safe points that each trace passes in any case
     */
    public Grace(Supplier<@Nullable String> reasonToStop, int freeSteps, Duration extra) {
        this.reasonToStop = reasonToStop;
        this.freeSteps = freeSteps;
        this.extraNanos = extra.toNanos();
    }

    public static Grace after(Supplier<@Nullable String> reasonToStop) {
        return new Grace(reasonToStop, FREE_STEPS, EXTRA);
    }

    public static Grace endless() {
        return after(() -> null);
    }

    /** A safe point to be called for each step of the work on one trace. It may throw {@link Expired}. */
    public Runnable forOneTrace() {
        return new Runnable() {
            private int untilLook = freeSteps;

            @Override
            public void run() {
                if (--untilLook < 0) {
                    look();
                    untilLook = STEPS_BETWEEN_LOOKS;
                }
            }
        };
    }

    private void look() {
        if (reason == null) {
            reason = reasonToStop.get();
            since = System.nanoTime();
        }
        if (reason != null && System.nanoTime() - since >= extraNanos) {
            throw new Expired(reason);
        }
    }
}
