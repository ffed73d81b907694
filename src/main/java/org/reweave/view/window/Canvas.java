package org.reweave.view.window;

import static java.util.Objects.requireNonNull;
import static org.lwjgl.nanovg.NanoVG.NVG_ALIGN_BASELINE;
import static org.lwjgl.nanovg.NanoVG.NVG_ALIGN_LEFT;
import static org.lwjgl.nanovg.NanoVG.NVG_ROUND;
import static org.lwjgl.nanovg.NanoVG.nvgBeginFrame;
import static org.lwjgl.nanovg.NanoVG.nvgBeginPath;
import static org.lwjgl.nanovg.NanoVG.nvgCreateFontMem;
import static org.lwjgl.nanovg.NanoVG.nvgCreateImageRGBA;
import static org.lwjgl.nanovg.NanoVG.nvgDeleteImage;
import static org.lwjgl.nanovg.NanoVG.nvgEndFrame;
import static org.lwjgl.nanovg.NanoVG.nvgFill;
import static org.lwjgl.nanovg.NanoVG.nvgFillColor;
import static org.lwjgl.nanovg.NanoVG.nvgFillPaint;
import static org.lwjgl.nanovg.NanoVG.nvgFontFace;
import static org.lwjgl.nanovg.NanoVG.nvgFontSize;
import static org.lwjgl.nanovg.NanoVG.nvgImagePattern;
import static org.lwjgl.nanovg.NanoVG.nvgLineCap;
import static org.lwjgl.nanovg.NanoVG.nvgLineJoin;
import static org.lwjgl.nanovg.NanoVG.nvgLineTo;
import static org.lwjgl.nanovg.NanoVG.nvgMoveTo;
import static org.lwjgl.nanovg.NanoVG.nvgRGBAf;
import static org.lwjgl.nanovg.NanoVG.nvgRect;
import static org.lwjgl.nanovg.NanoVG.nvgRoundedRect;
import static org.lwjgl.nanovg.NanoVG.nvgScissor;
import static org.lwjgl.nanovg.NanoVG.nvgStroke;
import static org.lwjgl.nanovg.NanoVG.nvgStrokeColor;
import static org.lwjgl.nanovg.NanoVG.nvgStrokeWidth;
import static org.lwjgl.nanovg.NanoVG.nvgText;
import static org.lwjgl.nanovg.NanoVG.nvgTextAlign;
import static org.lwjgl.nanovg.NanoVG.nvgTextBounds;
import static org.lwjgl.nanovg.NanoVGGL3.NVG_ANTIALIAS;
import static org.lwjgl.nanovg.NanoVGGL3.NVG_STENCIL_STROKES;
import static org.lwjgl.nanovg.NanoVGGL3.nvgCreate;
import static org.lwjgl.nanovg.NanoVGGL3.nvgDelete;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.lwjgl.nanovg.NVGColor;
import org.lwjgl.nanovg.NVGPaint;
import org.reweave.fault.RunFailedException;
import org.reweave.image.Rect;
import org.reweave.image.RgbaImage;
import org.reweave.io.Resources;

/** Draws shapes, text and small images with NanoVG, in points. Between paintings it only measures. */
public final class Canvas {
    private static final String ELLIPSIS = "…";
    private static final float LINE_SPACING = 1.4f;

    private final long context = nvgCreate(NVG_ANTIALIAS | NVG_STENCIL_STROKES);
    private final NVGColor nativeColour = NVGColor.create();
    private final NVGPaint pattern = NVGPaint.create();

    /** NanoVG reads a font's bytes for as long as it lives. */
    private final List<ByteBuffer> fonts = new ArrayList<>();

    private final Map<RgbaImage, Integer> images = new HashMap<>();
    private final Set<RgbaImage> drawnImages = new HashSet<>();
    private Rect pixels = Rect.EMPTY;
    private float scale = 1;
    private Area clip = Area.NONE;
    private boolean painting;

    Canvas() {
        if (context == 0) {
            throw new RunFailedException("cannot draw in the window: NanoVG's shaders do not build");
        }
        for (TextStyle.Weight weight : TextStyle.Weight.values()) {
            fonts.add(direct(Resources.bytesOf("fonts/" + weight.file)));
            nvgCreateFontMem(context, weight.name(), fonts.get(weight.ordinal()), false);
        }
    }

    private static ByteBuffer direct(byte[] bytes) {
        return ByteBuffer.allocateDirect(bytes.length).put(bytes).flip();
    }

    void measure(Rect newPixels, float newScale, Consumer<Canvas> layout) {
        pixels = newPixels;
        scale = newScale;
        clip = bounds();
        nvgBeginFrame(context, bounds().width(), bounds().height(), scale);
        layout.accept(this);
    }

    void paint(Rect newPixels, float newScale, Consumer<Canvas> painter) {
        painting = true;
        drawnImages.clear();
        measure(newPixels, newScale, painter);
        nvgEndFrame(context);
        painting = false;
        for (RgbaImage image : List.copyOf(images.keySet())) {
            if (!drawnImages.contains(image)) {
                nvgDeleteImage(context, requireNonNull(images.remove(image)));
            }
        }
    }

    public boolean isPainting() {
        return painting;
    }

    public Area bounds() {
        return new Area(0, 0, pixels.width() / scale, pixels.height() / scale);
    }

    /** The pixels in a point. */
    public float scale() {
        return scale;
    }

    public Rect inPixels(Area area) {
        return Rect.between(
                Math.round(area.x() * scale),
                Math.round(area.y() * scale),
                Math.round(area.right() * scale),
                Math.round(area.bottom() * scale));
    }

    /** What drawing is confined to. */
    public Area clip() {
        return clip;
    }

    public void clipped(Area area, Runnable drawing) {
        Area outer = clip;
        setClip(outer.intersect(area));
        drawing.run();
        setClip(outer);
    }

    private void setClip(Area area) {
        clip = area;
        nvgScissor(context, area.x(), area.y(), area.width(), area.height());
    }

    public void fill(Area area, Colour colour) {
        fill(area, 0, colour);
    }

    /** With corners of a radius. */
    public void fill(Area area, float radius, Colour colour) {
        if (painting && area.width() > 0 && area.height() > 0) {
            nvgBeginPath(context);
            nvgRoundedRect(context, area.x(), area.y(), area.width(), area.height(), radius);
            fillPath(colour);
        }
    }

    /** A line just inside an area's edge. */
    public void outline(Area area, float radius, float width, Colour colour) {
        if (painting) {
            Area middle = area.inset(width / 2, width / 2);
            nvgBeginPath(context);
            nvgRoundedRect(context, middle.x(), middle.y(), middle.width(), middle.height(), radius);
            strokePath(width, colour);
        }
    }

    /** Through points that are given as x and y in turn, with round ends and corners. */
    public void line(float width, Colour colour, float... points) {
        if (painting) {
            trace(points);
            strokePath(width, colour);
        }
    }

    public void polygon(Colour colour, float... points) {
        if (painting) {
            trace(points);
            fillPath(colour);
        }
    }

    private void trace(float[] points) {
        nvgBeginPath(context);
        nvgMoveTo(context, points[0], points[1]);
        for (int i = 2; i < points.length; i += 2) {
            nvgLineTo(context, points[i], points[i + 1]);
        }
    }

    private void fillPath(Colour colour) {
        nvgFillColor(context, toNative(colour));
        nvgFill(context);
    }

    private void strokePath(float width, Colour colour) {
        nvgLineCap(context, NVG_ROUND);
        nvgLineJoin(context, NVG_ROUND);
        nvgStrokeWidth(context, width);
        nvgStrokeColor(context, toNative(colour));
        nvgStroke(context);
    }

    private NVGColor toNative(Colour colour) {
        return nvgRGBAf(colour.red(), colour.green(), colour.blue(), colour.alpha(), nativeColour);
    }

    public void image(RgbaImage image, Area area) {
        if (painting) {
            drawnImages.add(image);
            int texture = images.computeIfAbsent(
                    image, own -> nvgCreateImageRGBA(context, own.width(), own.height(), 0, direct(own.bytes())));
            nvgImagePattern(context, area.x(), area.y(), area.width(), area.height(), 0, texture, 1, pattern);
            nvgBeginPath(context);
            nvgRect(context, area.x(), area.y(), area.width(), area.height());
            nvgFillPaint(context, pattern);
            nvgFill(context);
        }
    }

    public float widthOf(String text, TextStyle style) {
        nvgFontFace(context, style.weight().name());
        nvgFontSize(context, style.size());
        nvgTextAlign(context, NVG_ALIGN_LEFT | NVG_ALIGN_BASELINE);
        return text.isEmpty() ? 0 : nvgTextBounds(context, 0, 0, text, (float[]) null);
    }

    /** One line, in the middle of an area's height. What does not fit gives way to an ellipsis. */
    public void text(String text, Area area, TextStyle style) {
        if (!painting || text.isEmpty()) {
            return;
        }
        String shown = widthOf(text, style) <= area.width() + 1
                ? text
                : text.substring(0, fitting(text, area.width() - widthOf(ELLIPSIS, style), style)) + ELLIPSIS;
        float spare = area.width() - widthOf(shown, style);
        // Inter's capitals are this share of its size in height.
        float baseline = area.middleY() + 0.727f * style.size() / 2;
        nvgFillColor(context, toNative(style.colour()));
        nvgText(context, onPixel(area.x() + spare * style.alignment().ordinal() / 2), onPixel(baseline), shown);
    }

    private float onPixel(float points) {
        return Math.round(points * scale) / scale;
    }

    /** How many of a text's first characters fit in a width. */
    public int fitting(String text, float width, TextStyle style) {
        int fits = 0;
        for (int most = text.length(); fits < most; ) {
            int middle = (fits + most + 1) / 2;
            if (widthOf(text.substring(0, middle), style) <= width) {
                fits = middle;
            } else {
                most = middle - 1;
            }
        }
        return fits > 0 && Character.isHighSurrogate(text.charAt(fits - 1)) ? fits - 1 : fits;
    }

    /** The height that {@link #paragraph} takes. */
    public float heightOf(String text, float width, TextStyle style) {
        return wrap(text, width, style).size() * Math.round(LINE_SPACING * style.size());
    }

    public void paragraph(String text, Area area, TextStyle style) {
        float height = Math.round(LINE_SPACING * style.size());
        List<String> lines = wrap(text, area.width(), style);
        for (int k = 0; k < lines.size(); k++) {
            text(lines.get(k), new Area(area.x(), area.y() + k * height, area.width(), height), style);
        }
    }

    private List<String> wrap(String text, float width, TextStyle style) {
        List<String> lines = new ArrayList<>();
        for (String rest = text.replaceAll("\\R", " "); !rest.isEmpty(); ) {
            int fits = Math.max(1, fitting(rest, width, style));
            int space = fits == rest.length() ? -1 : rest.lastIndexOf(' ', fits);
            int end = space > 0 ? space : fits;
            lines.add(rest.substring(0, end));
            rest = rest.substring(end).stripLeading();
        }
        return lines;
    }

    void close() {
        nvgDelete(context);
    }
}
