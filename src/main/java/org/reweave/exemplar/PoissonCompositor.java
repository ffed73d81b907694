package org.reweave.exemplar;

import org.reweave.compute.HarmonicFill;
import org.reweave.compute.Kernels;
import org.reweave.compute.Workers;
import org.reweave.image.FloatPlane;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.Picture;
import org.reweave.image.Rect;

/**
 * Writes the means of votes into a hole by Poisson blending: the boundary is voted on too, and the harmonic fill of the
 * residual there is added across the hole, so that no seam shows.
 */
final class PoissonCompositor {
    private final HarmonicFill harmonicFill;
    private final Workers workers;

    /** It is called from several threads at once, and reads no pixel of the hole. */
    @FunctionalInterface
    interface Votes {
        /** Gives a pixel's value in each channel, or returns false, and a hole's pixel is then left undefined. */
        boolean mean(int x, int y, float[] values);
    }

    PoissonCompositor(Kernels kernels) {
        harmonicFill = kernels.harmonicFill();
        workers = kernels.workers();
    }

    void fill(Picture picture, Mask hole, Votes votes) {
        Rect area = hole.extent().grow(1).intersect(hole.bounds());
        Mask inside = new Mask().crop(hole, area);
        Mask withBoundary = Morphology.growSquare(inside, 1);
        Mask unmeasured = new Mask(area.width(), area.height()).invert();
        FloatPlane[] channels = picture.channels();
        FloatPlane[] residuals =
                picture.blank().reshape(area.width(), area.height()).channels();
        workers.forRows(area.width(), area.height(), (top, bottom) -> {
            float[] voted = new float[channels.length];
            withBoundary.forEachRun(top, bottom, (y, from, to) -> {
                for (int x = from; x < to; x++) {
                    if (votes.mean(area.x() + x, area.y() + y, voted)) {
                        unmeasured.set(x, y, inside.get(x, y));
                        for (int c = 0; c < voted.length; c++) {
                            if (inside.get(x, y)) {
                                channels[c].set(area.x() + x, area.y() + y, voted[c]);
                            }
                            residuals[c].set(x, y, channels[c].get(area.x() + x, area.y() + y) - voted[c]);
                        }
                    }
                }
            });
        });
        harmonicFill.fill(unmeasured, residuals);
        for (int c = 0; c < channels.length; c++) {
            add(residuals[c], inside, channels[c], area);
        }
    }

    private static void add(FloatPlane residuals, Mask inside, FloatPlane channel, Rect area) {
        inside.forEachRun((y, from, to) -> {
            for (int x = from; x < to; x++) {
                channel.data()[(area.y() + y) * channel.width() + area.x() + x] += residuals.get(x, y);
            }
        });
    }
}
