package org.reweave.media.animation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.reweave.image.Rect;
import org.reweave.media.animation.GifCanvas.Need;
import org.reweave.media.animation.Placement.Coverage;
import org.reweave.media.animation.Placement.Disposal;

/**
 * Chooses where each frame of a GIF lies and how it is disposed of, and follows what a player makes of that.
 *
 * <p>A composed frame can hold any number of colours, but each image adds at most 256. So frames from a GIF are placed
 * as the input's were: the canvas then stays the input's outside the hole, and no image needs a colour there that the
 * input's did not have.
 */
final class GifCompositor {
    /** Where the input's canvas is bare too, there is nothing left to remove. */
    private static final int BARE = GifPixel.TRANSPARENT | GifPixel.RESTORED;

    private final Rect bounds;
    private GifCanvas canvas;
    private GifCanvas next;
    private boolean started;
    private int inexactFrames;

    GifCompositor(Rect bounds) {
        this.bounds = bounds;
        canvas = new GifCanvas(bounds);
        next = new GifCanvas(bounds);
    }

    /** The frames so far in which some of the input's pixels could not keep their colour. */
    int inexactFrames() {
        return inexactFrames;
    }

    /** Only disposal makes a pixel transparent again, so the following frame must be known; the last follows itself. */
    GifImage compose(int[] target, Optional<Placement> stored, int[] following) {
        if (!started && stored.isPresent()) {
            canvas.fill(bounds, BARE);
        }
        GifImage image = paint(target, stored.map(own -> like(own, target)).orElseGet(() -> around(target)));
        boolean exact = showsExactly(target);
        dispose(image.placement(), stored);
        Rect stuck = next.extent(at -> !GifPixel.isOpaque(following[at])
                && (stored.isPresent() ? isDue(next, at, following) : GifPixel.isOpaque(next.shown(at))));
        if (!stuck.isEmpty()) {
            image = paint(target, bothWays(image.placement().rect().union(stuck), Disposal.BACKGROUND));
            exact = showsExactly(target);
            dispose(image.placement(), stored);
        }
        inexactFrames += exact ? 0 : 1;
        GifCanvas spare = canvas;
        canvas = next;
        next = spare;
        started = true;
        return image;
    }

    /**
     * The placements that follow the input's, best first. Its coverage is followed too, since that decides in some
     * players whether a bare canvas is transparent or has the background colour.
     */
    private List<Placement> like(Placement stored, int[] target) {
        if (!started) {
            return List.of(stored);
        }
        Rect needed = stored.rect().union(canvas.extent(at -> isDue(canvas, at, target)));
        // To clear more than the input did would cost colours that no later image has room for.
        Rect wanted = stored.disposal() == Disposal.BACKGROUND ? needed : needed.union(changes(target));
        List<Placement> placements = new ArrayList<>();
        for (Rect rect : List.of(wanted, needed)) {
            if (rect.equals(stored.rect())) {
                placements.add(stored);
            }
            placements.addAll(bothWays(rect, stored.disposal()));
        }
        return placements.stream().distinct().toList();
    }

    private List<Placement> around(int[] target) {
        Rect changes = started ? changes(target) : bounds;
        return bothWays(changes.isEmpty() ? Rect.ofSize(1, 1) : changes, Disposal.KEEP);
    }

    private static List<Placement> bothWays(Rect rect, Disposal disposal) {
        return List.of(
                new Placement(rect, disposal, Coverage.TRANSPARENT_INDEX),
                new Placement(rect, disposal, Coverage.OPAQUE));
    }

    private Rect changes(int[] target) {
        return canvas.extent(at -> canvas.need(at, target[at]) != Need.NOTHING);
    }

    private static boolean isDue(GifCanvas on, int at, int[] target) {
        Need need = on.need(at, target[at]);
        return need == Need.COVER || need == Need.EXACT_COLOUR;
    }

    /** In the first placement that keeps the input's pixels, or else in the first. */
    private GifImage paint(int[] target, List<Placement> placements) {
        GifPainter first = new GifPainter(canvas, target, placements.get(0));
        GifPainter chosen = first.isExact()
                ? first
                : placements.stream()
                        .skip(1)
                        .map(placement -> new GifPainter(canvas, target, placement))
                        .filter(GifPainter::isExact)
                        .findFirst()
                        .orElse(first);
        return chosen.paint(next);
    }

    private boolean showsExactly(int[] target) {
        return next.extent(at -> !GifPixel.isRestored(target[at]) && next.shown(at) != target[at])
                .isEmpty();
    }

    private void dispose(Placement placement, Optional<Placement> stored) {
        if (placement.disposal() == Disposal.PREVIOUS) {
            next.copyFrom(canvas);
        } else if (placement.disposal() == Disposal.BACKGROUND) {
            next.fill(placement.rect(), GifPixel.TRANSPARENT);
            stored.filter(own -> own.disposal() == Disposal.BACKGROUND).ifPresent(own -> next.fill(own.rect(), BARE));
        }
    }
}
