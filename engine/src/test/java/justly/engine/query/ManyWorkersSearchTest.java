package justly.engine.query;

import justly.engine.internal.run.EngineResources;

class ManyWorkersSearchTest extends SearchContract {
    @Override
    protected EngineResources open() {
        return new EngineResources(8, null, null);
    }
}
