package justly.internal.supports;

import justly.engine.search.Stopped;

/** Limits that count what a proof asks of them. */
final class CountingLimits implements Limits {
    private final long budget;
    private final long stopEvery;
    long safePoints;
    long reserved;
    long peak;

    CountingLimits(long budget, long stopEvery) {
        this.budget = budget;
        this.stopEvery = stopEvery;
    }

    static CountingLimits none() {
        return new CountingLimits(Long.MAX_VALUE, Long.MAX_VALUE);
    }

    @Override
    public void safePoint() {
        if (++safePoints % stopEvery == 0) {
            throw new Stopped("the slice is over");
        }
    }

    @Override
    public boolean reserve(long bytes) {
        if (bytes > budget - reserved) {
            return false;
        }
        reserved += bytes;
        peak = Math.max(peak, reserved);
        return true;
    }

    @Override
    public void release(long bytes) {
        reserved -= bytes;
    }
}
