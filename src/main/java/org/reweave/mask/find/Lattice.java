package org.reweave.mask.find;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.Rect;

/** The two shortest shifts by which a picture repeats, in pixels. */
record Lattice(float ax, float ay, float bx, float by) {
    /** The autocorrelation is taken on a picture of at most this many pixels. */
    private static final int MOST_PIXELS = 240_000;

    /**
     * A peak stands this far above the ring around it, of the next radius. That leaves out the ridges of long lines.
     */
    private static final float PROMINENT = 0.015f;

    private static final int RING = 3;

    /** The shortest shift, as a share of the picture's short side. */
    private static final float SHORTEST = 0.07f;
    /** A step of this many levels counts half as much as a very large one. */
    private static final int SOFT = 3;
    /** Peaks below this share of the most prominent one are the scene's. */
    private static final float OF_STRONGEST = 0.4f;
    /** Of the angle between the two shifts: less makes them one line. */
    private static final double LEAST_SINE = 0.3;
    /** How near a peak lies to a point of the lattice, in pixels of the shrunk picture. */
    private static final double ON_LATTICE = 1.5;

    /** A point of the plane. */
    record Point(float x, float y) {}

    private record Peak(float x, float y, float prominence) {
        double length() {
            return Math.hypot(x, y);
        }
    }

    static Optional<Lattice> of(Frame picture) {
        int level = 0;
        while (picture.format().bounds().area() >> (2 * level) > MOST_PIXELS) {
            level++;
        }
        FloatPlane[] signs = EdgeSigns.of(picture, level, 1, SOFT);
        if (Math.min(signs[0].width(), signs[0].height()) < 8 * RING) {
            return Optional.empty();
        }
        List<Peak> peaks =
                peaks(new Autocorrelation(signs[0], signs[1]), Rect.ofSize(signs[0].width(), signs[0].height()));
        float strongest =
                (float) peaks.stream().mapToDouble(Peak::prominence).max().orElse(0);
        List<Peak> strong = peaks.stream()
                .filter(peak -> peak.prominence > OF_STRONGEST * strongest)
                .sorted(Comparator.comparingDouble(Peak::length))
                .toList();
        float scale = 1 << level;
        return strong.stream()
                .filter(b -> Math.abs(strong.get(0).x * b.y - strong.get(0).y * b.x)
                        > LEAST_SINE * strong.get(0).length() * b.length())
                .findFirst()
                .flatMap(b -> new Lattice(strong.get(0).x, strong.get(0).y, b.x, b.y).fittedTo(strong))
                .map(found -> new Lattice(scale * found.ax, scale * found.ay, scale * found.bx, scale * found.by));
    }

    private static List<Peak> peaks(Autocorrelation correlation, Rect size) {
        List<Peak> peaks = new ArrayList<>();
        for (int y = 0; y < size.height() / 2 - RING; y++) {
            for (int x = y == 0 ? 0 : RING - size.width() / 2; x < size.width() / 2 - RING; x++) {
                float centre = correlation.at(x, y);
                if (centre > PROMINENT
                        && Math.hypot(x, y) > SHORTEST * size.shortSide()
                        && centre >= highest(correlation, x, y, 1)
                        && centre > highest(correlation, x, y, RING) + PROMINENT) {
                    peaks.add(new Peak(
                            x + Parabola.vertex(correlation.at(x - 1, y), centre, correlation.at(x + 1, y)),
                            y + Parabola.vertex(correlation.at(x, y - 1), centre, correlation.at(x, y + 1)),
                            centre - highest(correlation, x, y, RING)));
                }
            }
        }
        return peaks;
    }

    private static float highest(Autocorrelation correlation, int x, int y, int radius) {
        float highest = -1;
        for (int k = -radius; k < radius; k++) {
            highest = Math.max(highest, Math.max(correlation.at(x + k, y - radius), correlation.at(x - k, y + radius)));
            highest = Math.max(highest, Math.max(correlation.at(x + radius, y + k), correlation.at(x - radius, y - k)));
        }
        return highest;
    }

    /** By least squares over the peaks that lie on it, which must be most of them. */
    private Optional<Lattice> fittedTo(List<Peak> peaks) {
        double[] sums = new double[7];
        int on = 0;
        for (Peak peak : peaks) {
            int i = Math.round((peak.x * by - peak.y * bx) / determinant());
            int j = Math.round((peak.y * ax - peak.x * ay) / determinant());
            if (Math.hypot(i * ax + j * bx - peak.x, i * ay + j * by - peak.y) < ON_LATTICE) {
                double[] terms = {i * i, i * j, j * j, i * peak.x, j * peak.x, i * peak.y, j * peak.y};
                Arrays.setAll(sums, k -> sums[k] + terms[k]);
                on++;
            }
        }
        double det = sums[0] * sums[2] - sums[1] * sums[1];
        return 3 * on < 2 * peaks.size()
                ? Optional.empty()
                : Optional.of(new Lattice(
                        (float) ((sums[2] * sums[3] - sums[1] * sums[4]) / det),
                        (float) ((sums[2] * sums[5] - sums[1] * sums[6]) / det),
                        (float) ((sums[0] * sums[4] - sums[1] * sums[3]) / det),
                        (float) ((sums[0] * sums[6] - sums[1] * sums[5]) / det)));
    }

    private float determinant() {
        return ax * by - ay * bx;
    }

    /** With each shift on a whole pixel, if it is near one. */
    Lattice snapped() {
        return new Lattice(Sample.snapped(ax), Sample.snapped(ay), Sample.snapped(bx), Sample.snapped(by));
    }

    /** A rectangle around the origin that holds all that is nearer to it than to another point, and a margin. */
    Rect cell(int margin) {
        int sideways = (int) ((Math.abs(ax) + Math.abs(bx)) / 2) + margin;
        int upright = (int) ((Math.abs(ay) + Math.abs(by)) / 2) + margin;
        return Rect.between(-sideways, -upright, sideways, upright);
    }

    /** Whether a place lies in the parallelogram around the origin, whose copies fill the plane. */
    boolean isInCell(float x, float y) {
        return Math.round((x * by - y * bx) / determinant()) == 0 && Math.round((y * ax - x * ay) / determinant()) == 0;
    }

    /** The points in a rectangle, of the lattice through a given one. */
    List<Point> points(Point through, Rect area) {
        int reach = (int) Math.ceil(
                2 * area.longSide() * Math.max(Math.hypot(ax, ay), Math.hypot(bx, by)) / Math.abs(determinant()));
        List<Point> points = new ArrayList<>();
        for (int j = -reach; j <= reach; j++) {
            for (int i = -reach; i <= reach; i++) {
                Point point = new Point(through.x + i * ax + j * bx, through.y + i * ay + j * by);
                if (area.contains(Math.round(point.x), Math.round(point.y))) {
                    points.add(point);
                }
            }
        }
        return points;
    }
}
