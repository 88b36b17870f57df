package justly.cli.terminal;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/** A request to stop, as by Ctrl-C, and the work that listens for it. */
public final class Interruption {
    /** A signal to the group comes again from the launcher, and {@code timeout} sends two. They are one request. */
    private static final long ECHO_NANOS = 1_000_000_000L;

    private static final long NEVER = Long.MIN_VALUE;

    /** The launcher's child ignores SIGINT, so the launcher passes Ctrl-C on as this. */
    private static final String RELAYED_CTRL_C = "ALRM";

    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private volatile boolean requested;
    private final AtomicBoolean signalled = new AtomicBoolean();
    private final AtomicLong firstCtrlC = new AtomicLong(NEVER);

    /**
     * Listens for Ctrl-C and for the signals by which schedulers end a job, but for one that is ignored, as under
     * {@code nohup}. A shutdown hook would not do: it runs beside the hooks that remove temporary files, in a JVM that
     * refuses new hooks, and a checkpoint has yet to be written.
     */
    static Interruption bySignals(int exitCode) {
        Interruption interruption = new Interruption();
        try {
            // The JDK exports this class for want of a successor, but javac warns of any mention of it.
            Class<?> signalType = Class.forName("sun.misc.Signal");
            Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
            Object handler = Proxy.newProxyInstance(
                    Interruption.class.getClassLoader(), new Class<?>[] {handlerType}, (proxy, called, arguments) -> {
                        if (interruption.quitsOn(String.valueOf(arguments[0]), System.nanoTime())) {
                            System.exit(exitCode);
                        }
                        return null;
                    });
            Method handle = signalType.getMethod("handle", signalType, handlerType);
            Constructor<?> named = signalType.getConstructor(String.class);
            Object ignore = handlerType.getField("SIG_IGN").get(null);
            // Windows has only the first two. SIGUSR2 is the JVM's own, unless it has been given another.
            for (String name : List.of("INT", "TERM", "HUP", RELAYED_CTRL_C, "XCPU", "USR1", "USR2")) {
                if (!name.equals("USR2") || System.getenv("_JAVA_SR_SIGNUM") != null) {
                    Object signal = named.newInstance(name);
                    if (ignore.equals(handle.invoke(null, signal, handler)) && !name.equals(RELAYED_CTRL_C)) {
                        handle.invoke(null, signal, ignore);
                    }
                }
            }
        } catch (ReflectiveOperationException e) {
            // As under -Xrs, signals are then left to the system, which ends the process at once.
        }
        return interruption;
    }

    /**
     * Takes a signal, such as "SIGTERM", and returns whether the process must end at once. Schedulers repeat their
     * signals, or follow one with another, while the checkpoint is being written. So only a person can cut that short.
     */
    boolean quitsOn(String signal, long nanos) {
        boolean ctrlC = signal.equals("SIGINT") || signal.equals("SIG" + RELAYED_CTRL_C);
        if (ctrlC && !firstCtrlC.compareAndSet(NEVER, nanos)) {
            return nanos - firstCtrlC.get() > ECHO_NANOS;
        }
        if (!signalled.getAndSet(true)) {
            if (listeners.isEmpty()) {
                return true;
            }
            request();
        }
        return false;
    }

    /** Asks the listening work to stop. */
    public void request() {
        requested = true;
        listeners.forEach(Runnable::run);
    }

    public boolean requested() {
        return requested;
    }

    /** Calls the listener on each request, and at once if there has been one. */
    public void listen(Runnable listener) {
        listeners.add(listener);
        if (requested) {
            listener.run();
        }
    }

    public void forget(Runnable listener) {
        listeners.remove(listener);
    }
}
