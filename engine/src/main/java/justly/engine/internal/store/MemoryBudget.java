package justly.engine.internal.store;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import justly.engine.internal.cgroup.CgroupLimit;
import org.jspecify.annotations.Nullable;

/** The memory that blocks may take, and how it is divided. */
public final class MemoryBudget {
    /** No default budget is smaller, so a small run never has to ask about the machine, which is slow. */
    private static final long LEAST_DEFAULT = 16L << 20;

    private static final long FOR_THE_JVM = 300L << 20;
    private static final long MOST_IN_FLIGHT = 8L << 20;
    private static final long FOR_A_STRIPE = 4L << 20;

    private final @Nullable Long given;
    private volatile long ofMachine;

    /** @param given null follows the machine or container */
    MemoryBudget(@Nullable Long given) {
        this.given = given;
    }

    /** The default where there is so much memory. The rest is for the heap, and for the page cache of spill files. */
    static long defaultFor(long memory) {
        return Math.max(LEAST_DEFAULT, (memory - FOR_THE_JVM) / 3 * 2);
    }

    /** The most bytes that may wait for the writer. */
    int inFlight() {
        return (int) inFlight(total());
    }

    /** The size to which the pool may grow. It leaves room for more entries, so that it seldom has to shrink. */
    long forPages(long pageBytes, long entryBytes) {
        long total = total(pageBytes + entryBytes * 3 / 2);
        return total - inFlight(total) - total / 16 - entryBytes * 3 / 2;
    }

    /** Whether so many bytes of entries may be on the heap beside the pages. They get at most three quarters. */
    boolean holds(long pageBytes, long entryBytes) {
        long total = total(pageBytes + entryBytes);
        return entryBytes <= total / 4 * 3 && pageBytes + entryBytes <= total - inFlight(total) - total / 32;
    }

    int mostStripes() {
        return given == null ? Integer.MAX_VALUE : (int) Math.max(1, Math.min(Integer.MAX_VALUE, given / FOR_A_STRIPE));
    }

    /** Whether the entries have grown so far that the pool must shrink before the next batch or two add to them. */
    boolean isTight(long pageBytes, long entryBytes) {
        long total = total(pageBytes + entryBytes);
        return pageBytes + entryBytes > total - inFlight(total) - total / 16;
    }

    /** The budget, or a part of it that is at least twice what is needed. */
    long total(long needed) {
        return given == null && needed < LEAST_DEFAULT / 2 ? LEAST_DEFAULT : total();
    }

    private static long inFlight(long total) {
        return Math.min(MOST_IN_FLIGHT, total / 16);
    }

    long total() {
        return given != null ? given : ofMachine();
    }

    /** The budget that follows the machine or container. */
    long ofMachine() {
        if (ofMachine == 0) {
            ofMachine = forThisMachine();
        }
        return ofMachine;
    }

    /** The default for the memory of this machine or container. */
    public static long forThisMachine() {
        long memory =
                ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
        return defaultFor(Math.min(memory, CgroupLimit.under(Path.of("/"))));
    }
}
