package justly.internal.synthesis;

import justly.api.Result;
import justly.api.StopCause;

/** Ends a search over many checks, because one of them has left something unknown. The message says why. */
final class Undecided extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final StopCause stopCause;

    private Undecided(Result result, StopCause stopCause) {
        super(result.stopped(), null, false, false);
        this.stopCause = stopCause;
    }

    /** The result itself, if all of it is known. */
    static Result requireDecided(Result result) {
        StopCause cause = result.stopCause();
        if (cause != null) {
            throw new Undecided(result, cause);
        }
        return result;
    }

    StopCause stopCause() {
        return stopCause;
    }
}
