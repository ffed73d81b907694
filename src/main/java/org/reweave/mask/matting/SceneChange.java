package org.reweave.mask.matting;

import java.util.Arrays;
import java.util.List;
import org.reweave.image.FloatPlane;
import org.reweave.image.Rect;

/**
 * How much of the scene around an overlay changed while the overlay did not.
 *
 * @param textured the share of the surroundings that has edges to tell by
 * @param moved the share of those whose edges did not stay
 */
public record SceneChange(float textured, float moved) {
    /** The side of a cell, in pixels. */
    private static final int CELL = 8;

    /** Every second pixel each way is tested. */
    private static final int POINTS = CELL * CELL / 4;

    /** The mean square of the steps in a cell that has edges, in levels². */
    private static final float TEXTURE = 8;

    /** A cell has moved if its steps at two times usually correlate by less than this. */
    private static final float PERSISTENT = 0.6f;
    /** A scene has stayed if this share of it is textured, and less than the next of that has moved. */
    private static final float TEXTURED_IF_STAYED = 0.2f;

    public static final float STAYED = 0.3f;
    /** It has moved if more than the second of these has. In between, nothing is known. */
    private static final float TEXTURED_IF_MOVED = 0.1f;

    private static final float MOVED = 0.55f;

    /** Which steps are compared. A level edge stays as it is under a level motion, so it tells nothing of that. */
    public enum Steps {
        ALL,
        ACROSS,
        DOWN
    }

    /** The images are aligned on the overlay, which lies in a box of theirs. */
    public static SceneChange around(Rect box, List<FloatPlane> images, Steps steps) {
        int cells = 0;
        int textured = 0;
        int moved = 0;
        for (int top = 0; top + CELL + 2 <= images.get(0).height(); top += CELL) {
            for (int left = 0; left + CELL + 2 <= images.get(0).width(); left += CELL) {
                if (!box.overlaps(new Rect(left, top, CELL + 2, CELL + 2))) {
                    float[] usual = usualChange(images, left, top, steps);
                    cells++;
                    textured += usual[0] > TEXTURE ? 1 : 0;
                    moved += usual[0] > TEXTURE && usual[1] < PERSISTENT ? 1 : 0;
                }
            }
        }
        return new SceneChange((float) textured / Math.max(1, cells), (float) moved / Math.max(1, textured));
    }

    /**
     * The mean square of a cell's steps, and their correlation with those of half the time later. Both are medians, so
     * that someone who passes by does not count as a scene that moves.
     */
    private static float[] usualChange(List<FloatPlane> images, int left, int top, Steps steps) {
        int pairs = (images.size() + 1) / 2;
        float[] energies = new float[pairs];
        float[] correlations = new float[pairs];
        for (int k = 0; k < pairs; k++) {
            FloatPlane one = images.get(k);
            FloatPlane other = images.get(k + images.size() / 2);
            float squares = 1e-3f;
            float products = 0;
            for (int i = 0; i < 2 * POINTS; i++) {
                int x = left + i / 2 % (CELL / 2) * 2;
                int y = top + i / CELL * 2;
                int dx = steps == Steps.ALL ? i % 2 * 2 : steps == Steps.ACROSS ? 2 : 0;
                float step = one.get(x + dx, y + 2 - dx) - one.get(x, y);
                float later = other.get(x + dx, y + 2 - dx) - other.get(x, y);
                squares += (step * step + later * later) / 2;
                products += step * later;
            }
            energies[k] = squares / POINTS;
            correlations[k] = products / squares;
        }
        Arrays.sort(energies);
        Arrays.sort(correlations);
        return new float[] {energies[(pairs - 1) / 2], correlations[pairs / 2]};
    }

    /** Whether the surroundings plainly went with the overlay, which is then a part of them. */
    public boolean hasStayed() {
        return textured > TEXTURED_IF_STAYED && moved < STAYED;
    }

    public boolean hasMoved() {
        return textured > TEXTURED_IF_MOVED && moved > MOVED;
    }
}
