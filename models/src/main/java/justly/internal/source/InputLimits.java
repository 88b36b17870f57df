package justly.internal.source;

import java.util.Locale;

/** The sizes past which an input is refused. The manual lists them all. */
public final class InputLimits {
    public static final int SOURCE_BYTES = 1 << 20;
    public static final int NESTING = 200;

    /** Blocks and expressions together, along a chain of calls. It bounds the stack, whatever the calls stand in. */
    public static final int NESTING_ALONG_CALLS = 4000;

    public static final int NAME = 1000;

    /** Threads and servers together. */
    public static final int THREADS = 32;

    public static final int REGISTERS = 4096;
    public static final int DOMAIN = 1024;

    /** The values in one thread's variables, counting each element of an array. */
    public static final int VARIABLES = 65_536;

    public static final int STATES_OF_A_THREAD = 1_000_000;
    public static final int STATES_OF_ALL_THREADS = 4_000_000;
    public static final int TRANSITIONS = 32_000_000;

    /** The indices among which one {@code choose} chooses. */
    public static final int OPTIONS = 4096;

    /** The ways through one atomic block, from one state of a thread. */
    public static final int ALTERNATIVES = 65_536;

    public static final int ALTERNATIVES_OF_ALL_BLOCKS = 2_000_000;

    /** The choices on one way through an atomic block. */
    public static final int CHOICES_IN_A_BLOCK = 1000;

    /** The values of live variables, summed over the states of one thread. */
    public static final int STORED_VALUES = 32_000_000;

    /** The local operations that a thread performs between two of its steps. */
    public static final int OPERATIONS_BETWEEN_STEPS = 50_000_000;

    /** The local operations of a whole compilation. */
    public static final int OPERATIONS = 500_000_000;

    private InputLimits() {}

    /** A number as messages show it, with its thousands apart. */
    public static String show(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }
}
