package justly.internal.checker;

import justly.api.Justly;
import justly.api.Settings;
import justly.engine.Engine;

/** How {@link Justly#open} gets the checker. It finds this class by its name. */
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
