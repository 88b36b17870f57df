package justly.cluster.application;

import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.util.Utils;

/** Justly's defaults for Spark. Whatever the user has set, by spark-submit or as a system property, stays,
 * except for two settings that a site may give every application and that would end a run. */
final class SparkDefaults {
    private static final String LOOPBACK = "127.0.0.1";
    private static final String DEFAULT_OPTIONS = "spark.executor.defaultJavaOptions";
    private static final String LOGGING = "log4j2.configurationFile";

    /** A whole question keeps its states in direct buffers, within its own budget, and spills with Chronicle Map. */
    private static final String EXECUTOR_OPTIONS = "-XX:MaxDirectMemorySize=1024t"
            + " --add-exports=java.base/jdk.internal.ref=ALL-UNNAMED"
            + " --add-exports=jdk.compiler/com.sun.tools.javac.file=ALL-UNNAMED";

    /**
     * Most of Spark's code runs a few times in each round, and optimising it would take more time than it saves. The
     * kernel passes these thresholds at once. The launcher gives the driver the same. A heap that has its size from the
     * start is spared the full collections by which it would grow.
     */
    private static final String EXECUTOR_TUNING = "-XX:+IgnoreUnrecognizedVMOptions -XX:+UseParallelGC"
            + " -XX:InitialRAMPercentage=100 -XX:+UseTransparentHugePages"
            + " -XX:MetaspaceSize=256m -XX:Tier4InvocationThreshold=150000 -XX:Tier4MinInvocationThreshold=20000"
            + " -XX:Tier4CompileThreshold=450000 -XX:Tier4BackEdgeThreshold=400000";

    private SparkDefaults() {}

    static SparkConf of(MasterAddress master) {
        if (System.getProperty(LOGGING) == null && System.getenv("JUSTLY_DEBUG") == null) {
            System.setProperty(LOGGING, "classpath:justly/cluster/application/quiet.properties");
        }
        if (master.isOnThisMachine()) {
            Utils.setCustomHostname(LOOPBACK);
        }
        SparkConf conf = new SparkConf().setMaster(master.url());
        if (master.isOnThisMachine()) {
            conf.setIfMissing("spark.driver.host", LOOPBACK).setIfMissing("spark.driver.bindAddress", LOOPBACK);
        }
        conf.set(DEFAULT_OPTIONS, executorOptions(conf, System.getenv()));
        // Kryo 4 cannot write records. It would gain nothing either, since nearly all that travels is arrays of words.
        conf.set("spark.serializer", JavaSerializer.class.getName());
        if (!conf.contains("spark.checkpoint.dir")) {
            // The executors hold the only copies of the checkpoints, however long they have been idle.
            conf.remove("spark.dynamicAllocation.cachedExecutorIdleTimeout");
        }
        ownJar().ifPresent(jar -> conf.setIfMissing("spark.jars", jar));
        return conf.setIfMissing("spark.app.name", "Justly")
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.ui.showConsoleProgress", "false")
                .setIfMissing("spark.ui.retainedJobs", "100")
                .setIfMissing("spark.ui.retainedStages", "100")
                // A round takes less than Spark would wait for the right executor.
                .setIfMissing("spark.locality.wait", "0")
                // Old shuffles and checkpoints are removed when the driver collects garbage, and it makes little.
                .setIfMissing("spark.cleaner.periodicGC.interval", "1min")
                .setIfMissing("spark.cleaner.referenceTracking.cleanCheckpoints", "true");
    }

    /**
     * The site's options and then ours. Spark puts the user's extra options after these, so they win. The tuning is left
     * out if anyone else may have chosen a collector, since the JVM refuses to start with two.
     *
     * @param environment the driver's, which executors on its machine inherit, and those of its site are likely to have
     */
    static String executorOptions(SparkConf conf, Map<String, String> environment) {
        String sites = conf.get(DEFAULT_OPTIONS, "");
        boolean tuned = !sites.isBlank()
                || conf.contains("spark.executor.extraJavaOptions")
                || Stream.of("JDK_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS")
                        .map(name -> conf.get("spark.executorEnv." + name, environment.getOrDefault(name, "")))
                        .anyMatch(options -> options.matches("(?s).*-XX:\\+Use\\w+GC\\b.*"));
        return (sites + " " + EXECUTOR_OPTIONS + (tuned ? "" : " " + EXECUTOR_TUNING)).strip();
    }

    /** The jar that the executors need; empty if the classes are not in one. */
    private static Optional<String> ownJar() {
        try {
            Path place = Path.of(SparkDefaults.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            // Spark splits its list of jars at commas.
            return Optional.of(place)
                    .filter(Files::isRegularFile)
                    .map(jar -> jar.toUri().toString().replace(",", "%2C"));
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }
}
