package org.reweave.project;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.reweave.image.ColourTags;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Picture;
import org.reweave.image.PixelLayout;
import org.reweave.image.Plane;
import org.reweave.image.Rect;
import org.reweave.image.RgbReader;
import org.reweave.image.Thumbnails;
import org.reweave.image.Timing;
import org.reweave.image.ToneCurve;
import org.reweave.image.VideoFormat;

/** A grid of small frames, each with one overlay outlined and numbered. Any thread may add to it. */
public final class ContactSheet {
    public static final int MOST_TILES = 400;

    /** A tile's long side in pixels, on a sheet of at most so many and on a fuller one. */
    private static final int LARGE = 480;

    private static final int FEW = 24;
    private static final int SMALL = 240;
    private static final int GUTTER = 4;
    private static final int STROKE = 2;

    private static final float[] REMOVED = {255, 40, 200};
    private static final float[] DOUBTFUL = {255, 210, 0};
    private static final float[] BLACK = {0, 0, 0};

    /** The ten digits on a grid of 3×5, as one octal figure for each row. */
    private static final String[] DIGITS = {
        "75557", "26227", "71747", "71717", "55711", "74717", "74757", "71111", "75757", "75717"
    };

    private static final int DOT = 4;

    private final VideoFormat video;
    private final VideoFormat tile;
    private final Map<Integer, Frame> tiles = new TreeMap<>();

    /** The count, which may be a guess, sets the tiles' size. */
    public ContactSheet(VideoFormat video, int count) {
        this.video = video;
        double width = video.width() * video.pixelAspect().value();
        double scale = (count <= FEW ? LARGE : SMALL) / Math.max(width, video.height());
        tile = format((int) Math.max(1, scale * width), (int) Math.max(1, scale * video.height()));
    }

    private static VideoFormat format(int width, int height) {
        return VideoFormat.of(width, height, PixelLayout.RGB, ColourTags.FULL, Timing.PICTURES);
    }

    /** Past {@link #MOST_TILES}, nothing is added. */
    public synchronized void add(int number, Frame frame, Rect box, boolean removed) {
        if (tiles.size() >= MOST_TILES) {
            return;
        }
        Frame small = thumbnail(frame);
        Rect outline = Rect.between(
                        box.x() * tile.width() / video.width(),
                        box.y() * tile.height() / video.height(),
                        box.right() * tile.width() / video.width() + 1,
                        box.bottom() * tile.height() / video.height() + 1)
                .grow(STROKE + 1)
                .intersect(tile.bounds());
        float[] colour = removed ? REMOVED : DOUBTFUL;
        Mask border = new Mask(tile.width(), tile.height()).add(outline);
        paint(small, border.remove(new Mask(tile.width(), tile.height()).add(outline.grow(-STROKE))), colour);
        label(small, String.valueOf(number), outline, colour);
        tiles.put(number, small);
    }

    private Frame thumbnail(Frame frame) {
        Picture picture = Thumbnails.of(frame, video.bounds(), tile.width(), tile.height());
        RgbReader reader = new RgbReader(picture);
        ToneCurve curve = ToneCurve.of(video.colour());
        Frame small = new Frame(tile);
        float[] rgb = new float[3];
        for (int i = 0; i < tile.bounds().area(); i++) {
            reader.read(i, rgb);
            for (int c = 0; c < rgb.length; c++) {
                small.plane(c).setWorking(i % tile.width(), i / tile.width(), 255 * curve.apply(rgb[c]));
            }
        }
        return small;
    }

    /** Above the outline, or below it if there is no room. */
    private void label(Frame small, String number, Rect outline, float[] colour) {
        int width = (4 * number.length() + 1) * DOT;
        int height = 7 * DOT;
        int left = Math.max(0, Math.min(outline.x(), tile.width() - width));
        int top = outline.y() >= height ? outline.y() - height : Math.min(outline.bottom(), tile.height() - height);
        paint(small, new Mask(tile.width(), tile.height()).add(new Rect(left, top, width, height)), colour);
        Mask dots = new Mask(tile.width(), tile.height());
        for (int k = 0; k < number.length(); k++) {
            String rows = DIGITS[number.charAt(k) - '0'];
            for (int cell = 0; cell < 3 * rows.length(); cell++) {
                if (((rows.charAt(cell / 3) - '0') & (4 >> (cell % 3))) != 0) {
                    dots.add(new Rect(left + (4 * k + 1 + cell % 3) * DOT, top + (1 + cell / 3) * DOT, DOT, DOT));
                }
            }
        }
        paint(small, dots, BLACK);
    }

    private static void paint(Frame frame, Mask pixels, float[] colour) {
        for (int c = 0; c < colour.length; c++) {
            Plane plane = frame.plane(c);
            float level = colour[c];
            pixels.forEachRun(
                    (y, from, to) -> plane.view(new Rect(from, y, to - from, 1)).fill(level));
        }
    }

    /** Black, if nothing was added. */
    public synchronized Frame picture() {
        int columns = (int) Math.ceil(Math.sqrt(Math.max(1, tiles.size())));
        int rows = (Math.max(1, tiles.size()) + columns - 1) / columns;
        int across = tile.width() + GUTTER;
        int down = tile.height() + GUTTER;
        Frame sheet = new Frame(format(columns * across + GUTTER, rows * down + GUTTER));
        int k = 0;
        for (Frame small : tiles.values()) {
            Rect place = tile.bounds().shift(GUTTER + k % columns * across, GUTTER + k / columns * down);
            IntStream.range(0, 3).forEach(c -> sheet.plane(c).view(place).copyFrom(small.plane(c)));
            k++;
        }
        return sheet;
    }
}
