package org.reweave.exemplar;

import java.util.Optional;
import java.util.OptionalInt;
import org.reweave.compute.Kernels;
import org.reweave.compute.Norm;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;

/** The methods, each as its choice of priority, distance and search. */
public final class Completers {
    /** The side in pixels that the papers use, whatever the picture's size. */
    private static final int GREEDY_PATCH = 9;

    /** In pixels. Voting blends overlapping patches, so smaller ones serve. */
    private static final int VOTING_PATCH = 7;

    /** A window with more pixels is searched at half its size, or less, which bounds the time. */
    private static final int QUICK_MAX_PIXELS = 30_000;

    /** To each side, as a share of the picture's size: Koochari's equation 10. */
    private static final float WINDOW_REACH = 0.25f;

    /** Likewise. It takes in the whole picture even from a patch that overhangs it. */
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
        return greedy(Priority.criminisi(), new KnownPixelDistance(), Norm.SQUARED, fullSearch());
    }

    public Completer kwok() {
        return dctCompleter();
    }

    public Completer koochari() {
        return windowedCompleter();
    }

    private GreedyCompleter windowedCompleter() {
        PatchSearch nearby = new ExhaustiveSearch(kernels.patchScan(), WINDOW_REACH);
        return greedy(Priority.criminisi(), new EnlargedPatchDistance(), Norm.SQUARED, nearby);
    }

    public Completer dahmen() {
        return greedy(
                Priority.criminisi(), new KnownPixelDistance(), Norm.SQUARED, new ZCurveSearch(kernels.workers()));
    }

    public Completer pradhan() {
        return greedy(Priority.pradhan(), new KnownPixelDistance(), Norm.LARGEST, fullSearch());
    }

    public Completer patchMatch() {
        if (choices.priority.isPresent() || choices.norm.orElse(Norm.SQUARED) != Norm.SQUARED) {
            throw new BadInputException(
                    "patchmatch has no priority, and no norm but l2; choose another " + Setting.METHOD);
        }
        return new VotingCompleter(choices.patch.orElse(VOTING_PATCH), Optional.empty(), kernels);
    }

    /** Voting that starts from a greedy fill of a coarse level. */
    public Completer autoForPictures() {
        return new VotingCompleter(choices.patch.orElse(VOTING_PATCH), Optional.of(windowedCompleter()), kernels);
    }

    /** Shifted copies. With a patch, priority or norm, Kwok's search on a picture small enough to be quick. */
    public Completer autoForVideo() {
        Completer greedy = new DownscaledCompleter(dctCompleter(), kernels, QUICK_MAX_PIXELS);
        return choices.equals(Choices.NONE) ? new OffsetCompleter(greedy, kernels) : greedy;
    }

    private GreedyCompleter dctCompleter() {
        SequentialFill plain = loop(
                Priority.criminisi(),
                new KnownPixelDistance(),
                Norm.SQUARED,
                new DctSearch(kernels.coefficientIndex()));
        return completerOf(new BatchedFill(plain, kernels.device(), BatchedFill.MOST_TARGETS));
    }

    private PatchSearch fullSearch() {
        return new ExhaustiveSearch(kernels.patchScan(), WHOLE_REACH);
    }

    private GreedyCompleter greedy(Priority priority, PatchDistance distance, Norm defaultNorm, PatchSearch search) {
        return completerOf(loop(priority, distance, defaultNorm, search));
    }

    private GreedyCompleter completerOf(FillLoop loop) {
        return new GreedyCompleter(choices.patch.orElse(GREEDY_PATCH), loop, kernels.harmonicFill());
    }

    private SequentialFill loop(Priority priority, PatchDistance distance, Norm defaultNorm, PatchSearch search) {
        Norm norm = choices.norm.orElse(defaultNorm);
        if (!search.supports(norm)) {
            throw new BadInputException("this method's search cannot use that " + Setting.NORM + "; "
                    + Setting.METHOD.of("criminisi") + " can use any");
        }
        return new SequentialFill(choices.priority.orElse(priority), distance, norm, search);
    }
}
