package justly.engine.internal.cgroup;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CgroupLimitTest {
    private static final String V1_UNLIMITED = "9223372036854771712";

    @TempDir
    Path root;

    @Test
    void takesTheLeastLimitOfAnyAncestorInV2() throws IOException {
        write("proc/self/cgroup", "0::/slurm/job:7/step");
        write("proc/self/mountinfo", "30 22 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw");
        write("sys/fs/cgroup/slurm/job:7/step/memory.max", "max");
        write("sys/fs/cgroup/slurm/job:8/memory.max", "1000");
        assertEquals(CgroupLimit.NONE, CgroupLimit.under(root));
        write("sys/fs/cgroup/slurm/job:7/memory.max", "4000");
        write("sys/fs/cgroup/slurm/memory.max", "8000");
        assertEquals(4000, CgroupLimit.under(root));
        write("sys/fs/cgroup/slurm/memory.high", "3000");
        assertEquals(3000, CgroupLimit.under(root));
    }

    @Test
    void followsTheMemoryControllerInV1() throws IOException {
        write("proc/self/cgroup", "5:cpu:/other\n4:blkio,memory:/job/step\n0::/");
        write(
                "proc/self/mountinfo",
                "32 31 0:29 / /cg/cpu rw - cgroup cgroup rw,cpu\n35 31 0:32 / /cg/my\\040memory rw - cgroup cgroup rw,blkio,memory");
        write("cg/my memory/job/step/memory.limit_in_bytes", V1_UNLIMITED);
        write("cg/my memory/other/memory.limit_in_bytes", "1000");
        assertEquals(CgroupLimit.NONE, CgroupLimit.under(root));
        write("cg/my memory/job/memory.limit_in_bytes", "5000");
        assertEquals(5000, CgroupLimit.under(root));
    }

    @Test
    void findsItsGroupInTheSubtreeThatAContainerSees() throws IOException {
        write("proc/self/cgroup", "4:memory:/docker/abc/inner");
        write("proc/self/mountinfo", "35 31 0:32 /docker/abc /cg rw - cgroup cgroup rw,memory");
        write("cg/memory.limit_in_bytes", "7000");
        write("cg/inner/memory.limit_in_bytes", "6000");
        write("memory.limit_in_bytes", "1");
        assertEquals(6000, CgroupLimit.under(root));
    }

    @Test
    void findsNoLimitWhereFilesAreMissingOrMakeNoSense() throws IOException {
        assertEquals(CgroupLimit.NONE, CgroupLimit.under(root));
        write("proc/self/cgroup", "what\n0::/");
        write("proc/self/mountinfo", "- cgroup2\n\n1 2 3 / /cg rw -");
        assertEquals(CgroupLimit.NONE, CgroupLimit.under(root));
    }

    @Test
    void takesTheLeastCpuQuotaOfAnyAncestorInV2() throws IOException {
        assertEquals(64, CpuQuota.under(root, 64));
        write("proc/self/cgroup", "0::/user.slice/job/step");
        write("proc/self/mountinfo", "30 22 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw");
        write("sys/fs/cgroup/user.slice/job/step/cpu.max", "max 100000");
        write("sys/fs/cgroup/user.slice/other/cpu.max", "100000 100000");
        assertEquals(64, CpuQuota.under(root, 64));
        write("sys/fs/cgroup/user.slice/job/cpu.max", "800000 100000");
        write("sys/fs/cgroup/user.slice/cpu.max", "125000 50000");
        assertEquals(3, CpuQuota.under(root, 64));
        assertEquals(2, CpuQuota.under(root, 2));
        write("sys/fs/cgroup/user.slice/cpu.max", "1000 100000");
        assertEquals(1, CpuQuota.under(root, 64));
        write("sys/fs/cgroup/user.slice/cpu.max", "1000 0");
        assertEquals(8, CpuQuota.under(root, 64));
    }

    @Test
    void followsTheCpuControllerInV1() throws IOException {
        write("proc/self/cgroup", "6:cpuset:/other\n5:cpu,cpuacct:/job/step\n0::/");
        write(
                "proc/self/mountinfo",
                "31 30 0:28 / /cg/set rw - cgroup cgroup rw,cpuset\n32 30 0:29 / /cg/cpu rw - cgroup cgroup rw,cpu,cpuacct");
        for (String group : List.of("cpu/job/step", "cpu/job", "cpu/other", "set/job")) {
            write("cg/" + group + "/cpu.cfs_quota_us", group.startsWith("cpu/job") ? "-1" : "100000");
            write("cg/" + group + "/cpu.cfs_period_us", "100000");
        }
        assertEquals(64, CpuQuota.under(root, 64));
        write("cg/cpu/job/cpu.cfs_quota_us", "400000");
        assertEquals(4, CpuQuota.under(root, 64));
    }

    private void write(String name, String text) throws IOException {
        Path file = root.resolve(name);
        Files.createDirectories(file.getParent());
        Files.writeString(file, text + "\n");
    }
}
