package justly.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import justly.cli.terminal.Interruption;
import justly.cli.terminal.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class WatchTest {
    private final StringWriter screen = new StringWriter();

    @Test
    @Timeout(120)
    void eachSaveIsCheckedAndAMistakeDoesNotEndTheWatch(@TempDir Path folder) throws Exception {
        Path file = Files.writeString(folder.resolve("lock.mutex"), Samples.NO_LOCK);
        Interruption interruption = new Interruption();
        Terminal terminal = new Terminal(
                InputStream.nullInputStream(), screen, new PrintWriter(screen), Map.of(), false, false, interruption);
        CompletableFuture<Integer> code = CompletableFuture.supplyAsync(
                () -> Main.run(
                        terminal, "check", file.toString(), "-matomic-t", "--method=exhaustive", "-fcsv", "--watch"),
                task -> new Thread(task).start());
        try {
            await("lock,2,X");
            Files.writeString(file, "threads 2 thread i { critical; oops := 1 }");
            await("oops");
            // This one would take hours, and the next save must not wait for it.
            Files.writeString(file, Invocation.line("show knuth").out().replace("threads 2..", "threads 9"));
            await("/s ");
            Files.writeString(file, Invocation.line("show peterson").out());
            await("lock,2,S");
            assertFalse(screen.toString().contains("lock,9"), screen::toString);
        } finally {
            interruption.request();
        }
        assertEquals(0, code.get());
    }

    private void await(String text) throws InterruptedException {
        while (!screen.toString().contains(text)) {
            Thread.sleep(20);
        }
    }
}
