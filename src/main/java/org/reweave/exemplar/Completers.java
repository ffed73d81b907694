package org.reweave.exemplar;

import org.reweave.compute.Kernels;

/** The methods, each as its choice of priority, distance and search. */
public final class Completers {
    /** The side that both Criminisi and Kwok found to suit most pictures. */
    public static final int USUAL_PATCH = 9;

    /** A larger window is searched at half its size, or less. */
    private static final int QUICK_PIXELS = 30_000;

    private Completers() {}

    public static Completer criminisi(Kernels kernels, int patch) {
        return new ExemplarLoop(
                patch,
                new IsophotePriority(),
                new KnownPixelDistance(),
                new ExhaustiveSearch(kernels.patchScan()),
                kernels.membrane());
    }

    /** Kwok's search on a picture that is small enough for it to take a few frames' time. */
    public static Completer quick(Kernels kernels) {
        return new CoarseCopy(kwok(kernels, USUAL_PATCH), kernels.membrane(), QUICK_PIXELS);
    }

    public static ExemplarLoop kwok(Kernels kernels, int patch) {
        return new ExemplarLoop(
                patch,
                new IsophotePriority(),
                new KnownPixelDistance(),
                new DctSearch(kernels.coefficientIndex()),
                kernels.membrane());
    }
}
