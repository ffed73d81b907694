package org.reweave.exemplar;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.reweave.compute.HarmonicFill;
import org.reweave.compute.Kernels;
import org.reweave.compute.Workers;
import org.reweave.exemplar.vote.NearestNeighbourField;
import org.reweave.exemplar.vote.PatchMatch;
import org.reweave.exemplar.vote.PatchVoting;
import org.reweave.exemplar.vote.PyramidLevel;
import org.reweave.image.FloatPlane;
import org.reweave.image.Lab;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;

/**
 * Wexler, Shechtman and Irani, "Space-Time Completion of Video" (2007), on one picture: match the patches that touch
 * the hole, give each pixel the mean of what its patches propose, and repeat, coarse to fine.
 *
 * <p>A hole's depth is the distance from its innermost pixel to its boundary. Depths are in pixels of a level, since
 * what matters is their ratio to a patch's side.
 */
final class VotingCompleter implements Completer {
    /** A greedy fill starts on a level that is no deeper. On coarser ones, a roof is thinner than a patch. */
    private static final int GREEDY_START_DEPTH = 32;

    /** The same for a start from a harmonic fill, which bends edges across a deeper hole. */
    private static final int HARMONIC_START_DEPTH = 8;

    /** Up to this depth, a harmonic fill is as good a start as any. */
    private static final int SHALLOW_DEPTH = 6;

    /** Pixels filled times pixels searched, which a greedy fill's time goes with. This is about a second. */
    private static final long MAX_GREEDY_WORK = 3_000_000_000L;

    /** Enough to smooth the seams of a greedy fill. */
    private static final int MIN_COARSEST_ITERATIONS = 5;

    /** The pixels that an iteration moves structure inwards. From a harmonic fill, a deeper hole gets more of them. */
    private static final int DEPTH_PER_ITERATION = 2;

    /** On each finer level, which inherits good matches. */
    private static final int REFINING_ITERATIONS = 4;

    /** In pixels around the matches that a finer level inherits. More would break up coherent copies. */
    private static final int REFINING_RADIUS = 4;

    private final int patch;
    private final Optional<GreedyCompleter> greedy;
    private final HarmonicFill harmonicFill;
    private final PoissonCompositor compositor;
    private final Workers workers;

    VotingCompleter(int patch, Optional<GreedyCompleter> greedy, Kernels kernels) {
        this.patch = patch;
        this.greedy = greedy;
        harmonicFill = kernels.harmonicFill();
        compositor = new PoissonCompositor(kernels);
        workers = kernels.workers();
    }

    @Override
    public void complete(InpaintingTask gap) {
        Optional<PyramidLevel> finest = PyramidLevel.of(Lab.of(gap.picture()), gap.hole(), gap.excluded(), patch);
        if (finest.isEmpty()) {
            harmonicFill.fill(gap.hole(), gap.picture().channels());
            return;
        }
        List<PyramidLevel> levels = pyramid(finest.get());
        NearestNeighbourField field = initialise(levels.get(levels.size() - 1));
        for (int index = levels.size() - 2; index >= 0; index--) {
            gap.progress().accept(1 - (index + 1.0) / levels.size());
            field = field.upsampledTo(levels.get(index));
            new PatchVoting(field).reconstructHole(workers);
            iterate(field, REFINING_ITERATIONS, REFINING_RADIUS);
        }
        PatchVoting voting = new PatchVoting(field);
        compositor.fill(
                gap.picture(),
                gap.hole(),
                (x, y, values) -> voting.mean(x, y, gap.picture().channels(), values));
    }

    private List<PyramidLevel> pyramid(PyramidLevel finest) {
        List<PyramidLevel> levels = new ArrayList<>(List.of(finest));
        while (!canStartOn(levels.get(levels.size() - 1))) {
            Optional<PyramidLevel> half = levels.get(levels.size() - 1).halved();
            if (half.isEmpty()) {
                break;
            }
            levels.add(half.get());
        }
        return levels;
    }

    private boolean canStartOn(PyramidLevel level) {
        if (greedy.isEmpty()) {
            return level.depth() <= HARMONIC_START_DEPTH;
        }
        return level.depth() <= GREEDY_START_DEPTH
                && (long) thickPart(level).count() * level.hole().size() <= MAX_GREEDY_WORK;
    }

    /** The hole without its strokes and tips (a morphological opening), which a harmonic fill starts better. */
    private static Mask thickPart(PyramidLevel level) {
        Mask core = new Mask().above(Morphology.depth(level.hole(), new FloatPlane()), SHALLOW_DEPTH);
        return Morphology.grow(core, 2 * SHALLOW_DEPTH).retain(level.hole());
    }

    private NearestNeighbourField initialise(PyramidLevel level) {
        FloatPlane[] planes = level.unpack();
        harmonicFill.fill(level.hole(), planes);
        Optional<int[]> sourcePixels = greedy.filter(any -> level.depth() > SHALLOW_DEPTH)
                .flatMap(completer -> completer.chooseSources(planes, thickPart(level), level.excluded(), share -> {}));
        level.setHole(planes);
        NearestNeighbourField field = sourcePixels
                .map(chosen -> NearestNeighbourField.fromSources(level, chosen))
                .orElseGet(() -> NearestNeighbourField.random(level));
        int iterations = MIN_COARSEST_ITERATIONS
                + (sourcePixels.isPresent() ? 0 : Math.min(level.depth(), GREEDY_START_DEPTH) / DEPTH_PER_ITERATION);
        iterate(field, iterations, Math.max(level.hole().width(), level.hole().height()));
        return field;
    }

    private void iterate(NearestNeighbourField field, int iterations, int radius) {
        PatchMatch search = new PatchMatch(field, radius, workers);
        for (int iteration = 0; iteration < iterations; iteration++) {
            search.improve(iteration);
            new PatchVoting(field).reconstructHole(workers);
        }
    }
}
