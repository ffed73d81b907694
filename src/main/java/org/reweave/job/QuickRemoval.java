package org.reweave.job;

import java.util.List;
import org.reweave.compute.HarmonicFill;
import org.reweave.compute.Kernels;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.Picture;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.Regions;
import org.reweave.image.VideoFormat;
import org.reweave.mask.MaskStage;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Slot;
import org.reweave.project.Item;

/**
 * A first impression of a project's result, from one frame alone and in any order of frames: overlays are unblended,
 * and holes get their harmonic fill. Items whose masks come from a file or from other frames are left out. For one
 * thread.
 */
public final class QuickRemoval {
    /** Pixels around a hole that its fill is taken from. */
    private static final int BOUNDARY = 8;

    private final MaskStage masks;
    private final Picture picture;
    private final HarmonicFill harmonicFill;
    private final Mask part = new Mask();
    private final Mask unknown = new Mask();

    public QuickRemoval(List<Item> items, MaskStage.Shape shape, VideoFormat format, Kernels kernels) {
        masks = new MaskStage(shape, MaskStage.Purpose.REMOVE, 0, unheeded -> {});
        for (Item item : items) {
            MaskSources.ofStored(item, format)
                    .filter(any -> item.enabled())
                    .ifPresent(source -> masks.add((hole, frames) -> {
                        if (item.span().contains(frames.current().frame().seconds())) {
                            source.addTo(hole, frames);
                        }
                    }));
        }
        masks.add(MaskSources.ofOverlays(items, shape, format));
        picture = new Picture(format.layout(), format.colour());
        harmonicFill = kernels.harmonicFill();
    }

    /** Sets the slot's hole, and restores its frame. */
    public void apply(Slot slot) {
        masks.process(FrameWindow.of(slot));
        Mask hole = slot.hole();
        Frame frame = slot.frame();
        for (Rect region : Regions.of(hole, 2 * BOUNDARY)) {
            Rect window =
                    region.grow(BOUNDARY).aligned(PixelLayout.MAX_CHROMA_SHIFT).intersect(hole.bounds());
            Morphology.growToChroma(part.crop(hole, window), frame.format().layout(), unknown);
            harmonicFill.fill(unknown, picture.read(frame, window).channels());
            picture.write(frame, window, part);
        }
    }
}
