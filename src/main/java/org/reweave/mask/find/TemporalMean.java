package org.reweave.mask.find;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.reweave.image.Blob;
import org.reweave.image.Filters;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Miniature;
import org.reweave.image.Morphology;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;

/**
 * The mean of many frames, in which a faint mark stands clear of a moving scene, and the edges that kept their sign
 * through them, which mark emblems that have no letters.
 */
final class TemporalMean {
    /** Edges are summed on a picture that is shrunk to this many pixels. */
    private static final int MOST_CELLS = 160_000;

    /** A step of this many levels counts half as much as a very large one. */
    private static final float SOFT = 3;

    /** An edge is persistent if its mean sign is above this. */
    private static final float PERSISTENT = 0.55f;

    /** In cells: the gaps within one emblem, and the surroundings that must be nearly free of persistent edges. */
    private static final int JOINED = 4;

    private static final int SURROUNDINGS = 8;
    private static final float MOST_AROUND = 0.03f;
    /** An emblem has this many edge cells, over the next share of its box. Less is noise. */
    private static final int FEWEST_EDGES = 30;

    private static final float LEAST_DENSITY = 0.1f;

    /** An emblem covers at most this share of the picture. */
    private static final float LARGEST = 0.12f;

    /** The share of the picture's edges that are persistent before a fixed camera. */
    private static final float FIXED_SHARE = 0.6f;
    /** At least one in so many of an emblem's edges runs each way, unlike a horizon's. */
    private static final int LOPSIDED = 5;
    /** One cell in so many counts as textured, or a lone logo on plain ground would be the scene. */
    private static final int SPARSEST = 25;

    private final VideoFormat format;
    private final FloatPlane[] sums;
    private final FloatPlane scratch = new FloatPlane();
    private final Miniature miniature;
    private final FloatPlane[] across;
    private final FloatPlane[] down;
    private int count;

    TemporalMean(VideoFormat format) {
        this.format = format;
        int channels = format.layout().model().channels();
        sums = FloatPlane.several(channels);
        across = FloatPlane.several(channels);
        down = FloatPlane.several(channels);
        miniature =
                new Miniature(format, Miniature.shiftFor(format, format.bounds().area(), MOST_CELLS));
    }

    int count() {
        return count;
    }

    void clear() {
        count = 0;
    }

    void add(Frame frame) {
        miniature.read(frame);
        for (int c = 0; c < sums.length; c++) {
            FloatPlane cells = miniature.channels()[c];
            frame.plane(c).read(frame.plane(c).bounds(), scratch);
            if (count == 0) {
                sums[c].reshape(scratch.width(), scratch.height()).fill(0);
                across[c].reshape(cells.width(), cells.height()).fill(0);
                down[c].reshape(cells.width(), cells.height()).fill(0);
            }
            addTo(sums[c].data(), scratch.data(), scratch.size());
            EdgeSigns.add(cells, 1, SOFT, across[c]);
            EdgeSigns.add(cells, cells.width(), SOFT, down[c]);
        }
        count++;
    }

    private static void addTo(float[] sums, float[] values, int size) {
        for (int i = 0; i < size; i++) {
            sums[i] += values[i];
        }
    }

    Frame mean() {
        Frame mean = new Frame(format);
        for (int c = 0; c < sums.length; c++) {
            for (int y = 0; y < sums[c].height(); y++) {
                for (int x = 0; x < sums[c].width(); x++) {
                    mean.plane(c).setWorking(x, y, sums[c].get(x, y) / count);
                }
            }
        }
        return mean;
    }

    /** Compact groups of persistent edges, of both directions, that have none around them. In the frame's pixels. */
    List<Rect> emblems() {
        Rect cells = miniature.bounds();
        Mask upright = withoutLongLines(persistent(across), x -> new Rect(x, 0, 1, cells.height()), cells.width());
        Mask level = withoutLongLines(persistent(down), y -> new Rect(0, y, cells.width(), 1), cells.height());
        Mask edges = upright.copy().add(level);
        List<Rect> emblems = new ArrayList<>();
        if (isFixedCamera(edges)) {
            return emblems;
        }
        for (Blob group : Blob.allIn(Morphology.growSquare(edges, JOINED / 2))) {
            Rect box = group.extent().grow(-1);
            int own = countIn(edges, box);
            Rect around = box.grow(SURROUNDINGS).intersect(edges.bounds());
            if (own >= FEWEST_EDGES
                    && box.area() <= LARGEST * edges.size()
                    && own >= LEAST_DENSITY * box.area()
                    && group.extent().shareIn(edges.bounds().grow(-1)) == 1
                    && LOPSIDED * Math.min(countIn(upright, box), countIn(level, box)) >= own
                    && countIn(edges, around) - own <= MOST_AROUND * (around.area() - box.area())) {
                emblems.add(box.finer(miniature.shift(), miniature.shift()));
            }
        }
        return emblems;
    }

    /** Whether much of the last frame's edges is persistent, so that being persistent tells nothing. */
    private boolean isFixedCamera(Mask persistent) {
        FloatPlane luma = miniature.channels()[0];
        int textured = 0;
        int stayed = 0;
        for (int i = 0; i < luma.size() - 1; i++) {
            if (Math.abs(luma.data()[i + 1] - luma.data()[i]) > 2 * SOFT) {
                textured++;
                stayed += persistent.data()[i];
            }
        }
        return stayed > FIXED_SHARE * Math.max(textured, luma.size() / SPARSEST);
    }

    private Mask persistent(FloatPlane[] signs) {
        Mask persistent = new Mask(signs[0].width(), signs[0].height());
        for (FloatPlane sign : signs) {
            persistent
                    .add(new Mask().above(sign, PERSISTENT * count))
                    .add(new Mask().above(Filters.scaled(sign, -1), PERSISTENT * count));
        }
        return persistent.retain(new Mask(persistent.width(), persistent.height())
                .add(Rect.ofSize(persistent.width() - 1, persistent.height() - 1)));
    }

    /** Without the edges of bars and frames, which would join whatever lies on them to the picture's side. */
    private static Mask withoutLongLines(Mask edges, IntFunction<Rect> lineAt, int lines) {
        Mask longLines = new Mask(edges.width(), edges.height());
        for (int k = 0; k < lines; k++) {
            Rect line = lineAt.apply(k);
            if (2 * countIn(edges, line) > line.area()) {
                longLines.add(line);
            }
        }
        return edges.remove(longLines);
    }

    private static int countIn(Mask mask, Rect part) {
        return part.isEmpty() ? 0 : new Mask().crop(mask, part).count();
    }
}
