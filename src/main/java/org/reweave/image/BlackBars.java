package org.reweave.image;

import java.util.List;
import java.util.function.IntPredicate;

/** The black bars around a letterboxed picture are no part of the scene: neither may be propagated into the other. */
public final class BlackBars {
    /** A bar's samples lie within this many levels of black, but for the share of them that a codec has smeared. */
    private static final float NEARLY_BLACK = 5;

    private static final float SMEARED = 0.03f;

    /** Thinner bars, in pixels, do no harm. */
    private static final int THINNEST = 4;

    /** At least this share of a bar's row lies outside the hole. */
    private static final float LEAST_SEEN = 0.15f;

    /** Every so many samples of a row are tested. */
    private static final int STEP = 4;

    /** A hole this near a bar, in pixels, would take it for its boundary. */
    private static final int NEAR = 6;

    /** In pixels: how much of such a bar is masked, which is more than the fill copies from. */
    private static final int REACH = 52;

    private BlackBars() {}

    /** The frame without the bars that a hole lies on or near. A frame that is all black has none. */
    public static Rect sceneOf(Frame frame, Mask hole) {
        return hole.isEmpty()
                ? hole.bounds()
                : withoutBarsIn(frame, hole, hole.extent().grow(NEAR));
    }

    /** The frame without any of its bars. */
    public static Rect wholeSceneOf(Frame frame, Mask hole) {
        return withoutBarsIn(frame, hole, hole.bounds());
    }

    private static Rect withoutBarsIn(Frame frame, Mask hole, Rect reach) {
        Rect all = hole.bounds();
        int width = all.width();
        int height = all.height();
        int left = depth(width, reach.x(), k -> isBlack(frame, hole, new Rect(k, 0, 1, height)));
        int top = depth(height, reach.y(), k -> isBlack(frame, hole, new Rect(0, k, width, 1)));
        int right =
                depth(width, width - reach.right(), k -> isBlack(frame, hole, new Rect(width - 1 - k, 0, 1, height)));
        int bottom = depth(
                height, height - reach.bottom(), k -> isBlack(frame, hole, new Rect(0, height - 1 - k, width, 1)));
        return Rect.between(left, top, width - right, height - bottom);
    }

    /** The lines of a side's bar, or 0 unless it is deeper than the gap. One line tells that of nearly every side. */
    private static int depth(int lines, int gap, IntPredicate isBlack) {
        if (2 * gap >= lines || !isBlack.test(Math.max(0, gap))) {
            return 0;
        }
        int depth = 0;
        while (2 * depth < lines && isBlack.test(depth)) {
            depth++;
        }
        return depth > gap && depth >= THINNEST && 2 * depth < lines ? depth : 0;
    }

    private static boolean isBlack(Frame frame, Mask hole, Rect line) {
        VideoFormat format = frame.format();
        int planes = format.layout().model() == ColourModel.RGB ? 3 : 1;
        int tested = (line.area() + STEP - 1) / STEP;
        int seen = 0;
        int bright = 0;
        for (int k = 0; k < line.area() && bright <= SMEARED * tested; k += STEP) {
            int x = line.x() + k % line.width();
            int y = line.y() + k / line.width();
            for (int p = 0; p < planes && !hole.get(x, y); p++) {
                bright += frame.plane(p).getWorking(x, y) > format.black(p) + NEARLY_BLACK ? 1 : 0;
            }
            // A transparent margin is no bar, whatever colour its pixels have.
            if (format.layout().alpha() && !hole.get(x, y)) {
                bright +=
                        frame.plane(frame.planeCount() - 1).getWorking(x, y) < Plane.WORKING_MAX - NEARLY_BLACK ? 1 : 0;
            }
            seen += hole.get(x, y) ? 0 : 1;
        }
        return bright <= SMEARED * tested && seen >= LEAST_SEEN * tested;
    }

    /** The hole itself if the scene is the whole frame, and else {@code into}, set to it and the bars near it. */
    public static Mask withBarsNear(Mask hole, Rect scene, Mask into) {
        if (scene.equals(hole.bounds())) {
            return hole;
        }
        into.copyFrom(hole);
        for (Rect region : Regions.of(hole, REACH)) {
            if (region.grow(NEAR).overlaps(scene)) {
                barsAround(scene, hole.bounds()).stream()
                        .filter(region.grow(NEAR)::overlaps)
                        .forEach(bar -> into.add(region.grow(REACH).intersect(bar)));
            }
        }
        return into;
    }

    /** The part of a hole that lies in the scene. */
    public static Mask withoutBars(Mask hole, Rect scene) {
        return scene.equals(hole.bounds())
                ? hole
                : new Mask(hole.width(), hole.height()).add(scene).retain(hole);
    }

    /** The four rectangles between the scene and the frame's edge. Most are empty. */
    public static List<Rect> barsAround(Rect scene, Rect all) {
        return List.of(
                Rect.between(0, 0, all.width(), scene.y()),
                Rect.between(0, scene.bottom(), all.width(), all.height()),
                Rect.between(0, 0, scene.x(), all.height()),
                Rect.between(scene.right(), 0, all.width(), all.height()));
    }

    /** Paints what a hole covers of the bars black. */
    public static void restore(Frame frame, Mask hole, Rect scene) {
        VideoFormat format = frame.format();
        for (Rect bar : barsAround(scene, hole.bounds())) {
            hole.forEachRun(bar.y(), bar.bottom(), (y, from, to) -> {
                Rect run = new Rect(from, y, to - from, 1).intersect(bar);
                for (int p = 0; p < frame.planeCount() && !run.isEmpty(); p++) {
                    frame.plane(p).view(frame.inPlane(p, run)).fill(format.black(p));
                }
            });
        }
    }
}
