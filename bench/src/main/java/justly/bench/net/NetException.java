package justly.bench.net;

/** A net that cannot be read or explored. The message is for the user. */
final class NetException extends RuntimeException {
    private static final long serialVersionUID = 1;

    NetException(String message) {
        super(message);
    }
}
