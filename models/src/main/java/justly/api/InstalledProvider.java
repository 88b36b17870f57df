package justly.api;

/**
 * The implementation behind this package, which is in the same jar. It is found by name, since a {@code ServiceLoader}
 * opens every jar on the class path, which takes a twentieth of a small check.
 */
final class InstalledProvider {
    static final Justly.Provider INSTANCE = load("justly.internal.checker.CheckerProvider");

    private InstalledProvider() {}

    private static Justly.Provider load(String name) {
        try {
            return Class.forName(name)
                    .asSubclass(Justly.Provider.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(name + " is missing from Justly's jar", e);
        }
    }
}
