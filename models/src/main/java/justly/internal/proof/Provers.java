package justly.internal.proof;

import java.util.List;
import justly.api.Method;

/** Says which provers each method stands for. */
@FunctionalInterface
public interface Provers {
    /** New provers for some knowledge. Of those that have a step to take, the first goes first. */
    List<Prover> of(Method method, Knowledge known);
}
