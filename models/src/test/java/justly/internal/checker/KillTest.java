package justly.internal.checker;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import justly.api.Justly;
import justly.api.Result;
import justly.api.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kills real processes, and resumes their work. {@code -Djustly.kills=200} makes it a long test. */
class KillTest {
    private static final int KILLS = Integer.getInteger("justly.kills", 3);

    private enum Moment {
        EXPLORING,
        IN_A_CHECKPOINT,
        IN_LIVENESS
    }

    private final Random random = new Random(Long.getLong("justly.seed", 5));
    private final Map<String, List<List<Object>>> undisturbed = new HashMap<>();

    @TempDir
    Path root;

    @Test
    void killedRunsEndLikeUndisturbedOnes() throws IOException, InterruptedException {
        Map<Moment, Integer> kills = new EnumMap<>(Moment.class);
        int total = 0;
        int resumed = 0;
        int round = 0;
        for (; total < KILLS || kills.size() < Moment.values().length || resumed == 0; round++) {
            assertTrue(round < KILLS + 20, "the processes end before they are killed: " + kills);
            String algorithm = Victim.ALGORITHMS.get(round % Victim.ALGORITHMS.size());
            Path directory = root.resolve("round " + round);
            for (Moment moment : Moment.values()) {
                if (kill(algorithm, directory, moment)) {
                    kills.merge(moment, 1, Integer::sum);
                    total++;
                }
            }
            List<Result> results = check(algorithm, Settings.defaults().withWorkDirectory(directory));
            assertEquals(
                    undisturbed.computeIfAbsent(algorithm, name -> Victim.essence(check(name, Settings.defaults()))),
                    Victim.essence(results));
            resumed += results.get(0).effort().resumed() ? 1 : 0;
            assertFalse(has(directory, "checkpoints", ".partial") || has(directory, "spill", ".spill"));
        }
        System.out.println(total + " kills " + kills + "; " + resumed + " of " + round + " rounds ended by resuming");
    }

    /** Returns whether the process died at the moment wanted. */
    private boolean kill(String algorithm, Path directory, Moment moment) throws IOException, InterruptedException {
        Path errors = root.resolve("errors");
        Process process = new ProcessBuilder(command(algorithm, directory))
                .redirectError(errors.toFile())
                .start();
        long delay = random.nextInt(60_000_000);
        String wanted =
                algorithm + ", atomic: " + (moment == Moment.IN_LIVENESS ? "searching for cycles" : "exploring");
        try (BufferedReader phases = process.inputReader()) {
            String phase = phases.readLine();
            while (phase != null && moment != Moment.IN_A_CHECKPOINT && !phase.equals(wanted)) {
                phase = phases.readLine();
            }
            LockSupport.parkNanos(delay);
            while (moment == Moment.IN_A_CHECKPOINT
                    && process.isAlive()
                    && !has(directory, "checkpoints", ".partial")) {
                LockSupport.parkNanos(100_000);
            }
            process.toHandle().destroyForcibly();
            int code = process.waitFor();
            assertFalse(Files.readString(errors).contains("Exception"), Files.readString(errors));
            String last = phases.lines().reduce(phase, (earlier, later) -> later);
            return code != 0
                    && (moment == Moment.IN_A_CHECKPOINT
                            ? has(directory, "checkpoints", ".partial")
                            : wanted.equals(last));
        } finally {
            process.destroyForcibly();
        }
    }

    private List<String> command(String algorithm, Path directory) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> option.startsWith("--add-"))
                .forEach(command::add);
        command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Victim.class.getName()));
        command.addAll(List.of(algorithm, directory.toString(), String.valueOf(1 + random.nextInt(3))));
        int usual = algorithm.equals(Victim.SPARSE) ? 4 << 20 : 1 << 28;
        command.add(String.valueOf(random.nextInt(8) == 0 ? 200_000 : usual));
        return command;
    }

    private static List<Result> check(String algorithm, Settings settings) {
        try (Justly justly = Justly.open(settings)) {
            return justly.check(Victim.question(justly, algorithm));
        }
    }

    private static boolean has(Path directory, String folder, String suffix) {
        String[] names = directory.resolve(folder).toFile().list((parent, name) -> name.endsWith(suffix));
        return names != null && names.length > 0;
    }
}
