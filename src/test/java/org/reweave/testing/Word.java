package org.reweave.testing;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.reweave.image.ColourModel;
import org.reweave.image.ColourTags;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.Levels;
import org.reweave.image.Mask;
import org.reweave.image.PixelLayout;
import org.reweave.image.Plane;
import org.reweave.image.Rect;
import org.reweave.image.Timing;
import org.reweave.image.VideoFormat;

/**
 * Capitals in a font of straight strokes, drawn with smooth edges at any place and size, so that their truth is known.
 */
public record Word(String text, double x, double y, double height) {
    public static final int[] WHITE = {235, 128, 128};
    public static final int[] BLACK = {16, 128, 128};

    /** Each letter is lines through points of a grid that is 4 wide and 6 high, written as two digits. */
    private static final Map<Character, String> FONT = Map.ofEntries(
            Map.entry('A', "062046 1434"),
            Map.entry('D', "00062644422000"),
            Map.entry('E', "40000646 0333"),
            Map.entry('H', "0006 4046 0343"),
            Map.entry('K', "0006 400346"),
            Map.entry('L', "000646"),
            Map.entry('M', "0600234046"),
            Map.entry('N', "06004640"),
            Map.entry('O', "103041453616050110"),
            Map.entry('R', "06003041423303 2346"),
            Map.entry('S', "413010010213334445361605"),
            Map.entry('T', "0040 2026"),
            Map.entry('V', "002640"),
            Map.entry('1', "112026 1636"),
            Map.entry('4', "36300444"),
            Map.entry('7', "004016"),
            Map.entry(' ', ""));

    private static final double ADVANCE = 5.8;
    private static final double WEIGHT = 0.5;

    public Word at(double newX, double newY) {
        return new Word(text, newX, newY, height);
    }

    /** Around the letters. */
    public Rect box() {
        double unit = height / 6;
        return Rect.between((int) x, (int) y, (int) (x + unit * (ADVANCE * (text.length() - 1) + 4)), (int)
                        (y + height))
                .grow((int) Math.ceil(WEIGHT * unit) + 1);
    }

    /** How much of each pixel the letters cover, when they are widened by some pixels. */
    public FloatPlane coverage(Rect picture, double wider) {
        FloatPlane cover = new FloatPlane(picture.width(), picture.height());
        double unit = height / 6;
        for (int k = 0; k < text.length(); k++) {
            double left = x + k * ADVANCE * unit;
            for (String line : FONT.get(text.charAt(k)).split(" ")) {
                for (int i = 0; i + 4 <= line.length(); i += 2) {
                    double[] ends = new double[4];
                    for (int e = 0; e < ends.length; e++) {
                        ends[e] = (e % 2 == 0 ? left : y) + unit * (line.charAt(i + e) - '0');
                    }
                    stroke(cover, ends, WEIGHT * unit + wider);
                }
            }
        }
        return cover;
    }

    private static void stroke(FloatPlane cover, double[] ends, double radius) {
        double dx = ends[2] - ends[0];
        double dy = ends[3] - ends[1];
        Rect near = Rect.around((int) ends[0], (int) ends[1], (int) radius + 2)
                .union(Rect.around((int) ends[2], (int) ends[3], (int) radius + 2))
                .intersect(Rect.ofSize(cover.width(), cover.height()));
        for (int row = near.y(); row < near.bottom(); row++) {
            for (int column = near.x(); column < near.right(); column++) {
                double along = Math.max(
                        0, Math.min(1, ((column - ends[0]) * dx + (row - ends[1]) * dy) / (dx * dx + dy * dy)));
                double distance = Math.hypot(column - ends[0] - along * dx, row - ends[1] - along * dy);
                cover.set(column, row, (float) Math.max(cover.get(column, row), Math.min(1, radius + 0.5 - distance)));
            }
        }
    }

    /** The pixels that it visibly changes. */
    public Mask pixels(Rect picture, double wider) {
        return new Mask().above(coverage(picture, wider), 0.1f);
    }

    /** A copy of a YUV frame with the letters on it. */
    public Frame on(Frame frame, double opacity, int... colour) {
        return blend(frame, coverage(frame.format().bounds(), 0), opacity, colour);
    }

    /** In white, with a black outline. */
    public Frame outlinedOn(Frame frame) {
        return on(blend(frame, coverage(frame.format().bounds(), 1.5), 1, BLACK), 1, WHITE);
    }

    public static Frame blend(Frame frame, FloatPlane coverage, double opacity, int... colour) {
        Frame result = frame.crop(frame.format().bounds());
        PixelLayout layout = frame.format().layout();
        for (int p = 0; p < colour.length; p++) {
            Plane plane = result.plane(p);
            for (int row = 0; row < plane.height(); row++) {
                for (int column = 0; column < plane.width(); column++) {
                    float alpha = (float) opacity * coverage.cellMean(column, row, layout.shiftX(p), layout.shiftY(p));
                    plane.setWorking(column, row, Levels.mix(plane.getWorking(column, row), colour[p], alpha));
                }
            }
        }
        return result;
    }

    /** Its artwork: white, with the coverage as alpha. */
    public Path writeArtwork(Path file) {
        Word inCorner = at(height / 3, height / 3);
        Rect size = Rect.ofSize(inCorner.box().right() + 4, inCorner.box().bottom() + 4);
        PixelLayout rgba = new PixelLayout(ColourModel.RGB, 8, 0, 0, true);
        Frame picture = new Frame(VideoFormat.of(size.width(), size.height(), rgba, ColourTags.FULL, Timing.PICTURES));
        IntStream.range(0, 3).forEach(p -> picture.plane(p).fill(255));
        FloatPlane alpha = inCorner.coverage(size, 0);
        IntStream.range(0, size.area())
                .forEach(i -> picture.plane(3).setWorking(i % size.width(), i / size.width(), 255 * alpha.data()[i]));
        return Videos.write(file, List.of(picture));
    }
}
