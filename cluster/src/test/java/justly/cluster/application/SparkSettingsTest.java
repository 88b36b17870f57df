package justly.cluster.application;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import justly.cluster.SparkProperties;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;

class SparkSettingsTest {
    @Test
    void leavesABacklogWhileDynamicAllocationMayAddExecutors() {
        SparkConf conf = new SparkConf(false).setMaster("yarn").set("spark.task.cpus", "2");
        assertEquals(4, PartitionCount.of(conf, 8, 2));
        assertEquals(16, PartitionCount.of(conf.clone().set("spark.task.cpus", "0.5"), 8, 2));

        conf.set("spark.dynamicAllocation.enabled", "true").set("spark.dynamicAllocation.maxExecutors", "3");
        assertEquals(8, PartitionCount.of(conf, 8, 2));
        assertEquals(6, PartitionCount.of(conf, 12, 3));
        assertEquals(4, PartitionCount.of(conf.set("spark.cores.max", "8"), 8, 2));
        assertEquals(5, PartitionCount.of(conf.set("spark.default.parallelism", "5"), 5, 2));
    }

    @Test
    void appendsItsOptionsToThoseOfTheSite() {
        String key = "spark.executor.defaultJavaOptions";
        String sites = "-XX:+UseG1GC -XX:OnOutOfMemoryError='kill -9 %p'";
        try (SparkProperties set = new SparkProperties(Map.of(key, sites))) {
            String options = SparkDefaults.of(new MasterAddress("local")).get(key);
            assertTrue(options.startsWith(sites + " -XX:MaxDirectMemorySize="), options);
            assertTrue(options.contains("jdk.compiler/com.sun.tools.javac.file"), options);
            assertFalse(options.contains("UseParallelGC"), options);
        }
    }

    @Test
    void choosesNoSecondCollector() {
        SparkConf conf = new SparkConf(false);
        assertTrue(SparkDefaults.executorOptions(conf, Map.of("_JAVA_OPTIONS", "-Xss2m"))
                .contains("UseParallelGC"));
        assertFalse(SparkDefaults.executorOptions(conf, Map.of("_JAVA_OPTIONS", "-XX:+UseG1GC"))
                .contains("UseParallelGC"));
        conf.set("spark.executorEnv.JAVA_TOOL_OPTIONS", "-XX:+UseZGC");
        assertFalse(SparkDefaults.executorOptions(conf, Map.of()).contains("UseParallelGC"));
    }

    @Test
    void keepsIdleExecutorsWhileTheyHoldTheOnlyCheckpoints() {
        String timeout = "spark.dynamicAllocation.cachedExecutorIdleTimeout";
        MasterAddress master = new MasterAddress("local");
        try (SparkProperties set = new SparkProperties(Map.of(timeout, "5s"))) {
            assertFalse(SparkDefaults.of(master).contains(timeout));
            try (SparkProperties reliable = new SparkProperties(Map.of("spark.checkpoint.dir", "checkpoints"))) {
                assertEquals("5s", SparkDefaults.of(master).get(timeout));
            }
        }
    }
}
