package justly.engine.internal.cgroup;

import java.nio.file.Path;
import java.util.List;

/** The least quota of processor time on the way from this process's control group to the root. */
public final class CpuQuota {
    private static final int CORES = under(Path.of("/"), Runtime.getRuntime().availableProcessors());

    private CpuQuota() {}

    /** How many cores this process can keep busy. */
    public static int cores() {
        return CORES;
    }

    /** How many of the cores the files under the root of a file system allow. A part of a core counts as one. */
    static int under(Path root, int cores) {
        long least = cores;
        for (Path group : ControlGroups.of(root, "cpu")) {
            // The microseconds that may be used, and those of the period. In v1 each has its own file.
            List<Long> quota = ControlGroups.numbers(group.resolve("cpu.max"));
            if (quota.isEmpty()) {
                quota.addAll(ControlGroups.numbers(group.resolve("cpu.cfs_quota_us")));
                quota.addAll(ControlGroups.numbers(group.resolve("cpu.cfs_period_us")));
            }
            if (quota.size() == 2) {
                least = Math.min(least, (quota.get(0) + quota.get(1) - 1) / quota.get(1));
            }
        }
        return (int) least;
    }
}
