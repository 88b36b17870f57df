package justly.internal.export;

import java.util.Locale;

/** The formats that other tools read. */
public enum ExportFormat {
    /** The state space in the Aldebaran format of CADP and mCRL2. */
    AUT,
    /** The state space as a Graphviz drawing. */
    DOT,
    /** The model for SPIN. */
    PROMELA,
    /** The model for mCRL2, which with its formulae takes a directory. */
    MCRL2;

    /** The name on the command line. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
