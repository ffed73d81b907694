package org.reweave.compute.device;

/**
 * Finds the incubator module that holds the Vector API. A JVM started with {@code --add-modules jdk.incubator.vector}
 * has it, but prints a warning on every run. The jar's manifest therefore exports the JDK's own module loader, and the
 * module is loaded through that.
 */
final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";
    private static final boolean AVAILABLE = ModuleLayer.boot().findModule(NAME).isPresent() || load();

    private VectorModule() {}

    static boolean isAvailable() {
        return AVAILABLE;
    }

    private static boolean load() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
            return true;
        } catch (ReflectiveOperationException notExportedOrNotInstalled) {
            return false;
        }
    }
}
