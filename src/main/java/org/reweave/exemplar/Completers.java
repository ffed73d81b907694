package org.reweave.exemplar;

import org.reweave.compute.Kernels;

/** The methods, each as its choice of priority, distance and search. */
public final class Completers {
    /** The side that both Criminisi and Kwok found to suit most pictures. */
    public static final int USUAL_PATCH = 9;

    private Completers() {}

    public static Completer criminisi(Kernels kernels, int patch) {
        return new ExemplarLoop(
                patch,
                new IsophotePriority(),
                new KnownPixelDistance(),
                new ExhaustiveSearch(kernels.patchScan()),
                kernels.membrane());
    }

    public static Completer kwok(Kernels kernels, int patch) {
        return new ExemplarLoop(
                patch,
                new IsophotePriority(),
                new KnownPixelDistance(),
                new DctSearch(kernels.coefficientIndex()),
                kernels.membrane());
    }
}
