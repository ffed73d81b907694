package org.reweave.fill;

import org.jspecify.annotations.Nullable;
import org.reweave.image.Levels;
import org.reweave.image.Mask;

/**
 * Tells whether a pixel is visible where its trajectory ends. It is occluded there if it lies in that picture's hole or
 * guard band, or outside the picture; the back also behind the front. Any other occluder shows as warp error, and is
 * left to {@link UncertaintyFade}.
 */
final class OcclusionCheck {
    /** The bits of fraction in a place that is held as a whole number, which rounds faster than a float. */
    private static final int FRACTION = 16;

    private final Trajectories trajectories;
    private final int side;

    OcclusionCheck(Trajectories trajectories, int side) {
        this.trajectories = trajectories;
        this.side = side;
    }

    /** A cell's pixels as bits, eight to a row. Most cells have only been shifted, and then a few loads tell. */
    long likelyVisible(int cell, Mask guarded) {
        int left = (int) (trajectories.shifted(cell, Trajectories.X) + 0.5f);
        int top = (int) (trajectories.shifted(cell, Trajectories.Y) + 0.5f);
        if (left <= 0 || top <= 0 || left + Byte.SIZE > guarded.width() || top + side > guarded.height()) {
            return showsACorner(cell, guarded) ? ~0L : 0;
        }
        long occluded = 0;
        for (int row = 0; row < side; row++) {
            occluded |= (long) guarded.eightFrom(left, top + row) << (Byte.SIZE * row);
        }
        return ~occluded;
    }

    private boolean showsACorner(int cell, Mask guarded) {
        for (int corner = 0; corner < 4; corner++) {
            float x = trajectories.at(cell, corner, Trajectories.X);
            float y = trajectories.at(cell, corner, Trajectories.Y);
            if (isInside(x, y, guarded) && !guarded.get((int) (x + 0.5f), (int) (y + 0.5f))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isInside(float x, float y, Mask picture) {
        return x >= -0.5f && y >= -0.5f && x < picture.width() - 0.51f && y < picture.height() - 0.51f;
    }

    /** Returns the pixels that the picture or the reference frame shows, and gives the candidate their uncertainty. */
    static int visibleInRow(
            int pixels,
            Trajectories.Cell trajectory,
            Mask guarded,
            @Nullable ReferenceFrame reference,
            float fadeIn,
            FillCandidate into,
            int start) {
        long x = fixed(trajectory.start(Trajectories.X) + 0.5f);
        long y = fixed(trajectory.start(Trajectories.Y) + 0.5f);
        long stepX = fixed(trajectory.slope(Trajectories.X));
        long stepY = fixed(trajectory.slope(Trajectories.Y));
        float uncertainty = trajectory.start(Trajectories.UNCERTAINTY);
        float uncertaintyStep = trajectory.slope(Trajectories.UNCERTAINTY);
        int known = 0;
        for (int rest = pixels; rest != 0; rest &= rest - 1) {
            int pixel = Integer.numberOfTrailingZeros(rest);
            int column = (int) ((x + stepX * pixel) >> FRACTION);
            int row = (int) ((y + stepY * pixel) >> FRACTION);
            if ((column | row | (guarded.width() - 1 - column) | (guarded.height() - 1 - row)) >= 0) {
                float inherited = reference != null
                        ? reference.uncertaintyAt(column, row)
                        : guarded.get(column, row) ? FillCandidate.MISSING : 0;
                if (inherited < FillCandidate.MISSING) {
                    into.found(start + pixel, inherited, uncertainty + uncertaintyStep * Levels.of(pixel), fadeIn);
                    known |= 1 << pixel;
                }
            }
        }
        return known;
    }

    /** Of a row's pixels, whose trajectories all end in the picture, those that end in a mask. */
    static int endingIn(Mask mask, int pixels, Trajectories.Cell trajectory) {
        long x = fixed(trajectory.start(Trajectories.X) + 0.5f);
        long y = fixed(trajectory.start(Trajectories.Y) + 0.5f);
        long stepX = fixed(trajectory.slope(Trajectories.X));
        long stepY = fixed(trajectory.slope(Trajectories.Y));
        int inside = 0;
        for (int rest = pixels; rest != 0; rest &= rest - 1) {
            int pixel = Integer.numberOfTrailingZeros(rest);
            if (mask.get((int) ((x + stepX * pixel) >> FRACTION), (int) ((y + stepY * pixel) >> FRACTION))) {
                inside |= 1 << pixel;
            }
        }
        return inside;
    }

    private static long fixed(float place) {
        return (long) (place * (1 << FRACTION));
    }
}
