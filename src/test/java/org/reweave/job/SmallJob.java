package org.reweave.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.reweave.compute.Kernels;
import org.reweave.compute.device.Devices;
import org.reweave.exemplar.Completer;
import org.reweave.exemplar.InpaintingTask;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Picture;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.pipeline.FrameWindow;
import org.reweave.pipeline.Pipeline;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.Source;
import org.reweave.pipeline.Stage;
import org.reweave.sparse.PatternKind;
import org.reweave.sparse.temporal.Quality;
import org.reweave.sparse.temporal.SparseClip;
import org.reweave.testing.Videos;

/** Work on frames in memory, to be done on one table of kernels and on another. */
@FunctionalInterface
public interface SmallJob {
    List<Frame> on(Kernels kernels);

    /** The box is painted over first. */
    static SmallJob removing(Rect box, List<Frame> truth, String preset) {
        return kernels -> {
            List<Frame> result = new ArrayList<>();
            try (Run run = Run.unseen()) {
                Pipeline pipeline = run.startFrom(new Frames(
                        truth.get(0).format(),
                        truth.size(),
                        truth.stream()
                                .map(frame -> Videos.covered(frame, box, 235))
                                .iterator()));
                FillWiring.addBoxRemoval(pipeline, box, preset, kernels, run);
                pipeline.add(new Copies(result)).run(frames -> {});
            } catch (InterruptedException e) {
                throw new AssertionError(e);
            }
            return result;
        };
    }

    static SmallJob receiving(double keep, List<Frame> truth, Quality quality) {
        SparseClip clip = SparseClip.of(truth, PatternKind.LATTICE, keep);
        return kernels -> clip.temporal(quality, quality == Quality.LIVE ? 0 : truth.size(), kernels);
    }

    /** The hole is painted over first. */
    static SmallJob completing(Rect hole, Frame truth, Function<Kernels, Completer> method) {
        return kernels -> {
            Frame frame = Videos.covered(truth, hole, 235);
            VideoFormat format = frame.format();
            Mask mask = new Mask(format.width(), format.height()).add(hole);
            Picture picture = new Picture(format.layout(), format.colour()).read(frame, format.bounds());
            method.apply(kernels).complete(new InpaintingTask(picture, mask));
            picture.write(frame, format.bounds(), mask);
            return List.of(frame);
        };
    }

    /** The largest error of any frame and plane in a rectangle, between two results. */
    static double difference(List<Frame> one, List<Frame> other, Rect pixels) {
        assertThat(one).hasSameSizeAs(other).isNotEmpty();
        return IntStream.range(0, one.size())
                .mapToObj(t -> IntStream.range(0, one.get(t).planeCount())
                        .mapToDouble(p -> Videos.error(one.get(t), other.get(t), p, pixels)))
                .flatMapToDouble(errors -> errors)
                .max()
                .orElseThrow();
    }

    default List<Frame> onCpu() {
        try (Kernels cpu = Devices.cpu(2)) {
            return on(cpu);
        }
    }

    record Frames(VideoFormat format, int count, Iterator<Frame> frames) implements Source {
        @Override
        public OptionalLong expectedFrames() {
            return OptionalLong.of(count);
        }

        @Override
        public boolean read(Slot slot) {
            if (!frames.hasNext()) {
                return false;
            }
            slot.frame().copyFrom(frames.next());
            return true;
        }
    }

    record Copies(List<Frame> frames) implements Stage {
        @Override
        public String name() {
            return "copy";
        }

        @Override
        public void process(FrameWindow window) {
            Frame copy = new Frame(window.current().frame().format());
            copy.copyFrom(window.current().frame());
            frames.add(copy);
        }
    }
}
