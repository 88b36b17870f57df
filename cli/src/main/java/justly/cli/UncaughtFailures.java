package justly.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import justly.cli.command.ExitCode;
import justly.cli.terminal.Launcher;

/**
 * Ends the process when a thread dies that the run cannot do without. Left alone, the JVM would end with 1 after the
 * main thread, which reads as a violation, and would wait for ever for the work of any other.
 */
final class UncaughtFailures implements Thread.UncaughtExceptionHandler {
    private final Thread main = Thread.currentThread();
    private final int status;

    UncaughtFailures(Launcher launcher) {
        status = launcher.status(ExitCode.FAILED);
    }

    @Override
    public void uncaughtException(Thread thread, Throwable failure) {
        boolean ours = thread.equals(main) || thread.getName().startsWith("justly-");
        if (!ours && !(failure instanceof VirtualMachineError || failure instanceof LinkageError)) {
            // A library such as Spark replaces its own threads, and some die of being cancelled.
            System.err.println("warning: the thread " + thread.getName() + " ended with " + failure);
            return;
        }
        try {
            System.err.println("error: " + describe(failure));
            if (System.getenv("JUSTLY_DEBUG") != null) {
                failure.printStackTrace(System.err);
            }
        } finally {
            // There may be no memory left for the message, or for shutdown hooks.
            Runtime.getRuntime().halt(status);
        }
    }

    /** One line on a failure of the machine or the program. */
    static String describe(Throwable failure) {
        return cause(failure).replaceAll("\\s*\\R\\s*", " ");
    }

    private static String cause(Throwable failure) {
        // The JVM wraps it in other errors, as when it links a lambda or initialises a class.
        for (Throwable inner = failure; inner != null; inner = inner.getCause()) {
            if (inner instanceof OutOfMemoryError) {
                return "the machine ran out of memory (" + inner.getMessage() + "); a smaller --memory spills sooner";
            }
        }
        if (failure instanceof IOException || failure instanceof UncheckedIOException) {
            return "input or output failed: " + failure.getMessage();
        }
        if (failure instanceof ClassFormatError
                || (failure instanceof NoClassDefFoundError && failure.getCause() instanceof ClassNotFoundException)) {
            return "a part of Justly is missing or damaged (" + failure.getMessage() + "); install or build it again";
        }
        return "Justly failed: " + failure + " (JUSTLY_DEBUG=1 shows where)";
    }
}
