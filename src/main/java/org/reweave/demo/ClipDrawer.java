package org.reweave.demo;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.Picture;
import org.reweave.image.VideoFormat;
import org.reweave.io.OutputPolicy;
import org.reweave.mask.MaskView;
import org.reweave.media.output.Encoding;
import org.reweave.media.output.Output;
import org.reweave.media.output.Recording;
import org.reweave.pipeline.Attachment;
import org.reweave.pipeline.Pipeline;
import org.reweave.pipeline.Sink;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Source;
import org.reweave.pipeline.View;

/** The generator of {@code demo-videos/}: draws a clip's truth, the same with clutter, and the clutter's masks. */
public final class ClipDrawer implements Source {
    private static final Attachment<Frame> TRUTH = new Attachment<>(Frame.class, Frame::new);

    /** Compression smears clutter a little past its edge. */
    private static final int MASK_MARGIN = 2;

    private final Clip clip;
    private final Brush brush = new Brush();
    private final Picture clean = blank();
    private final Picture cluttered = blank();
    private final Mask clutter = new Mask(Clip.FORMAT.width(), Clip.FORMAT.height());
    private final Mask everything = new Mask().copyFrom(clutter).invert();
    private int number;

    private ClipDrawer(Clip clip) {
        this.clip = clip;
    }

    /** Writes the clip's three files into a folder, and returns them. */
    public static List<Path> draw(Clip clip, Path folder) throws InterruptedException {
        List<Path> files = Stream.of(clip.clutteredFile(), clip.truthFile(), clip.masksFile())
                .map(folder::resolve)
                .toList();
        Encoding video = new Encoding(Optional.of("h264"), Optional.empty(), new Encoding.Quality.Crf(16));
        try (Pipeline pipeline = new Pipeline(new ClipDrawer(clip))) {
            pipeline.add(sink(files.get(0), video, View.result(Clip.FORMAT)));
            pipeline.add(sink(files.get(1), video, View.of(Clip.FORMAT, slot -> slot.get(TRUTH))));
            pipeline.add(sink(files.get(2), Encoding.LOSSLESS, new MaskView(Clip.FORMAT)));
            pipeline.run(frames -> {});
        }
        return files;
    }

    private static Sink sink(Path file, Encoding encoding, View view) {
        return new Output(file, encoding, new OutputPolicy(OutputPolicy.Existing.REPLACE), ignored -> {})
                .open(view, Recording.PLAIN);
    }

    private static Picture blank() {
        return new Picture(Clip.FORMAT.layout(), Clip.FORMAT.colour())
                .reshape(Clip.FORMAT.width(), Clip.FORMAT.height());
    }

    @Override
    public VideoFormat format() {
        return Clip.FORMAT;
    }

    @Override
    public OptionalLong expectedFrames() {
        return OptionalLong.of(Clip.FRAMES);
    }

    @Override
    public boolean read(Slot slot) {
        if (number == Clip.FRAMES) {
            return false;
        }
        for (int y = 0; y < clutter.height(); y++) {
            for (int x = 0; x < clutter.width(); x++) {
                clip.paintWorld(brush, x, y, number);
                brush.store(clean, x, y);
                brush.resetCover();
                clip.paintClutter(brush, x, y, number);
                brush.store(cluttered, x, y);
                clutter.set(x, y, brush.cover() > 0);
            }
        }
        clean.write(slot.get(TRUTH), clutter.bounds(), everything);
        cluttered.write(slot.frame(), clutter.bounds(), everything);
        Morphology.grow(clutter, MASK_MARGIN, slot.hole());
        slot.get(TRUTH).setTime(number, 1);
        slot.frame().setTime(number++, 1);
        return true;
    }
}
