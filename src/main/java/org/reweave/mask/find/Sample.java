package org.reweave.mask.find;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.reweave.compute.Workers;
import org.reweave.image.Filters;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.YccConverter;
import org.reweave.image.YccImage;

/**
 * A copy of a part of a frame around a template.
 *
 * @param x where the template's origin lies in that part
 */
record Sample(Frame part, float x, float y, float opacity) {
    /** A place this near a whole pixel is taken to be on it, since most programs draw there. */
    private static final float WHOLE_PIXEL = 0.2f;

    /** The window is in the template's pixels. None if it lies outside the frame. */
    static Optional<Sample> of(Frame frame, Rect window, float x, float y, float opacity) {
        Rect part = window.shift(Math.round(x), Math.round(y))
                .grow(1)
                .aligned(PixelLayout.MAX_CHROMA_SHIFT)
                .intersect(frame.format().bounds());
        return part.isEmpty()
                ? Optional.empty()
                : Optional.of(new Sample(frame.crop(part), snapped(x) - part.x(), snapped(y) - part.y(), opacity));
    }

    static float snapped(float place) {
        return Math.abs(place - Math.round(place)) < WHOLE_PIXEL ? Math.round(place) : place;
    }

    /** No more than so many, from the first to the last. */
    static List<Sample> spread(List<Sample> samples, int most) {
        int count = Math.min(most, samples.size());
        return IntStream.range(0, count)
                .mapToObj(k -> samples.get(k * (samples.size() - 1) / Math.max(1, count - 1)))
                .toList();
    }

    double seconds() {
        return part.seconds();
    }

    /** What it holds, in the template's pixels. */
    Rect extent() {
        return part.format().bounds().shift(-Math.round(x), -Math.round(y));
    }

    /** For an overlay that never moves, whose measured place differs from a whole pixel only by noise. */
    Sample onWholePixel() {
        return new Sample(part, Math.round(x), Math.round(y), opacity);
    }

    YccImage read(Rect window, YccConverter colours) {
        int left = Math.round(x);
        int top = Math.round(y);
        YccImage image = colours.read(part, window.shift(left, top));
        return x == left && y == top
                ? image
                : image.map(plane -> Filters.placed(plane, image.bounds(), 1, left - x, top - y));
    }

    /** Reads several. What one lacks of the window, it takes from the sample that holds most of it. */
    static List<YccImage> readAll(List<Sample> samples, Rect window, YccConverter colours, Workers workers) {
        YccImage[] images = new YccImage[samples.size()];
        workers.forEach(images.length, t -> images[t] = samples.get(t).read(window, colours));
        int fullest = IntStream.range(0, images.length)
                .boxed()
                .max(Comparator.comparingDouble(
                        t -> window.shareIn(samples.get(t).extent())))
                .orElseThrow();
        for (int t = 0; t < images.length; t++) {
            Rect held = samples.get(t).extent().shift(-window.x(), -window.y());
            Mask lacking = new Mask(window.width(), window.height()).add(held).invert();
            for (int c = 0; c < YccImage.CHANNELS; c++) {
                float[] own = images[t].data(c);
                float[] other = images[fullest].data(c);
                lacking.forEachIndex(i -> own[i] = other[i]);
            }
        }
        return List.of(images);
    }
}
