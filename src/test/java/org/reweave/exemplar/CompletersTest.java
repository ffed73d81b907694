package org.reweave.exemplar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.compute.Kernels;
import org.reweave.compute.Norm;
import org.reweave.compute.device.Devices;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Picture;
import org.reweave.image.Plane;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.testing.Ground;
import org.reweave.testing.Videos;

@ParameterizedClass
@ValueSource(
        strings = {
            "criminisi",
            "kwok",
            "koochari",
            "anupam",
            "dahmen",
            "dahmen-l1",
            "pradhan",
            "patchmatch",
            "careful",
            "quick"
        })
record CompletersTest(String method) {
    private static final VideoFormat FORMAT = Ground.format(96, 80);
    private static final Rect HOLE = new Rect(34, 28, 28, 24);

    private Frame completed(Frame truth, Rect hole, float paint) {
        Frame frame = Videos.covered(truth, hole, paint);
        VideoFormat format = frame.format();
        Mask mask = new Mask(format.width(), format.height()).add(hole);
        Picture picture = new Picture(format.layout(), format.colour()).read(frame, format.bounds());
        try (Kernels kernels = Devices.cpu(2)) {
            completer(kernels).complete(new InpaintingTask(picture, mask));
        }
        picture.write(frame, format.bounds(), mask);
        return frame;
    }

    private Completer completer(Kernels kernels) {
        Completers all = new Completers(
                kernels,
                new Completers.Choices(
                        OptionalInt.empty(),
                        Optional.of(Priority.anupam()).filter(any -> method.equals("anupam")),
                        Optional.of(Norm.ABSOLUTE).filter(any -> method.endsWith("l1"))));
        return switch (method) {
            case "criminisi" -> all.criminisi();
            case "kwok" -> all.kwok();
            case "koochari", "anupam" -> all.koochari();
            case "dahmen", "dahmen-l1" -> all.dahmen();
            case "pradhan" -> all.pradhan();
            case "patchmatch" -> all.patchMatch();
            case "careful" -> all.autoForPictures();
            default -> all.autoForVideo();
        };
    }

    @Test
    void shouldContinueAnEllipse() {
        // Roughly the pixels by which a place lies outside. Patches are not turned, so a larger ellipse lends its arcs.
        DoubleBinaryOperator outside = (x, y) ->
                20 * Math.min(Math.hypot((x - 80) / 44, (y - 60) / 18), Math.hypot((x - 75.5) / 50, (y - 104.3) / 20))
                        - 20;
        Frame truth = Ground.draw(Ground.format(160, 200), (x, y) -> 130 - 70 * Math.tanh(outside.applyAsDouble(x, y)));
        Rect hole = new Rect(94, 36, 20, 22);

        Plane result = completed(truth, hole, 0).plane(0);

        new Mask(160, 200)
                .add(hole)
                .forEachRun((y, from, to) -> IntStream.range(from, to)
                        .filter(x -> Math.abs(outside.applyAsDouble(x, y)) > 3.5)
                        .forEach(x -> assertThat(result.get(x, y))
                                .as("%s at %d, %d", method, x, y)
                                .isCloseTo(truth.plane(0).get(x, y), within(30))));
    }

    @Test
    void shouldCopyOnlyFromWhereItMay() {
        Frame frame = Ground.draw(FORMAT, (x, y) -> x < 24 ? 128 + (x + y) % 2 * 60 : 150);
        Mask hole = new Mask(96, 80).add(HOLE);
        Picture picture = new Picture(FORMAT.layout(), FORMAT.colour()).read(frame, FORMAT.bounds());
        try (Kernels kernels = Devices.cpu(1)) {
            completer(kernels)
                    .complete(new InpaintingTask(
                            picture, hole, new Mask(96, 80).add(new Rect(24, 0, 72, 80)), share -> {}));
        }
        double roughness = IntStream.range(HOLE.x(), HOLE.right() - 1)
                .mapToDouble(x -> Math.abs(picture.channels()[0].get(x, 40) - picture.channels()[0].get(x + 1, 40)))
                .average()
                .orElseThrow();
        assertThat(roughness).isGreaterThan(20);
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
