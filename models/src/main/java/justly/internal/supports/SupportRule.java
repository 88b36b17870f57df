package justly.internal.supports;

/** The parts of the formula that a test can leave out, to show that each is needed. A real proof uses them all. */
enum SupportRule {
    // Without one of these, less is proved.
    CONNECTED,
    HELD_NEEDS_INTERFERENCE,
    ONE_FINAL_VALUE,
    LAST_WRITER,
    UNTOUCHED,
    OWN_VALUES,
    READ_NEEDS_REASON,
    COMPANY,
    VICTIM_TRIES,
    NOBODY_ENTERS,
    NO_OVERLAP,
    UNDISTURBED,
    PAIRS_OF_PLACES,

    // The ways out that the rules allow. Without one of these, something false is proved.
    IDLE_RESTS,
    SLEEPER_RESTS,
    HELD_BY_WRITE,
    HELD_BY_READ,
    HELD_BY_SPINNING_READ,
    ENDS_AS_INITIAL,
    ENDS_AS_WRITTEN,
    ENDS_AS_ANYTHING,
    READS_FINAL,
    READS_OTHERS_WRITE,
    READS_ANYTHING,
    READS_OWN_WRITE
}
