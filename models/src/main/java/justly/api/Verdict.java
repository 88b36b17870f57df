package justly.api;

/** The three default properties, summed up in one letter. The decided ones go from the worst to the best. */
public enum Verdict {
    NOT_EXCLUSIVE('X'),
    FAULTY('F'),
    ONLY_EXCLUSIVE('M'),
    DEADLOCK_FREE('D'),
    STARVATION_FREE('S'),
    /** Not decided. {@link Result#possibleVerdicts} has those that it may still be. */
    INCONCLUSIVE('?');

    private final char letter;

    Verdict(char letter) {
        this.letter = letter;
    }

    public char letter() {
        return letter;
    }
}
