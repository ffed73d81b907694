package org.reweave.testing;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.reweave.image.ColourTags;
import org.reweave.image.FloatPlane;
import org.reweave.image.Frame;
import org.reweave.image.PixelLayout;
import org.reweave.image.Plane;
import org.reweave.image.Timing;
import org.reweave.image.VideoFormat;

/** An endless texture that can be sampled anywhere, so that any motion over it is known exactly. */
public final class Ground {
    private static final int WAVES = 24;

    private final double[][] waves = new double[WAVES][];

    public Ground(long seed) {
        Random random = new Random(seed);
        for (int i = 0; i < WAVES; i++) {
            double frequency = 0.05 * Math.pow(22, (double) i / WAVES);
            double angle = random.nextDouble(Math.PI);
            waves[i] = new double[] {frequency * Math.cos(angle), frequency * Math.sin(angle), random.nextDouble(7)};
        }
    }

    /** Around 128, with a standard deviation of about 28. */
    public float at(double x, double y) {
        double sum = 128;
        for (double[] wave : waves) {
            sum += 8 * Math.sin(wave[0] * x + wave[1] * y + wave[2]);
        }
        return (float) sum;
    }

    public FloatPlane plane(int width, int height, double left, double top) {
        FloatPlane plane = new FloatPlane(width, height);
        IntStream.range(0, plane.size()).forEach(i -> plane.data()[i] = at(i % width + left, i / width + top));
        return plane;
    }

    public static VideoFormat format(int width, int height) {
        return VideoFormat.of(width, height, PixelLayout.YUV420, ColourTags.UNTAGGED, Timing.PICTURES);
    }

    /** The view whose top left pixel is at a place on the ground. */
    public Frame view(VideoFormat format, double left, double top) {
        return draw(format, (x, y) -> at(x + left, y + top));
    }

    /** The views of a camera that moves by so many pixels a frame. */
    public List<Frame> pan(VideoFormat format, int frames, double dx, double dy) {
        return IntStream.range(0, frames)
                .mapToObj(i -> view(format, i * dx, i * dy))
                .toList();
    }

    /** A frame with the given luma, and chroma that follows it faintly. */
    public static Frame draw(VideoFormat format, DoubleBinaryOperator luma) {
        Frame frame = new Frame(format);
        for (int p = 0; p < frame.planeCount(); p++) {
            Plane plane = frame.plane(p);
            int cellWidth = 1 << format.layout().shiftX(p);
            int cellHeight = 1 << format.layout().shiftY(p);
            for (int y = 0; y < plane.height(); y++) {
                for (int x = 0; x < plane.width(); x++) {
                    double value = luma.applyAsDouble((x + 0.5) * cellWidth - 0.5, (y + 0.5) * cellHeight - 0.5);
                    plane.setWorking(
                            x, y, (float) (format.layout().isChroma(p) ? 128 + (value - 128) * (p - 1.5) / 2 : value));
                }
            }
        }
        return frame;
    }
}
