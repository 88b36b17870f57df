package justly.internal.supports;

/** Ends an attempt that cannot go on, for want of memory or since the program is beyond the method. */
final class SupportDeclined extends RuntimeException {
    private static final long serialVersionUID = 1;

    SupportDeclined(String reason) {
        super(reason, null, false, false);
    }
}
