package justly.bench.net;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import justly.api.InputException;
import justly.bench.compare.SpinCount;
import justly.cli.option.Quantities;
import justly.engine.Engine;
import justly.engine.EngineOptions;
import justly.engine.search.SpaceSize;
import justly.engine.search.Stopped;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code scripts/bench net}. Its exit codes are those of {@code justly}. */
@Command(name = "scripts/bench net", description = "Counts the reachable markings of a place/transition net.")
public final class NetCommand implements Callable<Integer> {
    private static final int BAD_INPUT = 2;
    private static final int INCONCLUSIVE = 3;
    private static final int FAILED = 4;

    enum SpinSearch {
        BFS,
        DFS
    }

    @Parameters(paramLabel = "FILE.pnml")
    Path file = Path.of("");

    @Option(
            names = {"-j", "--workers"},
            paramLabel = "W",
            description = "Worker threads. The default is every core.")
    @Nullable
    String workers;

    @Option(
            names = "--memory",
            paramLabel = "SIZE",
            description = "The budget, such as 512M or 2G. Past it the run goes on from disk.")
    @Nullable
    String memory;

    @Option(
            names = "--spin",
            paramLabel = "bfs|dfs",
            description = "Then times SPIN on the same net, breadth first or depth first.")
    @Nullable
    SpinSearch spin;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Shows this help.")
    boolean help;

    private final PrintWriter out;
    private final PrintWriter err;

    private NetCommand(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
    }

    public static void main(String[] arguments) {
        System.exit(run(
                new PrintWriter(System.out, true, Charset.defaultCharset()),
                new PrintWriter(System.err, true, Charset.defaultCharset()),
                arguments));
    }

    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        return new CommandLine(new NetCommand(out, err))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOut(out)
                .setErr(err)
                .execute(arguments);
    }

    @Override
    public Integer call() throws InterruptedException {
        try (Engine engine = Engine.open(options())) {
            Net net = PnmlReader.read(file);
            long start = System.nanoTime();
            NetExplorer.Explored explored = NetExplorer.explore(engine, net);
            SpaceSize size = explored.size();
            double seconds = (System.nanoTime() - start) / 1e9;
            out.printf(
                    Locale.ROOT,
                    "states: %d%ntransitions: %d%nseconds: %.2f%nstates per second: %.0f%n",
                    size.states(),
                    size.transitions(),
                    seconds,
                    size.states() / seconds);
            if (spin != null) {
                double theirs =
                        SpinCount.seconds(NetPromela.of(net, explored.groups()), size.states(), spin == SpinSearch.BFS);
                out.printf(Locale.ROOT, "seconds of SPIN: %.2f%nratio: %.1f%n", theirs, theirs / seconds);
            }
            return 0;
        } catch (IOException e) {
            return fail(FAILED, "SPIN could not be run: " + e.getMessage());
        } catch (InputException e) {
            return fail(BAD_INPUT, e.getMessage());
        } catch (NetException e) {
            return fail(BAD_INPUT, file + ": " + e.getMessage());
        } catch (Stopped e) {
            return fail(INCONCLUSIVE, "the run stopped early, because " + e.getMessage());
        }
    }

    private EngineOptions options() {
        return EngineOptions.of(
                workers == null ? Engine.cores() : Quantities.workers(workers),
                memory == null ? null : Quantities.size(memory));
    }

    private int fail(int code, @Nullable String message) {
        err.println("error: " + message);
        return code;
    }
}
