package justly.internal.facade;

import justly.api.Algorithm;
import justly.api.Exploration;
import justly.api.Justly;
import justly.api.MemoryModel;
import justly.api.Semantics;
import justly.internal.checker.ModelChecker;

/** An exploration for a benchmark. It may spill to the work directory, but reads and writes no checkpoint. */
public final class FreshExploration {
    private FreshExploration() {}

    /** As {@link Justly#explore(Algorithm, MemoryModel, int, Semantics)}. */
    public static Exploration of(Justly justly, Algorithm algorithm, MemoryModel model, int size, Semantics semantics) {
        return ModelChecker.of(justly).explore(algorithm, model, size, semantics, false);
    }
}
