package org.reweave.demo;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.reweave.Packing;
import org.reweave.RawFrame;
import org.reweave.Reweave;
import org.reweave.ReweaveException;
import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;
import org.reweave.image.Picture;
import org.reweave.image.VideoFormat;

/**
 * The benchmark's clip, at any size: a camera sways over the demo's town, a balloon drifts before it, and the sensor
 * adds noise. The layers are drawn once, since drawing each frame as {@link ClipDrawer} does would take an hour at 4K.
 */
public final class PanningClip {
    private static final double RATE = 30;

    // In the town's own units, of which a frame is this high at every size.
    private static final int VIEW_HEIGHT = 450;
    private static final int SWAY = 180;
    private static final int BALLOON = 150;

    private final VideoFormat format;
    private final float scale;
    private final FloatPlane[] town;
    private final FloatPlane[] balloon;

    @FunctionalInterface
    private interface Drawing {
        void paint(Brush brush, double x, double y);
    }

    private PanningClip(int width, int height) {
        format = Clip.FORMAT.withSize(width, height);
        scale = (float) height / VIEW_HEIGHT;
        town = layer(width / scale + 2 * SWAY, VIEW_HEIGHT + 20, Scenery::town);
        balloon =
                layer(BALLOON, BALLOON, (brush, x, y) -> Clutter.balloon(brush, x - BALLOON / 2.0, y - BALLOON / 2.0));
    }

    /** Takes an even width and height, the number of frames, and the file to write. */
    public static void main(String[] args) throws ReweaveException, InterruptedException {
        PanningClip clip = new PanningClip(Integer.parseInt(args[0]), Integer.parseInt(args[1]));
        Reweave.remove(IntStream.range(0, Integer.parseInt(args[2])).mapToObj(clip::frame)::iterator, RATE)
                .lookahead(0)
                .codec("h264")
                .crf(16)
                .output(Path.of(args[3]))
                .run();
    }

    /** Y, U, V, and how much each pixel covers. */
    private FloatPlane[] layer(float width, float height, Drawing drawing) {
        Picture picture =
                new Picture(format.layout(), format.colour()).reshape((int) (width * scale), (int) (height * scale));
        FloatPlane cover = new FloatPlane(picture.width(), picture.height());
        Brush brush = new Brush();
        for (int y = 0; y < cover.height(); y++) {
            for (int x = 0; x < cover.width(); x++) {
                brush.resetCover();
                drawing.paint(brush, x / scale, y / scale);
                brush.store(picture, x, y);
                cover.set(x, y, (float) brush.cover());
            }
        }
        return new FloatPlane[] {picture.channels()[0], picture.channels()[1], picture.channels()[2], cover};
    }

    private RawFrame frame(int number) {
        float left = (float) (scale * SWAY * (1 + Math.sin(number / 60.0)));
        float top = (float) (scale * 10 * (1 + Math.sin(number / 17.0)));
        float balloonLeft = scale * (2.3f * number % 1000 - BALLOON);
        SplittableRandom noise = new SplittableRandom(number);
        ByteBuffer samples = ByteBuffer.allocate(format.width() * format.height() * 3 / 2);
        for (int p = 0; p < 3; p++) {
            int step = p == 0 ? 1 : 2;
            for (int y = 0; y < format.height(); y += step) {
                for (int x = 0; x < format.width(); x += step) {
                    float value = town[p].between(x + left, y + top);
                    float cover = balloon[3].between(x - balloonLeft, y);
                    if (cover > 0) {
                        value = Levels.mix(value, balloon[p].between(x - balloonLeft, y), cover);
                    }
                    samples.put((byte) Levels.clamp(value + noise.nextFloat(-1, 2), 0, 255));
                }
            }
        }
        return RawFrame.of(Packing.YUV420, format.width(), format.height(), samples.array());
    }
}
