package org.reweave.javacv;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.Buffer;
import java.nio.ByteBuffer;
import org.bytedeco.javacv.Frame;
import org.reweave.Box;

/** A pan behind a white square, drawn again and again into one frame with padded rows, as a grabber would. */
final class Pan {
    /** FFmpeg's grabber pads this width so far that BGR claims four channels. */
    static final int WIDTH = 130;

    static final int HEIGHT = 72;
    static final Box BOX = Box.of(56, 28, 16, 16);

    private final Frame frame = new Frame();
    private final ByteBuffer bytes;

    Pan(int channels) {
        frame.imageWidth = WIDTH;
        frame.imageHeight = HEIGHT;
        frame.imageDepth = Frame.DEPTH_UBYTE;
        frame.imageChannels = channels;
        frame.imageStride = WIDTH * channels + 13;
        // The last row has no padding, as in a part of an OpenCV matrix.
        bytes = ByteBuffer.allocate(frame.imageStride * HEIGHT - 13);
        frame.image = new Buffer[] {bytes};
    }

    /** The buffer's position is left at its end. */
    Frame draw(int number) {
        bytes.clear();
        while (bytes.hasRemaining()) {
            int y = bytes.position() / frame.imageStride;
            int x = bytes.position() % frame.imageStride / frame.imageChannels;
            int channel = bytes.position() % frame.imageStride % frame.imageChannels;
            bytes.put((byte) (x >= WIDTH || isCovered(x, y) ? 255 : truth(x, y, channel, number)));
        }
        frame.timestamp = 40_000L * number;
        return frame;
    }

    private static boolean isCovered(int x, int y) {
        return x >= 56 && x < 72 && y >= 28 && y < 44;
    }

    private static int truth(int x, int y, int channel, int number) {
        int u = x + 3 * number;
        return (int)
                (85 + 25 * channel + 40 * Math.sin(u / 7.0) * Math.cos(y / 5.0) + 30 * Math.sin((u + 2 * y) / 23.0));
    }

    /** Colours are exact outside the square and close within it. The channel of alpha, if any, is as it was drawn. */
    static void assertRestored(Frame result, int number, int channels, int alpha) {
        assertThat(new int[] {result.imageWidth, result.imageHeight}).containsExactly(WIDTH, HEIGHT);
        ByteBuffer samples = (ByteBuffer) result.image[0];
        int changed = 0;
        double error = 0;
        for (int i = 0; i < WIDTH * HEIGHT * channels; i++) {
            int channel = i % channels;
            int x = i / channels % WIDTH;
            int y = i / channels / WIDTH;
            int value = samples.get(y * result.imageStride + x * channels + channel) & 0xFF;
            if (isCovered(x, y) && channel != alpha) {
                error += Math.abs(value - truth(x, y, channel, number));
            } else if (value != (isCovered(x, y) ? 255 : truth(x, y, channel, number))) {
                changed++;
            }
        }
        assertThat(changed).as("samples changed in frame " + number).isZero();
        assertThat(error / (16 * 16 * Math.min(channels, 3)))
                .as("error in frame " + number)
                .isLessThan(3);
    }
}
