package org.reweave.mask.track;

import java.util.stream.IntStream;
import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;
import org.reweave.image.Mask;
import org.reweave.image.Miniature;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;

/**
 * A background model around and behind an object, as it was last seen, warped along the background's flow. What differs
 * from it is likely the object, even a limb that was missed before or a foot that stands still.
 */
final class CleanPlate {
    /** The squared difference, in levels², that noise explains. */
    private static final float NOISE = 60;

    /** The share of the squared gradient that a slight misalignment explains. */
    private static final float TEXTURE_SHARE = 0.5f;
    /** Beside luma. Chroma has less contrast, and less noise. */
    private static final float CHROMA_WEIGHT = 3;

    /** The rate at which differing background is learnt. It may be a missed part of the object. */
    private static final LearningRate LEARNING = new LearningRate(7.5);

    /** The plate is useless once this share of the surroundings differs from it. */
    private static final float MOST_DIFFERING = 0.2f;
    /** In levels². A cell under the mask is learnt too if its warp error as background is less. */
    private static final float AS_BACKGROUND = 60;

    /** The rate for such a cell. */
    private static final LearningRate OCCLUDED_LEARNING = new LearningRate(3.75);

    /** NaN where the background was never seen. */
    private FloatPlane[] channels;

    private FloatPlane[] spare;
    private Rect window = Rect.EMPTY;
    private final float learning;
    private final float occludedLearning;
    private final float[] weights;
    private final FloatPlane foregroundScore = new FloatPlane();

    CleanPlate(VideoFormat format) {
        PixelLayout layout = format.layout();
        learning = LEARNING.perFrame(format.timing());
        occludedLearning = OCCLUDED_LEARNING.perFrame(format.timing());
        channels = FloatPlane.several(layout.model().channels());
        spare = FloatPlane.several(channels.length);
        weights = new float[channels.length];
        IntStream.range(0, weights.length).forEach(c -> weights[c] = layout.isChroma(c) ? CHROMA_WEIGHT : 1);
    }

    void start(Miniature picture, Rect newWindow, Mask object) {
        window = newWindow;
        for (int c = 0; c < channels.length; c++) {
            channels[c].crop(picture.channels()[c], window).fill(object, Float.NaN);
        }
    }

    /**
     * Moves to a new window, each of whose cells came from a place in it. Cells new to the plate come from the last
     * picture.
     */
    void warp(Miniature before, Rect newWindow, FloatPlane fromX, FloatPlane fromY) {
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
        FloatPlane[] warped = spare;
        spare = channels;
        channels = warped;
        window = newWindow;
    }

    /** From -1 where a picture is the plate to 1 where it is not, and 0 where the plate is unknown. */
    FloatPlane compare(Miniature now) {
        float[] sums =
                foregroundScore.reshape(window.width(), window.height()).fill(0).data();
        for (int c = 0; c < channels.length; c++) {
            float[] seen = spare[c].crop(now.channels()[c], window).data();
            for (int i = 0; i < foregroundScore.size(); i++) {
                float difference = seen[i] - channels[c].data()[i];
                sums[i] += weights[c] * difference * difference;
            }
        }
        float[] luma = channels[0].data();
        int last = foregroundScore.size() - 1;
        for (int i = 0; i <= last; i++) {
            float across = luma[Math.min(last, i + 1)] - luma[Math.max(0, i - 1)];
            float down = luma[Math.min(last, i + window.width())] - luma[Math.max(0, i - window.width())];
            float explained = NOISE + TEXTURE_SHARE * (across * across + down * down);
            float odds = (sums[i] - explained) / (sums[i] + explained);
            sums[i] = Float.isNaN(odds) ? 0 : odds;
        }
        return foregroundScore;
    }

    /** From 1 down to 0 as more of the surroundings differ from the plate, as they do among trees or in a crowd. */
    float reliability(Mask object) {
        int differing = 0;
        for (int i = 0; i < object.size(); i++) {
            differing += object.data()[i] == 0 && foregroundScore.data()[i] > 0 ? 1 : 0;
        }
        return Levels.clamp(1 - differing / (MOST_DIFFERING * (1 + object.size() - object.count())), 0, 1);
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
                    plate[i] = foregroundScore.data()[i] > 0 ? plate[i] + learning * (seen[i] - plate[i]) : seen[i];
                } else if (backgroundError.data()[i] < AS_BACKGROUND) {
                    plate[i] += occludedLearning * (seen[i] - plate[i]);
                }
            }
        }
    }
}
