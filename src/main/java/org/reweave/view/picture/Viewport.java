package org.reweave.view.picture;

import java.util.OptionalDouble;
import org.reweave.image.Levels;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.mask.Stroke;
import org.reweave.view.window.Area;

/** Where a picture lies in the area that shows it. It fits that area until it is zoomed. */
public final class Viewport {
    /** In points for each pixel. */
    private static final float MOST_SCALE = 32;

    private final VideoFormat format;
    private Area area = Area.NONE;

    /** The points that a pixel's height takes, if the picture is zoomed. */
    private OptionalDouble zoomed = OptionalDouble.empty();

    /** The place of the picture that is in the area's middle. */
    private Stroke.Point middle;

    Viewport(VideoFormat format) {
        this.format = format;
        middle = new Stroke.Point(format.width() / 2f, format.height() / 2f);
    }

    void setArea(Area newArea) {
        area = newArea;
        centreOn(middle.x(), middle.y());
    }

    private float fittingScale() {
        return (float) Math.max(1e-4, Math.min(area.height(), area.width() / format.shape()) / format.height());
    }

    /** The points that a pixel's height takes. */
    public float scale() {
        return (float) zoomed.orElse(fittingScale());
    }

    private float scaleX() {
        return scale() * (float) format.pixelAspect().value();
    }

    public boolean fits() {
        return zoomed.isEmpty();
    }

    public void fit() {
        zoomed = OptionalDouble.empty();
    }

    /** About the area's middle. */
    public void zoom(float factor) {
        zoom(factor, area.middleX(), area.middleY());
    }

    /** Keeps what is at a place of the window there. A small picture can shrink to its own size. */
    void zoom(float factor, float x, float y) {
        Stroke.Point held = pointAt(x, y);
        float least = Math.min(fittingScale(), 0.5f);
        float wanted = Levels.clamp(scale() * factor, least, Math.max(fittingScale(), MOST_SCALE));
        zoomed = wanted == fittingScale() ? OptionalDouble.empty() : OptionalDouble.of(wanted);
        hold(held, x, y);
    }

    /** Pans so that a point of the picture is at a place of the window, as far as that keeps the area full. */
    void hold(Stroke.Point point, float x, float y) {
        centreOn(point.x() - (x - area.middleX()) / scaleX(), point.y() - (y - area.middleY()) / scale());
    }

    private void centreOn(float x, float y) {
        float halfWidth = Math.min(format.width(), area.width() / scaleX()) / 2;
        float halfHeight = Math.min(format.height(), area.height() / scale()) / 2;
        middle = new Stroke.Point(
                Levels.clamp(x, halfWidth, format.width() - halfWidth),
                Levels.clamp(y, halfHeight, format.height() - halfHeight));
    }

    public Stroke.Point pointAt(float x, float y) {
        return new Stroke.Point(
                middle.x() + (x - area.middleX()) / scaleX(), middle.y() + (y - area.middleY()) / scale());
    }

    float windowX(float pictureX) {
        return area.middleX() + (pictureX - middle.x()) * scaleX();
    }

    float windowY(float pictureY) {
        return area.middleY() + (pictureY - middle.y()) * scale();
    }

    public Area areaOf(Rect pixels) {
        return Area.between(
                windowX(pixels.x()), windowY(pixels.y()), windowX(pixels.right()), windowY(pixels.bottom()));
    }
}
