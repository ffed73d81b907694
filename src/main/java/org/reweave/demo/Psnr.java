package org.reweave.demo;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import org.reweave.image.Frame;
import org.reweave.image.PixelLayout;
import org.reweave.image.Plane;
import org.reweave.media.input.Input;
import org.reweave.pipeline.Slot;

/** Peak signal-to-noise ratio over the samples of all planes of 8-bit video, averaged over frames. */
final class Psnr {
    /** The error of rounding to whole samples, which keeps a perfect frame's ratio finite. */
    private static final double LEAST_ERROR = 1.0 / 12;

    private Psnr() {}

    /** Of the result in a side-by-side video, under a mask video or else over whole frames. */
    static double ofRightHalf(Path comparison, Path truthFile, Optional<Path> maskFile) {
        try (Input result = open(comparison);
                Input truth = open(truthFile);
                Input masks = open(maskFile.orElse(truthFile))) {
            Slot restored = new Slot(result.format());
            Slot expected = new Slot(truth.format());
            Slot mask = new Slot(masks.format());
            DoubleSummaryStatistics decibels = new DoubleSummaryStatistics();
            while (result.read(restored) && truth.read(expected) && masks.read(mask)) {
                Optional<Plane> where = maskFile.map(file -> mask.frame().plane(0));
                decibels.accept(10
                        * Math.log10(255
                                * 255
                                / Math.max(LEAST_ERROR, meanSquareError(restored.frame(), expected.frame(), where))));
            }
            return decibels.getAverage();
        }
    }

    private static Input open(Path file) {
        return Input.open(file, ignored -> {});
    }

    private static double meanSquareError(Frame pair, Frame truth, Optional<Plane> where) {
        PixelLayout layout = truth.format().layout();
        long sum = 0;
        long count = 0;
        for (int p = 0; p < truth.planeCount(); p++) {
            Plane expected = truth.plane(p);
            for (int y = 0; y < expected.height(); y++) {
                for (int x = 0; x < expected.width(); x++) {
                    if (where.isEmpty() || where.get().get(x << layout.shiftX(p), y << layout.shiftY(p)) > 127) {
                        long error = (long) pair.plane(p).get(expected.width() + x, y) - expected.get(x, y);
                        sum += error * error;
                        count++;
                    }
                }
            }
        }
        return (double) sum / count;
    }
}
