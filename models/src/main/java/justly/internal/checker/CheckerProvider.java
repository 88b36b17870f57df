package justly.internal.checker;

import justly.api.Justly;
import justly.api.Settings;
import justly.engine.Engine;

/** The service through which {@link Justly#open} finds the checker. */
public final class CheckerProvider implements Justly.Provider {
    @Override
    public Justly open(Settings settings) {
        return new ModelChecker(settings, Parts.STANDARD);
    }

    @Override
    public int cores() {
        return Engine.cores();
    }
}
