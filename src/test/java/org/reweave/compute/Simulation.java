package org.reweave.compute;

import java.lang.reflect.Method;
import org.junit.jupiter.api.Test;

/** A program that runs every trial of {@link FastKernelsTest} on the first OpenCL device, at small sizes. */
public final class Simulation {
    private Simulation() {}

    public static void main(String[] args) throws ReflectiveOperationException {
        for (Method trial : FastKernelsTest.class.getDeclaredMethods()) {
            if (trial.isAnnotationPresent(Test.class)) {
                trial.invoke(new FastKernelsTest(KernelHarness.Fast.SIMULATED));
            }
        }
    }
}
