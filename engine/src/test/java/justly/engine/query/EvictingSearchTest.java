package justly.engine.query;

import justly.engine.internal.run.EngineResources;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** With a budget of a few pages, blocks lie in memory and on disk, and idle sets are evicted. */
@PropertyDefaults(tries = 20, shrinking = ShrinkingMode.OFF)
class EvictingSearchTest extends SearchContract {
    @Override
    protected EngineResources open() {
        return new EngineResources(2, 12_000L, null);
    }
}
