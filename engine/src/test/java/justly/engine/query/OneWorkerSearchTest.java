package justly.engine.query;

import justly.engine.internal.run.EngineResources;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** The fastest on small spaces, so it takes the most of them. */
@PropertyDefaults(tries = 150, shrinking = ShrinkingMode.OFF)
class OneWorkerSearchTest extends SearchContract {
    @Override
    protected EngineResources open() {
        return new EngineResources(1, null, null);
    }
}
