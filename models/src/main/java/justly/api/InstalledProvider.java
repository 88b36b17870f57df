package justly.api;

import java.util.ServiceLoader;

/** The implementation behind this package, which is looked for once. */
final class InstalledProvider {
    static final Justly.Provider INSTANCE = ServiceLoader.load(Justly.Provider.class, Justly.class.getClassLoader())
            .iterator()
            .next();

    private InstalledProvider() {}
}
