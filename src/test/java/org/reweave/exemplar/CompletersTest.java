package org.reweave.exemplar;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.compute.Kernels;
import org.reweave.compute.device.Devices;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Picture;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.testing.Ground;
import org.reweave.testing.Videos;

@ParameterizedClass
@ValueSource(strings = {"criminisi", "kwok", "quick"})
record CompletersTest(String method) {
    private static final VideoFormat FORMAT = Ground.format(96, 80);
    private static final Rect HOLE = new Rect(34, 28, 28, 24);

    private Frame completed(Frame truth, Rect hole, float paint) {
        Frame frame = Videos.covered(truth, hole, paint);
        VideoFormat format = frame.format();
        Mask mask = new Mask(format.width(), format.height()).add(hole);
        Picture picture = new Picture(format.layout(), format.colour()).read(frame, format.bounds());
        try (Kernels kernels = Devices.cpu(2)) {
            Completer completer =
                    switch (method) {
                        case "kwok" -> Completers.kwok(kernels, 9);
                        case "quick" -> Completers.quick(kernels);
                        default -> Completers.criminisi(kernels, 9);
                    };
            completer.complete(picture, mask);
        }
        picture.write(frame, format.bounds(), mask);
        return frame;
    }

    @Test
    void shouldRestoreAPeriodicTexture() {
        Frame truth =
                Ground.draw(FORMAT, (x, y) -> 128 + 50 * Math.sin(x * Math.PI / 6) + 40 * Math.cos(y * Math.PI / 5));
        assertThat(Videos.error(completed(truth, HOLE, 0), truth, 0, HOLE)).isLessThan(1);
    }

    @Test
    void shouldContinueAStraightEdge() {
        Frame truth = Ground.draw(FORMAT, (x, y) -> y > 16 + x / 2 ? 200 : 60);
        assertThat(Videos.error(completed(truth, HOLE, 0), truth, 0, HOLE)).isLessThan(12);
    }

    @Test
    void shouldNeverReadTheHole() {
        Frame truth = new Ground(1).view(FORMAT, 0, 0);
        Videos.assertSame(List.of(completed(truth, HOLE, 0)), List.of(completed(truth, HOLE, 255)));
    }

    @ParameterizedTest
    @CsvSource({"96, 80, 0, 0, 20, 20", "96, 80, 2, 2, 92, 76", "6, 4, 2, 2, 2, 2", "40, 2, 10, 0, 6, 2"})
    void shouldFillAtEdgesAndWhereNoPatchFits(int width, int height, int x, int y, int across, int down) {
        Frame truth = Ground.draw(Ground.format(width, height), (column, row) -> 90);
        Videos.assertSame(List.of(completed(truth, new Rect(x, y, across, down), 255)), List.of(truth));
    }
}
