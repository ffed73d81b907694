package org.reweave.fill;

import java.util.List;
import org.reweave.compute.Kernels;
import org.reweave.fault.Setting;
import org.reweave.fault.Warnings;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Picture;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.motion.MaskedPicture;
import org.reweave.motion.PictureStructure;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Stage;

/** Fills each frame from the frames around it, along the links that the motion stage has made. */
public final class VideoFill implements Stage {
    /** Frames from one anchor to the next. More resamples old pixels less often, and takes more memory and time. */
    static final int ANCHOR_INTERVAL = 8;

    /**
     * Pixels around a hole that inventions are copied from. A frame waits for them, so this is less than a
     * photograph's.
     */
    private static final int SURROUNDINGS = 48;

    private final SpatialInpainter invention;
    private final List<SequenceFill> strands;

    private final Warnings warnings;
    private final Picture otherField;
    private final Mask part = new Mask();
    private boolean sawAnything;

    /** Whether frames wait for what is invented. */
    public enum Deadline {
        NONE,
        LIVE
    }

    public VideoFill(
            VideoFormat format,
            Kernels kernels,
            InpaintingMethod supply,
            FuturePropagation foresight,
            Deadline deadline,
            Warnings warnings) {
        this.warnings = warnings;

        otherField = new Picture(format.layout(), format.colour());
        List<PictureStructure> all = PictureStructure.of(format);
        ExemplarInpainter inventor = new ExemplarInpainter(format, all.size() > 1 ? supply.forField() : supply);
        VideoFormat picture = all.get(0).formatOf(format);
        SpatialInpainter patient = (frame, lost, scene) -> {
            // A picture that leaves nothing to copy from keeps its membrane, which is then as good as it gets.
            inventor.invent(frame, lost, scene, SURROUNDINGS, share -> {});
            return true;
        };
        invention = deadline == Deadline.LIVE ? new DeadlineInpainter(patient, picture) : patient;
        strands = all.stream()
                .map(strand -> new SequenceFill(strand, picture, kernels, foresight))
                .toList();
    }

    @Override
    public String name() {
        return "fill";
    }

    @Override
    public int lookbehind() {
        return ANCHOR_INTERVAL;
    }

    @Override
    public void process(FrameWindow frames) {
        Slot slot = frames.current();
        sawAnything = sawAnything || !slot.hole().isFull();
        strands.get(0).fill(frames, invention);
        if (strands.size() > 1) {
            strands.get(1)
                    .fill(
                            frames,
                            (picture, lost, scene) ->
                                    copyField(PictureStructure.TOP_FIELD.pictureOf(slot.frame()), picture, lost));
        }
    }

    /** Two fields that were invented apart would show as a comb, so the second takes what the first was given. */
    private boolean copyField(Frame first, Frame second, Mask lost) {
        Rect window =
                lost.extent().grow(1).aligned(PixelLayout.MAX_CHROMA_SHIFT).intersect(lost.bounds());
        for (FloatPlane channel : otherField.read(first, window).channels()) {
            for (int i = 0; i < channel.size() - channel.width(); i++) {
                channel.data()[i] = (channel.data()[i] + channel.data()[i + channel.width()]) / 2;
            }
        }
        otherField.write(second, window, part.crop(lost, window));
        return true;
    }

    @Override
    public void close() {
        invention.close();
    }

    @Override
    public void endOfStream() {
        if (!sawAnything) {
            throw ExemplarInpainter.nothingToCopy();
        }
        if (strands.get(0).blankPictures() > 0) {
            warnings.warn("black frames: " + strands.get(0).blankPictures()
                    + "; their mask is full, and no frame near them shows anything");
        }
        if (strands.get(0).wasMostlyFringed()) {
            warnings.warn("an outline of what was removed is left outside the mask; "
                    + Setting.GROW.of(MaskedPicture.GUARD) + " removes it");
        }
    }
}
