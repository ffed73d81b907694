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
    /** Seconds between samples of the background, so that the model spans ten. */
    private static final double SAMPLE_INTERVAL = 0.4;
    /** If more than this share of the picture's blocks has changed, it is the camera that moved. */
    private static final float CAMERA_MOVED = 0.5f;

    private static final int MARGIN_CELLS = 2;

    /** {@link #SAMPLE_INTERVAL}, rounded to whole frames. */
    private final double interval;

    private final double rate;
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
        rate = format.timing().rate().value();
        interval = Clock.frames(SAMPLE_INTERVAL, format) / rate;
        picture =
                new Miniature(format, Miniature.shiftFor(format, format.bounds().area(), MOST_CELLS));
        Rect grid = Rect.ofSize(format.width() >> picture.shift(), format.height() >> picture.shift());
        backdrop = new BackgroundModel(picture.channels().length, grid, interval);
        intrusions = new ForegroundDetector(format.layout());
    }

    @Override
    public void addTo(Mask hole, FrameWindow frames) {
        Slot slot = frames.current();
        // At the start, the whole span lies in the future. Later it is centred on the frame.
        double span = BackgroundModel.SAMPLES * interval;
        double lead = Math.max(span / 2, span - interval - slot.number() / rate);
        scout.advance(slot, lead, interval, this::learn);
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
