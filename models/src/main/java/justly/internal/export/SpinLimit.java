package justly.internal.export;

import java.util.Locale;
import justly.api.InputException;
import justly.api.Semantics;

/** What SPIN 6.5.2 can read. Each limit is a little below the size at which it was seen to give up. */
enum SpinLimit {
    /** Its parser's stack overflows on a longer initialiser. */
    TABLE(9_900, "a table with %,d entries, one for each state of a thread or value of a register"),
    /** The same stack overflows on more options of one {@code if}. */
    OPTIONS(19_900, "%,d steps from one place of a process"),
    /** It can undo 256 assignments of one atomic sequence. */
    ASSIGNMENTS(250, "a step that changes %,d variables"),
    /** A claim is a process too, and there can be 255. */
    PROCESSES(254, "%,d processes");

    private final int most;
    private final String need;

    SpinLimit(int most, String need) {
        this.most = most;
        this.need = need;
    }

    /** Refuses a model that passes this limit. */
    void require(int count, LabelledSpace space) {
        if (count > most) {
            throw new InputException(space.program().source().origin() + ": SPIN cannot read the Promela model ("
                    + space.setting() + "). It would have " + String.format(Locale.ROOT, need, count)
                    + String.format(Locale.ROOT, ", and the limit is %,d. ", most) + cure(space));
        }
    }

    private static String cure(LabelledSpace space) {
        return "Use fewer threads"
                + space.bounds()
                        .memory()
                        .bound()
                        .map(bound -> ", a smaller " + bound.option())
                        .orElse("") + (space.semantics() == Semantics.FULL ? ", the reduced semantics" : "")
                + " or smaller domains.";
    }
}
