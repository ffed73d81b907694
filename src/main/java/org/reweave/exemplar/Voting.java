package org.reweave.exemplar;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.reweave.compute.HarmonicFill;
import org.reweave.compute.Kernels;
import org.reweave.compute.Workers;
import org.reweave.exemplar.vote.Ballot;
import org.reweave.exemplar.vote.Level;
import org.reweave.exemplar.vote.PatchField;
import org.reweave.exemplar.vote.PatchMatch;
import org.reweave.image.FloatPlane;
import org.reweave.image.Lab;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;

/**
 * Completion by iterated voting, coarse to fine (Wexler, Shechtman and Irani, 2007), with matches found by PatchMatch
 * (Barnes and others, 2009): match every patch that touches the hole, give each pixel the mean of what its patches
 * propose, and repeat.
 */
final class Voting implements Completer {
    /**
     * An ordered fill starts where no pixel is further than this from the rim. On smaller levels, a roof is thinner
     * than a patch.
     */
    private static final int START_DEPTH = 32;

    /** The same for a start from a membrane, which bends edges across a deeper hole. */
    private static final int SMOOTH_START_DEPTH = 8;

    /** Where no pixel is further than this from the rim, a membrane is as good a start as any. */
    private static final int STROKE_DEPTH = 6;

    /**
     * An ordered fill's time goes with the pixels that it fills times those that it searches. This is about a second.
     */
    private static final long MOST_ORDERED_WORK = 3_000_000_000L;

    /** Each round carries structure a pixel or two further in, so a deeper hole starts with more. */
    private static final int LEAST_STARTING_ROUNDS = 5;

    private static final int REFINING_ROUNDS = 4;

    /** How far a finer level looks around the matches that it inherits. Further would break up coherent copies. */
    private static final int REFINING_REACH = 4;

    private final int patch;
    private final Optional<ExemplarLoop> orderedFill;
    private final HarmonicFill membrane;
    private final Seam seam;
    private final Workers workers;

    Voting(int patch, Optional<ExemplarLoop> orderedFill, Kernels kernels) {
        this.patch = patch;
        this.orderedFill = orderedFill;
        membrane = kernels.harmonicFill();
        seam = new Seam(kernels);
        workers = kernels.workers();
    }

    @Override
    public void complete(Gap gap) {
        Optional<Level> finest = Level.of(Lab.of(gap.picture()), gap.hole(), gap.barred(), patch);
        if (finest.isEmpty()) {
            membrane.fill(gap.hole(), gap.picture().channels());
            return;
        }
        List<Level> levels = pyramid(finest.get());
        PatchField field = start(levels.get(levels.size() - 1));
        for (int index = levels.size() - 2; index >= 0; index--) {
            gap.progress().accept(1 - (index + 1.0) / levels.size());
            field = field.enlargedTo(levels.get(index));
            new Ballot(field).repaint(workers);
            settle(field, REFINING_ROUNDS, REFINING_REACH);
        }
        Ballot ballot = new Ballot(field);
        seam.fill(
                gap.picture(),
                gap.hole(),
                (x, y, values) -> ballot.count(x, y, gap.picture().channels(), values));
    }

    private List<Level> pyramid(Level finest) {
        List<Level> levels = new ArrayList<>(List.of(finest));
        while (!canStartOn(levels.get(levels.size() - 1))) {
            Optional<Level> half = levels.get(levels.size() - 1).halved();
            if (half.isEmpty()) {
                break;
            }
            levels.add(half.get());
        }
        return levels;
    }

    private boolean canStartOn(Level level) {
        if (orderedFill.isEmpty()) {
            return level.depth() <= SMOOTH_START_DEPTH;
        }
        return level.depth() <= START_DEPTH
                && (long) thickPart(level).count() * level.hole().size() <= MOST_ORDERED_WORK;
    }

    /** The hole without its strokes and tips, which a membrane starts better. */
    private static Mask thickPart(Level level) {
        Mask core = new Mask().above(Morphology.depth(level.hole(), new FloatPlane()), STROKE_DEPTH);
        return Morphology.grow(core, 2 * STROKE_DEPTH).retain(level.hole());
    }

    private PatchField start(Level level) {
        FloatPlane[] planes = level.unpack();
        membrane.fill(level.hole(), planes);
        Optional<int[]> origins = orderedFill
                .filter(any -> level.depth() > STROKE_DEPTH)
                .flatMap(loop -> loop.chooseOrigins(planes, thickPart(level), level.barred(), share -> {}));
        level.paintHole(planes);
        PatchField field =
                origins.map(chosen -> PatchField.following(level, chosen)).orElseGet(() -> PatchField.scattered(level));
        int rounds = LEAST_STARTING_ROUNDS + (origins.isPresent() ? 0 : Math.min(level.depth(), START_DEPTH) / 2);
        settle(field, rounds, Math.max(level.hole().width(), level.hole().height()));
        return field;
    }

    private void settle(PatchField field, int rounds, int reach) {
        PatchMatch search = new PatchMatch(field, reach, workers);
        for (int round = 0; round < rounds; round++) {
            search.improve(round);
            new Ballot(field).repaint(workers);
        }
    }
}
