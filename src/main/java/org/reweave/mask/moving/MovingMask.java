package org.reweave.mask.moving;

import org.reweave.fault.Warnings;
import org.reweave.image.Blob;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Miniature;
import org.reweave.image.Morphology;
import org.reweave.image.PixelLayout;
import org.reweave.image.Quantiles;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.mask.Change;
import org.reweave.mask.Clock;
import org.reweave.mask.MaskSource;
import org.reweave.mask.Scout;
import org.reweave.pipeline.Neighbourhood;
import org.reweave.pipeline.Slot;

/** Whatever differs from the empty scene before a fixed camera. */
public final class MovingMask implements MaskSource {
    private static final int MOST_CELLS = 60_000;

    /** Frames between samples of the backdrop. What stands still for half of their span becomes scenery. */
    private static final int STEP = 10;

    /**
     * A difference, in levels, that is surely a thing; and one that is part of a thing if it touches one, as shadows
     * do.
     */
    private static final float SURE = 20;

    private static final float FAINT = 7;

    /** Colour varies less than light does. */
    private static final float CHROMA_WEIGHT = 1.5f;

    /** If more than this share of the picture's blocks has changed, it is the camera that moved. */
    private static final float CAMERA_MOVED = 0.5f;

    /**
     * A blob whose outline is this many times stronger in the backdrop than in the picture is a place that someone
     * left.
     */
    private static final float VACATED = 2;

    private static final int MARGIN_CELLS = 2;

    private final Scout scout;
    private final Warnings warnings;
    private final Miniature picture;
    private final Backdrop backdrop;
    private final PixelLayout layout;
    private final Quantiles quantiles = new Quantiles();
    private final Mask sure = new Mask();
    private final Mask faint = new Mask();
    private final Mask things = new Mask();
    private final FloatPlane difference = new FloatPlane();
    private boolean warned;

    public MovingMask(VideoFormat format, Scout scout, Warnings warnings) {
        this.scout = scout;
        this.warnings = warnings;
        layout = format.layout();
        picture =
                new Miniature(format, Miniature.shiftFor(format, format.bounds().area(), MOST_CELLS));
        backdrop = new Backdrop(
                picture.channels().length,
                Rect.ofSize(format.width() >> picture.shift(), format.height() >> picture.shift()));
    }

    @Override
    public void addTo(Mask hole, Neighbourhood frames) {
        Slot slot = frames.current();
        // At the start, the whole span lies in the future. Later it is centred on the frame.
        int lead = (int) Math.max(Backdrop.SAMPLES * STEP / 2, (Backdrop.SAMPLES - 1) * STEP - slot.number());
        scout.advance(slot, lead, STEP, (frame, number) -> backdrop.add(picture.read(frame)));
        picture.read(slot.frame());
        if (Change.shareOfBlocks(picture.channels()[0], backdrop.channels()[0], FAINT) > CAMERA_MOVED) {
            cameraMoved(slot.frame());
            return;
        }
        compare();
        things.reset(faint.width(), faint.height());
        for (Blob blob : Blob.allIn(faint)) {
            if (!blob.touches(sure)) {
                continue;
            }
            if (!scout.seesAhead()
                    && outline(blob, backdrop.channels()[0]) > VACATED * outline(blob, picture.channels()[0])) {
                blob.forEachPixel((x, y) -> backdrop.overrule(picture, x, y));
            } else {
                blob.addTo(things);
            }
        }
        picture.enlarge(Morphology.grow(things, MARGIN_CELLS, faint), picture.bounds(), hole);
    }

    private void cameraMoved(Frame frame) {
        if (!warned) {
            warnings.warn("the camera is not fixed at " + Clock.of(frame)
                    + "; --moving removes nothing while it moves, so try --track");
            warned = true;
        }
        if (!scout.seesAhead()) {
            backdrop.forget();
            backdrop.add(picture);
        }
    }

    /** The backdrop lags behind the light, so it is scaled to the picture's first. Noise raises both thresholds. */
    private void compare() {
        Rect grid = picture.bounds();
        float[] worst = difference.reshape(grid.width(), grid.height()).fill(0).data();
        for (int c = 0; c < picture.channels().length; c++) {
            float[] now = picture.channels()[c].data();
            float[] empty = backdrop.channels()[c].data();
            float gain = backdrop.gainOf(picture, c);
            float weight = layout.isChroma(c) ? CHROMA_WEIGHT : 1;
            for (int i = 0, end = grid.area(); i < end; i++) {
                float own = weight * Math.abs(now[i] - gain * empty[i]);
                worst[i] = own > worst[i] ? own : worst[i];
            }
        }
        float noise = 2 * quantiles.of(difference, 0.5f);
        sure.above(difference, SURE + noise);
        faint.above(difference, FAINT + noise);
    }

    /** The steps in light across the ends of a blob's rows. */
    private static float outline(Blob blob, FloatPlane light) {
        float sum = 1;
        for (Rect run : blob.runs()) {
            int inset = run.width() > 2 ? 1 : 0;
            sum += Math.abs(light.get(run.x() + inset, run.y()) - light.get(Math.max(0, run.x() - 1), run.y()));
            sum += Math.abs(light.get(run.right() - 1 - inset, run.y())
                    - light.get(Math.min(light.width() - 1, run.right()), run.y()));
        }
        return sum;
    }

    @Override
    public void close() {
        scout.close();
    }
}
