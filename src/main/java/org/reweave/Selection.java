package org.reweave;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.reweave.job.BoxSpec;
import org.reweave.job.Checks;
import org.reweave.job.OverlaySpec;
import org.reweave.job.ProjectSpec;
import org.reweave.job.SelectionSpec;
import org.reweave.project.PhotoBatch;

/**
 * A job that is told what is to go. All of it combines.
 *
 * @param <J> the kind of job, which each setter returns
 */
public abstract sealed class Selection<J extends Selection<J>> extends Job<J> permits Restoration, Search {
    private final List<BoxSpec> boxes = new ArrayList<>();
    private final List<Path> masks = new ArrayList<>();
    private final List<BoxSpec> hints = new ArrayList<>();
    private final List<Path> artworks = new ArrayList<>();
    private final List<PhotoBatch.Mark> learntLogos = new ArrayList<>();
    private Optional<BoxSpec> captionArea = Optional.empty();
    private Optional<Path> textModel = Optional.empty();
    private Optional<Path> project = Optional.empty();
    private OptionalInt grow = OptionalInt.empty();
    private boolean tracked;
    private boolean logos;
    private boolean captions;
    private boolean text;
    private boolean moving;
    private boolean shadows;
    private boolean invert;

    Selection() {}

    final SelectionSpec selection() {
        OverlaySpec overlays = new OverlaySpec(
                logos,
                List.copyOf(hints),
                List.copyOf(artworks),
                List.copyOf(learntLogos),
                captions,
                captionArea,
                text,
                textModel);
        return new SelectionSpec(
                List.copyOf(boxes),
                List.copyOf(masks),
                tracked,
                moving,
                shadows,
                overlays,
                project.map(ProjectSpec.Stored::new),
                invert,
                grow);
    }

    /** Selects a rectangle. */
    public J box(Box box) {
        boxes.add(box.spec());
        return self();
    }

    /** Selects what is painted in a picture, in a folder of pictures (one a frame), or in a video. */
    public J mask(Path mask) {
        masks.add(mask);
        return self();
    }

    /** Makes the boxes and mask pictures follow their objects, each from its first frame on. */
    public J track() {
        tracked = true;
        return self();
    }

    /** Finds logos and watermarks anywhere. The {@link Listener} is told where each is. */
    public J logos() {
        logos = true;
        return self();
    }

    /** Finds the logo in a loose box, during the box's time, and leaves the rest of the box alone. */
    public final J logo(Box hint) {
        hints.add(hint.spec());
        return self();
    }

    /**
     * Finds a logo at any place and scale, from a picture of it with alpha: its artwork, or one that a search saved.
     */
    public final J logo(Path artwork) {
        artworks.add(artwork);
        return self();
    }

    /** Finds a logo that was learnt from other pictures, at any place and scale. */
    public final J logo(Logo learnt) {
        learntLogos.add(learnt.mark());
        return self();
    }

    /** Finds burnt-in text in the lower third. */
    public J captions() {
        captions = true;
        return self();
    }

    /** Finds burnt-in text in an area. The box's time, if it has one, is not used. */
    public J captions(Box area) {
        captionArea = Optional.of(area.spec());
        return self();
    }

    /** Finds burnt-in text anywhere. */
    public final J text() {
        text = true;
        return self();
    }

    /** Finds text with another DBNet, in ONNX form, than the bundled one. */
    public final J textModel(Path model) {
        textModel = Optional.of(model);
        return self();
    }

    /** Selects the items of a project, without finding them again. A project for another video is refused. */
    public final J project(Path file) {
        project = Optional.of(file);
        return self();
    }

    /** Selects whatever passes before a fixed camera. */
    public J moving() {
        moving = true;
        return self();
    }

    /** Also selects the shadows that move with the things in the boxes and masks. The scene's own shadows stay. */
    public final J shadows() {
        shadows = true;
        return self();
    }

    /** Selects all but what is marked and found. */
    public J invertMask() {
        invert = true;
        return self();
    }

    /** Widens what is selected. */
    public J grow(int pixels) {
        grow = OptionalInt.of(Checks.inRange(pixels, 0, 1000, "the pixels to grow by"));
        return self();
    }
}
