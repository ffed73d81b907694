package org.reweave.mask.moving;

import java.util.List;
import org.reweave.image.Blob;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Miniature;
import org.reweave.image.PixelLayout;
import org.reweave.image.Quantiles;
import org.reweave.image.Rect;

/** Finds where a picture differs from the backdrop, and which of the two holds the thing that makes the difference. */
final class ForegroundDetector {
    /** A difference, in levels, that is part of a thing if it touches a sure one, as shadows do. */
    static final float FAINT = 7;

    private static final float SURE = 20;
    /** Colour varies less than light does. */
    private static final float CHROMA_WEIGHT = 1.5f;
    /** A thing lies in whichever picture has an outline this many times stronger around it. */
    private static final float CLEARER = 1.5f;

    private final PixelLayout layout;
    private final Quantiles quantiles = new Quantiles();
    private final Mask sure = new Mask();
    private final Mask faint = new Mask();
    private final FloatPlane difference = new FloatPlane();

    enum Kind {
        ARRIVED,
        /** The backdrop holds someone who has left. */
        VACATED,
        UNCLEAR
    }

    record Intrusion(Blob blob, Kind kind) {}

    ForegroundDetector(PixelLayout layout) {
        this.layout = layout;
    }

    List<Intrusion> find(Miniature picture, BackgroundModel backdrop) {
        compare(picture, backdrop);
        return Blob.allIn(faint).stream()
                .filter(blob -> blob.touches(sure))
                .map(blob -> new Intrusion(blob, kindOf(blob, picture, backdrop)))
                .toList();
    }

    /** The backdrop lags behind the light, so it is scaled to the picture's first. Noise raises both thresholds. */
    private void compare(Miniature picture, BackgroundModel backdrop) {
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

    private static Kind kindOf(Blob blob, Miniature picture, BackgroundModel backdrop) {
        float now = outline(blob, picture.channels()[0]);
        float before = outline(blob, backdrop.channels()[0]);
        return now > CLEARER * before ? Kind.ARRIVED : before > CLEARER * now ? Kind.VACATED : Kind.UNCLEAR;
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
}
