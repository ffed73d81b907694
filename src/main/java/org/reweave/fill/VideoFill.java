package org.reweave.fill;

import java.util.List;
import java.util.Optional;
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

/** Fills each frame from the past, from the {@link FutureCandidates} in its slot, and by spatial inpainting. */
public final class VideoFill implements Stage {
    /** Ring slots between reference frames. More resamples old pixels less often, and takes more memory and time. */
    static final int REFERENCE_INTERVAL = 8;

    /** After this many frames with no hole, nothing of the frames before them bears on the fill. */
    public static final int FORGETTING_FRAMES = 2 * REFERENCE_INTERVAL;

    /** Pixels around a hole that patches are copied from. A frame waits for the search, so this is a few patches. */
    private static final int SURROUNDINGS = 48;

    private final SpatialInpainter inpainter;
    private final List<SequenceFill> sequences;

    private final Optional<DistantFrames> distant;
    private final Optional<DistantCopier> copier;
    private final Warnings warnings;
    private final Picture otherField;
    private final Mask part = new Mask();
    private final HurriedFill hurried = new HurriedFill();
    private boolean sawAnything;

    /** Whether frames wait for spatial inpainting. */
    public enum Deadline {
        NONE,
        LIVE
    }

    /** Takes over the distant frames, which serve only whole frames and no deadline. */
    public VideoFill(
            VideoFormat format,
            Kernels kernels,
            InpaintingMethod method,
            Deadline deadline,
            Optional<DistantFrames> distant,
            Warnings warnings) {
        this.distant = distant;
        copier = distant.map(any -> new DistantCopier(format, kernels));
        this.warnings = warnings;
        otherField = new Picture(format.layout(), format.colour());
        List<PictureStructure> all = PictureStructure.of(format);
        ExemplarInpainter exemplars = new ExemplarInpainter(format, all.size() > 1 ? method.forField() : method);
        VideoFormat picture = all.get(0).formatOf(format);
        SpatialInpainter blocking = (frame, unseen, scene) -> {
            // A picture that leaves nothing to copy from keeps its harmonic fill, which is then as good as it gets.
            exemplars.inpaint(frame, unseen, scene, SURROUNDINGS, share -> {});
            return true;
        };
        inpainter = deadline == Deadline.LIVE ? new DeadlineInpainter(blocking, picture) : blocking;
        sequences = all.stream()
                .map(structure -> new SequenceFill(structure, picture, kernels))
                .toList();
    }

    @Override
    public String name() {
        return "fill";
    }

    @Override
    public int lookbehind() {
        return REFERENCE_INTERVAL;
    }

    @Override
    public void process(FrameWindow frames) {
        Slot slot = frames.current();
        sawAnything = sawAnything || !slot.hole().isFull();
        if (slot.isHurried()) {
            hurried.fill(slot.frame(), slot.hole());
            return;
        }
        distant.ifPresent(ahead -> ahead.reach(slot.number()));
        sequences
                .get(0)
                .fill(
                        frames,
                        distant.map(ahead -> copyingFirst(ahead, slot.number())).orElse(inpainter));
        if (sequences.size() > 1) {
            sequences
                    .get(1)
                    .fill(
                            frames,
                            (picture, unseen, scene) ->
                                    copyField(PictureStructure.TOP_FIELD.pictureOf(slot.frame()), picture, unseen));
        }
    }

    private SpatialInpainter copyingFirst(DistantFrames ahead, long number) {
        return (picture, unseen, scene) -> {
            ahead.after(number).forEach(view -> copier.orElseThrow().copy(view, picture, unseen));
            return unseen.isEmpty() || inpainter.inpaint(picture, unseen, scene);
        };
    }

    /** Two fields that were inpainted apart would show as a comb, so the second takes what the first was given. */
    private boolean copyField(Frame first, Frame second, Mask unseen) {
        Rect window =
                unseen.extent().grow(1).aligned(PixelLayout.MAX_CHROMA_SHIFT).intersect(unseen.bounds());
        for (FloatPlane channel : otherField.read(first, window).channels()) {
            for (int i = 0; i < channel.size() - channel.width(); i++) {
                channel.data()[i] = (channel.data()[i] + channel.data()[i + channel.width()]) / 2;
            }
        }
        otherField.write(second, window, part.crop(unseen, window));
        return true;
    }

    @Override
    public void close() {
        inpainter.close();
        distant.ifPresent(DistantFrames::close);
    }

    @Override
    public void endOfStream() {
        if (!sawAnything) {
            throw ExemplarInpainter.nothingToCopy();
        }
        if (sequences.get(0).blankPictures() > 0) {
            warnings.warn("black frames: " + sequences.get(0).blankPictures()
                    + "; their mask is full, and no frame near them shows anything");
        }
        if (sequences.get(0).mostlyHadHalo()) {
            warnings.warn("an outline of what was removed is left outside the mask; "
                    + Setting.GROW.of(MaskedPicture.GUARD_BAND) + " removes it");
        }
    }
}
