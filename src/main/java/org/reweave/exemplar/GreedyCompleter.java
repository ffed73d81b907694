package org.reweave.exemplar;

import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.reweave.compute.Exemplars;
import org.reweave.compute.HarmonicFill;
import org.reweave.image.FloatPlane;
import org.reweave.image.Lab;
import org.reweave.image.Mask;

/**
 * Criminisi, Pérez and Toyama, "Region Filling and Object Removal by Exemplar-Based Image Inpainting" (2004), as
 * section I-A of Kwok's paper gives it. Its {@link FillLoop} makes the method.
 */
final class GreedyCompleter implements Completer {
    /** In pixels: the least that has a middle and a border. */
    private static final int MIN_PATCH = 3;

    private final int patch;
    private final FillLoop loop;
    private final HarmonicFill harmonicFill;

    /** Holes that leave no room for even the smallest exemplar get the harmonic fill. */
    GreedyCompleter(int patch, FillLoop loop, HarmonicFill harmonicFill) {
        this.patch = patch;
        this.loop = loop;
        this.harmonicFill = harmonicFill;
    }

    @Override
    public void complete(InpaintingTask gap) {
        FloatPlane[] channels = gap.picture().channels();
        chooseSources(Lab.of(gap.picture()), gap.hole(), gap.excluded(), gap.progress())
                .ifPresentOrElse(
                        sourcePixels -> copy(sourcePixels, channels), () -> harmonicFill.fill(gap.hole(), channels));
    }

    /**
     * Fills the hole in {@code lab}. Returns for each pixel the one that it is a copy of; nothing if no exemplar fits.
     */
    Optional<int[]> chooseSources(FloatPlane[] lab, Mask hole, Mask excluded, DoubleConsumer progress) {
        for (int size = patch; size >= MIN_PATCH; size -= 2) {
            Exemplars exemplars = Exemplars.of(lab, excluded, size + 2 * loop.margin(size));
            if (exemplars.count() > 0) {
                FillState state = new FillState(hole, lab, size);
                loop.fill(state, exemplars, progress);
                return Optional.of(state.sourcePixels());
            }
        }
        return Optional.empty();
    }

    private static void copy(int[] sourcePixels, FloatPlane[] channels) {
        for (FloatPlane channel : channels) {
            for (int pixel = 0; pixel < sourcePixels.length; pixel++) {
                channel.data()[pixel] = channel.data()[sourcePixels[pixel]];
            }
        }
    }
}
