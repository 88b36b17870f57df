package justly.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LatexTest {
    @TempDir
    Path directory;

    @Test
    void anAlgorithmIsNamedOnceByItsTitleAndTheCaptionHasTheLegend() {
        Invocation.line("table knuth bakery -n 2..3 -m atomic-t -f latex")
                .says(
                        "Knuth & 2 & S \\\\ & 3 & S \\\\",
                        "\\caption{",
                        "S: mutual exclusion, deadlock",
                        "atomic-t: Each operation");
    }

    @Test
    void notesUseTitlesToo() {
        Invocation.line("table knuth bakery once -n 2 -m atomic-t -f latex")
                .says("Lamport's bakery, 2 threads: what holds", "Rust's Once: the file");
    }

    @Test
    void filesOfOneTitleAreToldApartAndATitleStaysText() throws IOException {
        String text = "algorithm \"50% {{legend}}\" threads 2 thread i { critical }";
        Invocation.of(
                        "table",
                        Files.writeString(directory.resolve("a.mutex"), text).toString(),
                        Files.writeString(directory.resolve("b.mutex"), text).toString(),
                        "-m",
                        "safe",
                        "-f",
                        "latex")
                .says("50\\% \\{\\{legend\\}\\}, a & 2", "\\}, b & 2");
    }

    @Test
    void statesAndTimeAreColumnsOnlyIfAskedFor() {
        String line = "table knuth -m atomic-t --method exhaustive -f latex";
        Invocation.line(line).says("& atomic-t \\\\");
        Invocation.line(line + " --columns states,time").says("& atomic-t & States & Time \\\\", "& S & 3,768 & ");
        Invocation.line(line + " --columns speed").exits(2).complains("--columns");
    }
}
