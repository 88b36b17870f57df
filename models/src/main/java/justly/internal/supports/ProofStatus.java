package justly.internal.supports;

/** How far a question to a {@link SupportProof} has come. */
public enum ProofStatus {
    /** The property holds. */
    PROVED,
    /** A support obeys every rule, or the program is too large, or memory was refused. More effort does not help. */
    NOTHING_SHOWN,
    /** The effort is spent. Asking again goes on from here. */
    UNFINISHED
}
