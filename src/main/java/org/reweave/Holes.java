package org.reweave;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.reweave.image.VideoFormat;
import org.reweave.mask.MaskStage;
import org.reweave.mask.PaintedMask;
import org.reweave.media.Input;
import org.reweave.pipeline.Pipeline;

/** What a restoration was told to remove. */
final class Holes {
    private final List<Box> boxes = new ArrayList<>();
    private final List<Path> masks = new ArrayList<>();
    private MaskStage.Shape shape = new MaskStage.Shape(false, 0);

    void add(Box box) {
        boxes.add(box);
    }

    void add(Path mask) {
        masks.add(mask);
    }

    void invert() {
        shape = new MaskStage.Shape(true, shape.grow());
    }

    void grow(int pixels) {
        shape = new MaskStage.Shape(shape.invert(), pixels);
    }

    boolean isEmpty() {
        return boxes.isEmpty() && masks.isEmpty();
    }

    void addStage(Pipeline pipeline, Run run) {
        VideoFormat format = pipeline.source().format();
        MaskStage stage = new MaskStage(shape, run::warn);
        pipeline.add(stage);
        boxes.forEach(box -> stage.add(box.on(format)));
        for (Path mask : masks) {
            Input input = Input.open(mask, 1, run::warn);
            run.policy().protect(input.files());
            stage.add(new PaintedMask(input, mask.toString(), format, run::warn));
        }
    }
}
