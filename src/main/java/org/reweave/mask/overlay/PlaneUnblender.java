package org.reweave.mask.overlay;

import org.reweave.image.Filters;
import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;
import org.reweave.image.Mask;
import org.reweave.image.Plane;
import org.reweave.image.VideoFormat;
import org.reweave.image.YccConverter;

/**
 * Solves seen = (1 − α) × scene + ink for the scene, in one plane. That magnifies a codec's errors, which gather along
 * the overlay's edges, so each sample then gives way to its neighbours as far as they are surer than it is.
 */
final class PlaneUnblender {
    /** The standard deviation of a codec's error, in levels: on flat ground, and for each level of an edge nearby. */
    private static final float FLAT_ERROR = 1f;

    private static final float EDGE_ERROR = 0.04f;

    /** The usual step between neighbouring samples of a scene, in levels. Less smooths more. */
    private static final float SCENE_STEP = 5f;

    /** Of Gauss-Seidel. The smoothing is local, so it settles quickly. */
    private static final int SWEEPS = 3;

    private final int width;
    private final int[] samples;
    private final float[] alpha;
    private final float[] ink;
    private final float[] errorVariance;
    private final byte[] masked;
    private final float[] unblended;
    private final FloatPlane values = new FloatPlane();

    /** The matte's corner lies on a chroma sample. */
    PlaneUnblender(Matte matte, VideoFormat format, int plane) {
        int shiftX = format.layout().shiftX(plane);
        int shiftY = format.layout().shiftY(plane);
        Mask hole = new Mask().coarsen(matte.hole(), shiftX, shiftY);
        Mask cells = new Mask().coarsen(matte.translucent(), shiftX, shiftY).remove(hole);
        width = cells.width();
        masked = hole.data();
        samples = cells.indices();
        FloatPlane inkOfPlane =
                new FloatPlane(matte.alpha().width(), matte.alpha().height());
        YccConverter converter = new YccConverter(format);
        matte.support()
                .forEachIndex(i -> inkOfPlane.data()[i] =
                        converter.toPlane(plane, matte.ink(), i, matte.alpha().data()[i]));
        alpha = new float[samples.length];
        ink = new float[samples.length];
        errorVariance = new float[samples.length];
        unblended = new float[samples.length];
        FloatPlane edges = edgesNearby(matte);
        for (int k = 0; k < samples.length; k++) {
            int x = samples[k] % width;
            int y = samples[k] / width;
            alpha[k] = matte.alpha().cellMean(x, y, shiftX, shiftY);
            ink[k] = inkOfPlane.cellMean(x, y, shiftX, shiftY);
            float error = FLAT_ERROR + EDGE_ERROR * edges.get(x << shiftX, y << shiftY);
            errorVariance[k] = error * error;
        }
    }

    /** The contrast that the overlay has on mid-grey, within a pixel. */
    private static FloatPlane edgesNearby(Matte matte) {
        FloatPlane onGrey = new FloatPlane().copyFrom(matte.ink().luma());
        for (int i = 0; i < onGrey.size(); i++) {
            onGrey.data()[i] -= 128 * matte.alpha().data()[i];
        }
        FloatPlane range = Filters.dilate(onGrey, 1);
        FloatPlane lowest = Filters.dilate(Filters.scaled(onGrey, -1), 1);
        for (int i = 0; i < range.size(); i++) {
            range.data()[i] += lowest.data()[i];
        }
        return range;
    }

    /** The plane is the part of a frame's that the matte lies on. */
    void unblend(Plane plane, float opacity) {
        plane.read(plane.bounds(), values);
        float[] scene = values.data();
        for (int k = 0; k < samples.length; k++) {
            unblended[k] = (scene[samples[k]] - opacity * ink[k]) / transmission(k, opacity);
            scene[samples[k]] = unblended[k];
        }
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            relax(scene, opacity);
        }
        for (int i : samples) {
            plane.setWorking(i % width, i / width, scene[i]);
        }
    }

    private float transmission(int sample, float opacity) {
        return Levels.max(1 - Matte.OPAQUE, 1 - opacity * alpha[sample]);
    }

    /** One Gauss-Seidel sweep towards the most likely scene, given the errors and a smooth prior. */
    private void relax(float[] scene, float opacity) {
        int size = values.size();
        for (int k = 0; k < samples.length; k++) {
            int i = samples[k];
            int x = i % width;
            float transmission = transmission(k, opacity);
            // What the codec would have done to the bare scene is no error of the overlay's.
            float variance = errorVariance[k] / (transmission * transmission) - FLAT_ERROR * FLAT_ERROR;
            float pull = opacity * variance / (4 * SCENE_STEP * SCENE_STEP);
            float neighbours = (x > 0 ? beside(scene, i, -1) : scene[i])
                    + (x < width - 1 ? beside(scene, i, 1) : scene[i])
                    + (i >= width ? beside(scene, i, -width) : scene[i])
                    + (i + width < size ? beside(scene, i, width) : scene[i]);
            scene[i] = (unblended[k] + pull * neighbours) / (1 + 4 * pull);
        }
    }

    private float beside(float[] scene, int sample, int step) {
        return scene[masked[sample + step] == 0 ? sample + step : sample];
    }
}
