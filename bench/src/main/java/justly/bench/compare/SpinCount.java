package justly.bench.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/** Times SPIN's verifier as it visits every state of a model. */
public final class SpinCount {
    private SpinCount() {}

    /** Fails unless SPIN finds the given number of states, as far as the eight digits that it prints can tell. */
    public static double seconds(String promela, long states, boolean breadthFirst)
            throws IOException, InterruptedException {
        Path directory = Files.createTempDirectory("justly-spin");
        try {
            Files.writeString(directory.resolve("model.pml"), promela);
            // Left alone, SPIN drops the variables that nothing reads, and with them states.
            SpinRunner.run(directory, "spin -o2 -a model.pml");
            SpinRunner.run(
                    directory,
                    "gcc -O2 -w -DNOBOUNDCHECK -DMEMLIM=20000 -DSAFETY -DNOREDUCE -DNOFAIR "
                            + (breadthFirst ? "-DBFS " : "") + "-o pan pan.c");
            TimedProcess search =
                    SpinRunner.verified(SpinRunner.run(directory, SpinRunner.verifier("-E", states, states + 1)));
            Matcher stored = SpinRunner.STORED.matcher(search.output());
            if (!stored.find() || Math.abs(Double.parseDouble(stored.group(1)) / (double) states - 1) > 1e-7) {
                throw new IOException("SPIN did not find " + states + " states:\n" + search.output());
            }
            return search.seconds();
        } finally {
            try (Stream<Path> files = Files.list(directory)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
            Files.delete(directory);
        }
    }
}
