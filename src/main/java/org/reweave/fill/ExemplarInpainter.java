package org.reweave.fill;

import java.util.List;
import java.util.function.DoubleConsumer;
import org.reweave.exemplar.InpaintingTask;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;
import org.reweave.image.BlackBars;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.Picture;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.Regions;
import org.reweave.image.VideoFormat;

/** Inpaints holes from their own picture, in a window around each group of them. For one thread. */
final class ExemplarInpainter {
    private final InpaintingMethod method;
    private final Picture picture;
    private final Mask hole = new Mask();
    private final Mask unknown = new Mask();
    private final Mask excluded = new Mask();

    ExemplarInpainter(VideoFormat format, InpaintingMethod method) {
        this.method = method;
        picture = new Picture(format.layout(), format.colour());
    }

    /**
     * Returns false if the holes leave nothing to copy from.
     *
     * @param scene the part of the frame that is no black bar
     * @param surroundings pixels this far from a hole may be copied from; more finds better matches, and takes longer
     */
    boolean inpaint(Frame frame, Mask holes, Rect scene, int surroundings, DoubleConsumer progress) {
        List<Rect> regions =
                regionsOf(holes, surroundings).stream().filter(scene::overlaps).toList();
        for (int i = 0; i < regions.size(); i++) {
            Rect window = regions.get(i)
                    .intersect(scene)
                    .aligned(PixelLayout.MAX_CHROMA_SHIFT)
                    .intersect(holes.bounds());
            Morphology.growToChroma(hole.crop(holes, window), frame.format().layout(), unknown);
            BlackBars.barsAround(scene, holes.bounds())
                    .forEach(bar -> unknown.add(bar.intersect(window).shift(-window.x(), -window.y())));
            if (unknown.isFull()) {
                return false;
            }
            Mask unusable = method.source()
                    .map(source -> excluded.crop(source, window).invert().add(unknown))
                    .orElse(unknown);
            int done = i;
            method.completer()
                    .complete(new InpaintingTask(
                            picture.read(frame, window),
                            unknown,
                            unusable,
                            share -> progress.accept((done + share) / regions.size())));
            picture.write(frame, window, hole);
        }
        return true;
    }

    private List<Rect> regionsOf(Mask holes, int surroundings) {
        if (method.source().isPresent() && !holes.isEmpty()) {
            return List.of(holes.extent()
                    .grow(surroundings)
                    .union(method.source().get().extent()));
        }
        return Regions.of(holes, surroundings + (1 << PixelLayout.MAX_CHROMA_SHIFT)).stream()
                .map(region -> region.grow(surroundings))
                .toList();
    }

    static BadInputException nothingToCopy() {
        return new BadInputException("the mask covers the whole picture, so there is nothing to fill it from; "
                + "if it marks what to keep, add " + Setting.INVERT_MASK);
    }
}
