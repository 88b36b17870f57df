package justly.engine.query;

import justly.engine.internal.run.EngineResources;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** With a budget of one byte, every block goes to disk. */
@PropertyDefaults(tries = 20, shrinking = ShrinkingMode.OFF)
class SpillingSearchTest extends SearchContract {
    @Override
    protected EngineResources open() {
        return new EngineResources(3, 1L, null);
    }
}
