package org.reweave.mask.moving;

import org.reweave.fault.Setting;
import org.reweave.fault.Warnings;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Miniature;
import org.reweave.image.Morphology;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.mask.CameraMotionDetector;
import org.reweave.mask.Clock;
import org.reweave.mask.LookaheadReader;
import org.reweave.mask.MaskSource;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Slot;

/** Whatever differs from the empty scene before a fixed camera. */
public final class MovingMask implements MaskSource {
    private static final int MOST_CELLS = 60_000;
    /** Frames between samples of the backdrop. */
    private static final int STEP = 10;
    /** If more than this share of the picture's blocks has changed, it is the camera that moved. */
    private static final float CAMERA_MOVED = 0.5f;

    private static final int MARGIN_CELLS = 2;

    private final LookaheadReader scout;
    private final Warnings warnings;
    private final Miniature picture;
    private final BackgroundModel backdrop;
    private final ForegroundDetector intrusions;
    private final Mask things = new Mask();
    private final Mask grown = new Mask();
    private boolean warned;

    public MovingMask(VideoFormat format, LookaheadReader scout, Warnings warnings) {
        this.scout = scout;
        this.warnings = warnings;
        picture =
                new Miniature(format, Miniature.shiftFor(format, format.bounds().area(), MOST_CELLS));
        backdrop = new BackgroundModel(
                picture.channels().length,
                Rect.ofSize(format.width() >> picture.shift(), format.height() >> picture.shift()));
        intrusions = new ForegroundDetector(format.layout());
    }

    @Override
    public void addTo(Mask hole, FrameWindow frames) {
        Slot slot = frames.current();
        // At the start, the whole span lies in the future. Later it is centred on the frame.
        int lead = (int)
                Math.max(BackgroundModel.SAMPLES * STEP / 2, (BackgroundModel.SAMPLES - 1) * STEP - slot.number());
        scout.advance(slot, lead, STEP, (frame, number) -> learn(frame));
        picture.read(slot.frame());
        if (hasCameraMoved()) {
            startAfresh(slot.frame());
            return;
        }
        things.reset(picture.bounds().width(), picture.bounds().height());
        for (ForegroundDetector.Intrusion intrusion : intrusions.find(picture, backdrop)) {
            if (intrusion.kind() != ForegroundDetector.Kind.VACATED) {
                intrusion.blob().addTo(things);
            } else if (!scout.seesAhead()) {
                backdrop.overrule(picture, intrusion.blob());
            }
        }
        picture.enlarge(Morphology.grow(things, MARGIN_CELLS, grown), picture.bounds(), hole);
    }

    /** A median alone would take in people who stop for a chat, so what has clearly arrived is kept out of it. */
    private void learn(Frame frame) {
        picture.read(frame);
        things.reset(picture.bounds().width(), picture.bounds().height());
        if (!backdrop.isEmpty() && !hasCameraMoved()) {
            for (ForegroundDetector.Intrusion intrusion : intrusions.find(picture, backdrop)) {
                if (intrusion.kind() == ForegroundDetector.Kind.ARRIVED) {
                    intrusion.blob().addTo(things);
                } else if (intrusion.kind() == ForegroundDetector.Kind.VACATED) {
                    backdrop.overrule(picture, intrusion.blob());
                }
            }
        }
        backdrop.add(picture, things);
    }

    private boolean hasCameraMoved() {
        return CameraMotionDetector.shareOfBlocks(
                        picture.channels()[0], backdrop.channels()[0], ForegroundDetector.FAINT)
                > CAMERA_MOVED;
    }

    private void startAfresh(Frame frame) {
        if (!warned) {
            warnings.warn("the camera is not fixed at " + Clock.of(frame) + "; " + Setting.MOVING
                    + " removes nothing while it moves, so try " + Setting.TRACK);
            warned = true;
        }
        if (!scout.seesAhead()) {
            backdrop.forget();
            learn(frame);
        }
    }

    @Override
    public void close() {
        scout.close();
    }
}
