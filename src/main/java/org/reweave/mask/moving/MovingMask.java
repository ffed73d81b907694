package org.reweave.mask.moving;

import org.reweave.compute.Blur;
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

/**
 * Background subtraction for a fixed camera. It keeps foreground out of a temporal median, and puts ghosts into it at
 * once, in the manner of Cucchiara and others, "Detecting Moving Objects, Ghosts, and Shadows in Video Streams"
 * (2003). Shadows count as foreground, since they are to go too.
 */
public final class MovingMask implements MaskSource {
    /** The picture is shrunk to this many pixels, which averages noise and bounds the work. */
    private static final int MOST_CELLS = 60_000;
    /** Seconds between samples of the background. */
    private static final double SAMPLE_INTERVAL = 0.4;
    /** The seconds that the model spans, and so needs to settle. */
    public static final double HISTORY = BackgroundModel.SAMPLES * SAMPLE_INTERVAL;

    /** If more than this share of the picture's blocks has changed, it is the camera that moved. */
    private static final float CAMERA_MOVED = 0.5f;

    /** Takes in a thing's blurred edge, in pixels of the shrunk picture. */
    private static final int MARGIN_CELLS = 2;

    /** {@link #SAMPLE_INTERVAL}, rounded to whole frames. */
    private final double interval;

    private final double rate;
    private final LookaheadReader reader;
    private final Warnings warnings;
    private final Miniature picture;
    private final BackgroundModel background;
    private final ForegroundDetector detector;
    private final Mask foreground = new Mask();
    private final Mask grown = new Mask();
    private long seen;
    private boolean warned;

    public MovingMask(VideoFormat format, Blur blur, LookaheadReader reader, Warnings warnings) {
        this.reader = reader;
        this.warnings = warnings;
        rate = format.timing().rate().value();
        interval = Clock.frames(SAMPLE_INTERVAL, format) / rate;
        picture =
                new Miniature(format, Miniature.shiftFor(format, format.bounds().area(), MOST_CELLS));
        Rect grid = Rect.ofSize(format.width() >> picture.shift(), format.height() >> picture.shift());
        background = new BackgroundModel(picture.channels().length, grid, interval);
        detector = new ForegroundDetector(format.layout(), blur);
    }

    @Override
    public void addTo(Mask hole, FrameWindow frames) {
        Slot slot = frames.current();
        // At the start, all samples lie in the future. Later they are centred on the frame.
        double span = BackgroundModel.SAMPLES * interval;
        double lead = Math.max(span / 2, span - interval - seen++ / rate);
        reader.advance(slot, lead, interval, this::update);
        picture.read(slot.frame());
        if (hasCameraMoved()) {
            restart(slot.frame());
            return;
        }
        foreground.reset(picture.bounds().width(), picture.bounds().height());
        for (ForegroundDetector.Difference difference : detector.find(picture, background)) {
            if (difference.kind() != ForegroundDetector.Kind.GHOST) {
                difference.blob().addTo(foreground);
            } else if (!reader.seesAhead()) {
                background.absorb(picture, difference.blob());
            }
        }
        picture.enlarge(Morphology.grow(foreground, MARGIN_CELLS, grown), picture.bounds(), hole);
    }

    /** A median alone would take in people who stop for a chat, so what has clearly arrived is kept out of it. */
    private void update(Frame frame) {
        picture.read(frame);
        foreground.reset(picture.bounds().width(), picture.bounds().height());
        if (!background.isEmpty() && !hasCameraMoved()) {
            for (ForegroundDetector.Difference difference : detector.find(picture, background)) {
                if (difference.kind() == ForegroundDetector.Kind.FOREGROUND) {
                    difference.blob().addTo(foreground);
                } else if (difference.kind() == ForegroundDetector.Kind.GHOST) {
                    background.absorb(picture, difference.blob());
                }
            }
        }
        background.add(picture, foreground);
    }

    private boolean hasCameraMoved() {
        return CameraMotionDetector.shareOfBlocks(
                        picture.channels()[0], background.channels()[0], ForegroundDetector.FAINT)
                > CAMERA_MOVED;
    }

    private void restart(Frame frame) {
        if (!warned) {
            warnings.warn("the camera is not fixed at " + Clock.of(frame) + "; " + Setting.MOVING
                    + " removes nothing while it moves, so try " + Setting.TRACK);
            warned = true;
        }
        if (!reader.seesAhead()) {
            background.forget();
            update(frame);
        }
    }

    @Override
    public void close() {
        reader.close();
    }
}
