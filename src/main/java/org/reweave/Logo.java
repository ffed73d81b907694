package org.reweave;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.reweave.compute.Kernels;
import org.reweave.compute.device.Devices;
import org.reweave.fault.Dialect;
import org.reweave.mask.detect.TextDetector;
import org.reweave.mask.detect.TextDetectors;
import org.reweave.project.PhotoBatch;

/** A watermark that was learnt from pictures, to be removed from them and from others. Logos are immutable. */
public final class Logo {
    private final PhotoBatch.Mark mark;

    private Logo(PhotoBatch.Mark mark) {
        this.mark = mark;
    }

    /**
     * Finds what three or more pictures have in common, which may be nothing. Of a long list, it reads a sample.
     *
     * @param textModel another text detector than the bundled one
     * @param listener hears the warning if no text detector can run
     */
    public static List<Logo> learn(List<Path> pictures, Optional<Path> textModel, Listener listener)
            throws ReweaveException, InterruptedException {
        return ReweaveException.translating(Dialect.of(listener), () -> {
            Optional<TextDetector> detector = TextDetectors.load(
                    textModel, warning -> listener.warning(Dialect.of(listener).render(warning)));
            try (Kernels kernels = Devices.cpu(Runtime.getRuntime().availableProcessors())) {
                return PhotoBatch.learn(pictures, new PhotoBatch.Means(detector, kernels)).stream()
                        .map(Logo::new)
                        .toList();
            } finally {
                detector.ifPresent(TextDetector::close);
            }
        });
    }

    PhotoBatch.Mark mark() {
        return mark;
    }
}
