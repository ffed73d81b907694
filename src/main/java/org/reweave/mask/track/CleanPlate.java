package org.reweave.mask.track;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;
import org.reweave.image.Mask;
import org.reweave.image.Miniature;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;

/**
 * The background around and behind an object, as it was last seen, carried along the background's flow. What differs
 * from it is likely the object, even a limb that was missed before or a foot that stands still.
 */
final class CleanPlate {
    /**
     * The squared difference, in levels², that noise explains; and the share of the texture's that a slight shift does.
     */
    private static final float NOISE = 60;

    private static final float TEXTURE_SHARE = 0.5f;
    private static final float CHROMA_WEIGHT = 3;

    /** How fast background that differs from the plate replaces it. It may be a part of the object that was missed. */
    private static final float LEARNING = 0.3f;

    /** The plate is useless once this share of the surroundings differs from it. */
    private static final float USELESS = 0.2f;
    /** Under the mask, a cell whose error as background is below this many levels² is learnt at this rate. */
    private static final float AS_BACKGROUND = 60;

    private static final float HIDDEN_LEARNING = 0.15f;

    /** NaN where the background was never seen. */
    private FloatPlane[] channels;

    private FloatPlane[] spare;
    private Rect window = Rect.EMPTY;
    private final float[] weights;
    private final FloatPlane strangeness = new FloatPlane();

    CleanPlate(PixelLayout layout) {
        channels = FloatPlane.several(layout.model().channels());
        spare = FloatPlane.several(channels.length);
        weights = new float[channels.length];
        IntStream.range(0, weights.length).forEach(c -> weights[c] = layout.isChroma(c) ? CHROMA_WEIGHT : 1);
    }

    void start(Miniature picture, Rect newWindow, Mask object) {
        window = newWindow;
        for (int c = 0; c < channels.length; c++) {
            float[] values = channels[c].crop(picture.channels()[c], window).data();
            object.forEachRun((y, from, to) ->
                    Arrays.fill(values, y * window.width() + from, y * window.width() + to, Float.NaN));
        }
    }

    /**
     * Moves to a new window, each of whose cells came from a place in it. Cells new to the plate come from the last
     * picture.
     */
    void carry(Miniature before, Rect newWindow, FloatPlane fromX, FloatPlane fromY) {
        for (int c = 0; c < channels.length; c++) {
            float[] values =
                    spare[c].reshape(newWindow.width(), newWindow.height()).data();
            for (int i = 0; i < spare[c].size(); i++) {
                float x = newWindow.x() + fromX.data()[i];
                float y = newWindow.y() + fromY.data()[i];
                values[i] = window.contains((int) x, (int) y)
                        ? channels[c].between(x - window.x(), y - window.y())
                        : before.channels()[c].between(x, y);
            }
        }
        FloatPlane[] carried = spare;
        spare = channels;
        channels = carried;
        window = newWindow;
    }

    /** From -1 where a picture is the plate to 1 where it is not, and 0 where the plate is unknown. */
    FloatPlane compare(Miniature now) {
        float[] sums =
                strangeness.reshape(window.width(), window.height()).fill(0).data();
        for (int c = 0; c < channels.length; c++) {
            float[] seen = spare[c].crop(now.channels()[c], window).data();
            for (int i = 0; i < strangeness.size(); i++) {
                float difference = seen[i] - channels[c].data()[i];
                sums[i] += weights[c] * difference * difference;
            }
        }
        float[] light = channels[0].data();
        int last = strangeness.size() - 1;
        for (int i = 0; i <= last; i++) {
            float across = light[Math.min(last, i + 1)] - light[Math.max(0, i - 1)];
            float down = light[Math.min(last, i + window.width())] - light[Math.max(0, i - window.width())];
            float explained = NOISE + TEXTURE_SHARE * (across * across + down * down);
            float odds = (sums[i] - explained) / (sums[i] + explained);
            sums[i] = Float.isNaN(odds) ? 0 : odds;
        }
        return strangeness;
    }

    /** From 1 down to 0 as more of the surroundings differ from the plate, as they do among trees or in a crowd. */
    float reliability(Mask object) {
        int strange = 0;
        for (int i = 0; i < object.size(); i++) {
            strange += object.data()[i] == 0 && strangeness.data()[i] > 0 ? 1 : 0;
        }
        return Levels.clamp(1 - strange / (USELESS * (1 + object.size() - object.count())), 0, 1);
    }

    /**
     * Takes in the picture that was last compared: outside the object, and slowly where the object moves as background
     * does. Otherwise a wrong plate would keep the mask over it for ever.
     */
    void learn(Mask object, FloatPlane backgroundError) {
        for (int c = 0; c < channels.length; c++) {
            float[] plate = channels[c].data();
            float[] seen = spare[c].data();
            for (int i = 0; i < object.size(); i++) {
                if (object.data()[i] == 0) {
                    plate[i] = strangeness.data()[i] > 0 ? plate[i] + LEARNING * (seen[i] - plate[i]) : seen[i];
                } else if (backgroundError.data()[i] < AS_BACKGROUND) {
                    plate[i] += HIDDEN_LEARNING * (seen[i] - plate[i]);
                }
            }
        }
    }
}
