package justly.internal.pairs;

/** Why pairs leave something unknown, although no limit has stopped them. */
enum InconclusivePairs {
    COLLISION("pairs of threads can collide, given any value in the registers written outside the pair"),
    FAULT("pairs of threads can meet a fault, given any value in the registers written outside the pair"),
    TOO_LARGE("pairs of threads have too many different steps"),
    OTHER_PROPERTY("pairs prove only mutual exclusion");

    private final String reason;

    InconclusivePairs(String reason) {
        this.reason = reason;
    }

    String reason() {
        return reason;
    }
}
