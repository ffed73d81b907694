package org.reweave.exemplar;

import java.util.Optional;
import java.util.OptionalInt;
import org.reweave.compute.Kernels;
import org.reweave.compute.Norm;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;

/** The methods, each as its choice of priority, distance and search. */
public final class Completers {
    /** The side that all four papers use. */
    private static final int USUAL_PATCH = 9;

    /** Voting blends overlapping patches, so smaller ones serve. */
    private static final int VOTING_PATCH = 7;

    /** A larger window is searched at half its size, or less. */
    private static final int QUICK_PIXELS = 30_000;

    /** Koochari's equation 10. */
    private static final float WINDOW_REACH = 0.25f;

    /** Takes in the whole picture even from a patch that overhangs it. */
    private static final float WHOLE_REACH = 2;

    private final Kernels kernels;
    private final Choices choices;

    /** What the user wants in place of a method's own. */
    public record Choices(OptionalInt patch, Optional<Priority> priority, Optional<Norm> norm) {
        public static final Choices NONE = new Choices(OptionalInt.empty(), Optional.empty(), Optional.empty());
    }

    public Completers(Kernels kernels, Choices choices) {
        this.kernels = kernels;
        this.choices = choices;
    }

    public Completer criminisi() {
        return loop(Priority.criminisi(), new KnownPixelDistance(), Norm.SQUARED, everywhere());
    }

    public Completer kwok() {
        return dctLoop();
    }

    public Completer koochari() {
        return windowedLoop();
    }

    private ExemplarLoop windowedLoop() {
        Search nearby = new ExhaustiveSearch(kernels.patchScan(), WINDOW_REACH);
        return loop(Priority.criminisi(), new EnlargedPatchDistance(), Norm.SQUARED, nearby);
    }

    public Completer dahmen() {
        return loop(Priority.criminisi(), new KnownPixelDistance(), Norm.SQUARED, new CurveSearch(kernels.workers()));
    }

    public Completer pradhan() {
        return loop(Priority.pradhan(), new KnownPixelDistance(), Norm.LARGEST, everywhere());
    }

    public Completer patchMatch() {
        if (choices.priority.isPresent() || choices.norm.orElse(Norm.SQUARED) != Norm.SQUARED) {
            throw new BadInputException(
                    "patchmatch has no priority, and no norm but l2; choose another " + Setting.METHOD);
        }
        return new Voting(choices.patch.orElse(VOTING_PATCH), Optional.empty(), kernels);
    }

    /** Voting that starts from an ordered fill of a small copy of the picture. */
    public Completer careful() {
        ExemplarLoop sketch = windowedLoop();
        return new Voting(choices.patch.orElse(VOTING_PATCH), Optional.of(sketch), kernels);
    }

    /** Kwok's search on a picture that is small enough for it to take a few frames' time. */
    public Completer quick() {
        return new CoarseCopy(dctLoop(), kernels, QUICK_PIXELS);
    }

    private ExemplarLoop dctLoop() {
        Search search = new DctSearch(kernels.coefficientIndex());
        return loop(Priority.criminisi(), new KnownPixelDistance(), Norm.SQUARED, search);
    }

    private Search everywhere() {
        return new ExhaustiveSearch(kernels.patchScan(), WHOLE_REACH);
    }

    private ExemplarLoop loop(Priority priority, Distance distance, Norm usualNorm, Search search) {
        Norm norm = choices.norm.orElse(usualNorm);
        if (!search.serves(norm)) {
            throw new BadInputException("this method's search cannot use that " + Setting.NORM + "; "
                    + Setting.METHOD.of("criminisi") + " can use any");
        }
        return new ExemplarLoop(
                choices.patch.orElse(USUAL_PATCH),
                new ExemplarLoop.Policies(choices.priority.orElse(priority), distance, norm, search),
                kernels.harmonicFill());
    }
}
