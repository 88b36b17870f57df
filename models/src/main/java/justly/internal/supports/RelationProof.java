package justly.internal.supports;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The questions under one relation. They are numbered, and answered in turn: first deadlock, and then the starvation of
 * each thread. What has been refuted is a lemma for the later ones.
 *
 * <p>Deadlock is most of the work, and has a solver of its own, in which it is a fact. As an assumption, all that follows
 * from it would lengthen the clauses that are learnt. One further solver serves all victims.
 */
final class RelationProof {
    static final int DEADLOCK = 0;

    private final Limits limits;
    private @Nullable SupportSearch search;
    private int proved;
    private boolean stuck;
    private long clauses;
    private long effortSpent;

    RelationProof(Limits limits) {
        this.limits = limits;
    }

    /** How many questions, from the first, are proved. */
    int proved() {
        return proved;
    }

    /** Whether a support was found for this question or an earlier one. */
    boolean fails(int question) {
        return stuck && proved <= question;
    }

    /** Takes over what is proved under a looser relation. */
    void adopt(int questions) {
        if (questions > proved) {
            if (proved == DEADLOCK) {
                release();
            }
            proved = questions;
            stuck = false;
        }
    }

    /** Forgets the support that was found, and the formula, since there are now more rules. */
    void startOver() {
        release();
        stuck = false;
    }

    /** Works on the first open question. */
    ProofStatus advance(Supplier<SupportFormula> formula, long effort) {
        SupportSearch current = search == null ? new SupportSearch(formula.get(), limits) : search;
        search = current;
        long before = current.effort();
        ProofStatus status;
        try {
            status = proved == DEADLOCK ? current.refuteDeadlock(effort) : current.refuteStarvation(proved - 1, effort);
        } finally {
            clauses = current.clauses();
            effortSpent += current.effort() - before;
        }
        if (status == ProofStatus.PROVED) {
            adopt(proved + 1);
        } else if (status == ProofStatus.NOTHING_SHOWN) {
            stuck = true;
            release();
        }
        return status;
    }

    long clauses() {
        return clauses;
    }

    long effortSpent() {
        return effortSpent;
    }

    void release() {
        if (search != null) {
            search.release();
            search = null;
        }
    }
}
