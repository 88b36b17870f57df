package justly.internal.mcrl2;

import java.util.Locale;

/** An action of a thread that involves no register. */
enum LocalAction {
    NC,
    C,
    C_SHARED,
    CHOICE,
    ABORT,
    FAULT,
    /** That of a thread which has failed an {@code assume}. */
    CUT;

    /** Its name as the kind of an instruction. */
    String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Its name as an action of a thread. */
    String of(int process) {
        return id() + "_" + process;
    }
}
