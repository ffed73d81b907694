package org.example;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.reweave.Packing;
import org.reweave.RawFrame;
import org.reweave.Reweave;
import org.reweave.ReweaveException;

/** Draws a pan behind a white square, removes the square, and compares the result with what it hid. */
public final class RestoreFrames {
    private static final int WIDTH = 320;
    private static final int HEIGHT = 180;
    private static final int FRAMES = 30;

    private RestoreFrames() {}

    public static void main(String[] args) throws ReweaveException, InterruptedException {
        List<RawFrame> covered =
                IntStream.range(0, FRAMES).mapToObj(RestoreFrames::draw).toList();
        List<RawFrame> restored = new ArrayList<>();

        Reweave.remove(covered, 25).output(restored::add).run();

        byte[] middle = restored.get(FRAMES / 2).samples();
        double error = IntStream.range(0, middle.length)
                .filter(RestoreFrames::isCovered)
                .map(pixel -> Math.abs((middle[pixel] & 0xFF) - scene(pixel, FRAMES / 2)))
                .average()
                .orElseThrow();
        System.out.printf(
                "restored %d frames; the mean error under the square is %.1f of 255%n", restored.size(), error);
        if (error > 3) {
            throw new IllegalStateException("the square was not restored");
        }
    }

    private static RawFrame draw(int number) {
        byte[] samples = new byte[WIDTH * HEIGHT];
        byte[] mask = new byte[WIDTH * HEIGHT];
        for (int pixel = 0; pixel < samples.length; pixel++) {
            samples[pixel] = (byte) (isCovered(pixel) ? 255 : scene(pixel, number));
            mask[pixel] = (byte) (isCovered(pixel) ? 1 : 0);
        }
        return RawFrame.of(Packing.GREY, WIDTH, HEIGHT, samples).withMask(mask);
    }

    private static boolean isCovered(int pixel) {
        return Math.abs(pixel % WIDTH - WIDTH / 2) < 15 && Math.abs(pixel / WIDTH - HEIGHT / 2) < 15;
    }

    private static int scene(int pixel, int number) {
        int x = pixel % WIDTH + 3 * number;
        int y = pixel / WIDTH;
        return (int) (128 + 50 * Math.sin(x / 7.0) * Math.cos(y / 5.0) + 40 * Math.sin((x + 2 * y) / 23.0));
    }
}
