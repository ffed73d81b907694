package org.reweave.mask.shadow;

import java.util.List;
import java.util.stream.IntStream;
import org.reweave.compute.Kernels;
import org.reweave.fault.Setting;
import org.reweave.fault.Warnings;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.mask.Clock;
import org.reweave.mask.MaskStage;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Stage;

/**
 * Adds to each hole the shadows of what the mask stage has noted as {@link MaskStage#CASTERS}. A shadow is found by its
 * moving with its caster over ground that other frames show lit, so the scene's own shadows stay.
 */
public final class ShadowStage implements Stage {
    /** In pixels: the least side of a picture in which flow can be found. */
    public static final int LEAST_SIDE = 32;

    /** The least time, in seconds, that is looked back on. */
    private static final double LEAST_SPAN = 1;

    /** In cells: a margin for the penumbra, and the widest gap between a shadow and its caster that is closed. */
    private static final int MARGIN = 3;

    private static final int CLOSING = 3;

    private final int lookahead;
    private final Warnings warnings;
    private final ScenePicture picture;
    private final SceneHistory history;
    private final LitBackground background;
    private final ShadowSegmenter segmenter;
    private final FloatPlane[] seen;
    private final Mask casting = new Mask();
    private final Mask shadows = new Mask();

    /** The latest frame that has been asked for casters, and the latest that had any. */
    private long inspected = -1;

    private long lastCasting = -1;
    private long replays;
    private long castingFrames;
    private long shadowedFrames;

    public ShadowStage(VideoFormat format, Kernels kernels, int lookahead, Warnings warnings) {
        this.lookahead = lookahead;
        this.warnings = warnings;
        picture = new ScenePicture(format, kernels.blur());
        seen = FloatPlane.several(picture.channels.length);
        history = new SceneHistory(Math.max(lookahead, Clock.frames(LEAST_SPAN, format)), seen.length, kernels);
        background = new LitBackground(seen.length, kernels.harmonicFill());
        segmenter = new ShadowSegmenter(kernels.blur());
    }

    @Override
    public String name() {
        return "shadows";
    }

    @Override
    public int lookahead() {
        return lookahead;
    }

    @Override
    public void process(FrameWindow frames) {
        replays += frames.current().isReplay() ? 1 : 0;
        if (lookahead > 0 && !hasCasterAhead(frames)) {
            return;
        }
        // A paused file sends one frame round again and again, which must not push the others out of the history.
        long current = frames.current().number() - replays;
        long number = current;
        for (int offset = 0; offset <= frames.ahead(); offset++) {
            Slot slot = frames.at(offset);
            number += offset > 0 && !slot.isReplay() ? 1 : 0;
            if (!history.has(number)) {
                history.add(number, picture.read(slot), castersIn(slot));
            }
        }
        if (!frames.current().get(MaskStage.CASTERS).isEmpty()) {
            addShadows(frames.current(), current);
        }
    }

    /** Far from any caster there is nothing to do. With no lookahead, one may come at any time. */
    private boolean hasCasterAhead(FrameWindow frames) {
        for (int offset = 0; offset <= frames.ahead(); offset++) {
            Slot slot = frames.at(offset);
            if (slot.number() > inspected) {
                inspected = slot.number();
                lastCasting = slot.get(MaskStage.CASTERS).isEmpty() ? lastCasting : inspected;
            }
        }
        return lastCasting >= frames.current().number();
    }

    private List<Caster> castersIn(Slot slot) {
        return Caster.allIn(picture.cellsOf(slot.get(MaskStage.CASTERS), casting));
    }

    private void addShadows(Slot slot, long number) {
        Rect grid = picture.read(slot).miniature.bounds();
        shadows.reset(grid.width(), grid.height());
        castersIn(slot)
                .forEach(caster -> addShadowOf(caster, number, caster.reach().intersect(grid)));
        history.replace(number, picture);
        castingFrames += slot.isReplay() ? 0 : 1;
        shadowedFrames += slot.isReplay() || shadows.isEmpty() ? 0 : 1;
        Mask grown = Morphology.grow(shadows, MARGIN);
        Mask joined = Morphology.close(grown.copy().add(casting), CLOSING).retain(Morphology.grow(grown, 2 * CLOSING));
        picture.miniature.enlarge(joined.add(grown), grid, slot.hole());
    }

    private void addShadowOf(Caster caster, long number, Rect window) {
        IntStream.range(0, seen.length).forEach(c -> seen[c].crop(picture.channels[c], window));
        background.estimate(history, number, window, seen[0]);
        Mask base = new Mask(window.width(), window.height())
                .add(caster.base().shift(-window.x(), -window.y()))
                .retain(casting.shifted(window));
        Mask shadow = segmenter.segment(seen, background, caster, base);
        shadows.add(shadow, window.x(), window.y());
        // Later frames are shown the ground lit, so a shadow that comes to rest is still known for one.
        // A doubtful one is left, or a mistake would confirm itself.
        Morphology.grow(segmenter.certainIn(shadow), MARGIN).forEachIndex(cell -> {
            for (int c = 0; c < seen.length; c++) {
                picture.channels[c].set(
                        window.x() + cell % window.width(),
                        window.y() + cell / window.width(),
                        background.channels[c].data()[cell]);
            }
        });
    }

    @Override
    public void endOfStream() {
        if (2 * shadowedFrames < castingFrames) {
            warnings.warn(Setting.SHADOWS + " found a shadow in " + shadowedFrames + " of " + castingFrames
                    + " frames; one that lies still or is faint must be taken into the mask");
        }
    }
}
