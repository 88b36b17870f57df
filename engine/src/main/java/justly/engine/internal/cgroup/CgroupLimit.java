package justly.engine.internal.cgroup;

import java.nio.file.Path;
import java.util.List;

/** The least memory limit on the way from this process's control group to the root. */
public final class CgroupLimit {
    static final long NONE = Long.MAX_VALUE;

    private CgroupLimit() {}

    /** The limit in bytes, or {@link #NONE}, as the files under the root of a file system give it. */
    public static long under(Path root) {
        long least = NONE;
        for (Path group : ControlGroups.of(root, "memory")) {
            // Past memory.high a process is not killed, but it is slowed to a crawl. The last is that of v1.
            for (String file : List.of("memory.max", "memory.high", "memory.limit_in_bytes")) {
                for (long limit : ControlGroups.numbers(group.resolve(file))) {
                    least = Math.min(least, limit);
                }
            }
        }
        return least;
    }
}
