package justly.internal.supports;

import justly.internal.automaton.ConcurrencyRelation;

/** Asks for a proof with no bound on the effort. False shows nothing. */
final class FullEffort {
    private FullEffort() {}

    static boolean provesDeadlockFreedom(SupportProof proof, ConcurrencyRelation relation) {
        return proof.tryDeadlockFreedom(relation, Long.MAX_VALUE) == ProofStatus.PROVED;
    }

    static boolean provesStarvationFreedom(SupportProof proof, ConcurrencyRelation relation) {
        return proof.tryStarvationFreedom(relation, Long.MAX_VALUE) == ProofStatus.PROVED;
    }
}
