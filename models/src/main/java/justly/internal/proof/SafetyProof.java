package justly.internal.proof;

import justly.api.Coverage;
import justly.engine.search.SpaceSize;
import justly.internal.automaton.PlacesBeside;
import org.jspecify.annotations.Nullable;

/**
 * That every state is accounted for: none has a fault but one that has been reported, and none violates exclusion if
 * that was asked.
 *
 * @param method the name of the method that showed it
 * @param size what that took
 * @param beside which places can occur together; null if the method has not found that out
 */
public record SafetyProof(
        String method,
        Coverage coverage,
        SpaceSize size,
        @Nullable PlacesBeside beside) {
    public SafetyProof(String method, Coverage coverage, SpaceSize size) {
        this(method, coverage, size, null);
    }
}
