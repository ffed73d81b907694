package org.reweave.exemplar;

import org.reweave.compute.Shader;

/** A priority that a test makes up, for the CPU alone. */
@FunctionalInterface
interface PlainPriority extends Priority {
    @Override
    default Shader definedIn(Shader shader) {
        throw new AssertionError("this priority has no shader");
    }
}
