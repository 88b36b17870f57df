package justly.internal.proof;

import justly.api.Coverage;
import justly.engine.search.SpaceSize;

/**
 * That every state is accounted for: none violates exclusion, and none has a fault but one that has been reported.
 *
 * @param method the name of the method that showed it
 * @param size what that took
 */
public record SafetyProof(String method, Coverage coverage, SpaceSize size) {}
