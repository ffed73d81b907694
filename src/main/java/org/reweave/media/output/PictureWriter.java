package org.reweave.media.output;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.reweave.fault.BadInputException;
import org.reweave.image.Orientation;
import org.reweave.image.Rect;
import org.reweave.io.Commits;
import org.reweave.io.FileName;
import org.reweave.io.Folders;
import org.reweave.io.NumberedName;
import org.reweave.io.OutputFile;
import org.reweave.io.OutputPolicy;
import org.reweave.media.Ffmpeg;
import org.reweave.media.PixelFormats;
import org.reweave.media.input.InputProperties;
import org.reweave.media.input.PictureProperties;
import org.reweave.pipeline.Sink;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.View;

/** Writes each frame as a picture file: numbered from 1, or under one name if there is one frame. */
final class PictureWriter implements Sink {
    /** Pictures need no key frames, so their steps are short. */
    private static final int STEP_FRAMES = 32;

    private final Output output;
    private final Path path;
    private final boolean live;
    private final View view;
    private final Optional<NumberedName> numbered;
    private final Optional<PictureProperties> properties;
    private final Encoder encoder;
    private final Queue<OutputFile> files = new ConcurrentLinkedQueue<>();
    private OutputFile current;
    private long written;

    /** Present if each picture gets its name at once, and a later run can go on from them. */
    private final Optional<PieceRequest.Steps> steps;

    private final OutputPolicy policy;
    private final Queue<Double> unsaved = new ArrayDeque<>();
    private final long first;
    private PieceRequest.Step step = new PieceRequest.Step(0, 0);

    PictureWriter(Output output, Container container, View upright, Recording recording) {
        this.output = output;
        path = output.location().file().orElseThrow();
        properties = recording.properties().flatMap(InputProperties::picture);
        live = recording.isLive();
        int codec = container.usualCodec(output.location());
        view = StoredView.of(
                upright, properties.map(input -> input.storedIn(codec)).orElse(Orientation.UPRIGHT));
        boolean wasLossless = properties
                .filter(input -> input.lossless() && input.codec() == codec)
                .isPresent();
        numbered = NumberedName.of(output.location());
        steps = recording.piece().flatMap(PieceRequest::steps);
        policy = steps.isPresent() ? output.policy().replacing() : output.policy();
        first = steps.stream()
                .flatMap(done -> done.kept().stream())
                .mapToLong(PieceRequest.Step::frames)
                .sum();
        written = first;
        numbered.ifPresent(name -> name.existingFiles().forEach(policy::check));
        encoder = new EncoderChoice(
                        wasLossless ? output.preferringLossless() : output, container, view.format(), Recording.PLAIN)
                .open();
        try {
            numbered.ifPresent(name -> Folders.make(name.folder()));
            current = open(numbered.map(name -> name.file(first + 1)).orElse(path));
        } catch (RuntimeException e) {
            encoder.close();
            throw e;
        }
        files.add(current);
    }

    private OutputFile open(Path file) {
        return steps.map(done -> policy.open(file, done.folder())).orElseGet(() -> policy.open(file));
    }

    @Override
    public void write(Slot slot) {
        unsaved.add(slot.frame().seconds());
        encoder.encode(view.of(slot), slot.frame().time(), this::save);
    }

    private void save(AVPacket packet) {
        if (written > first) {
            NumberedName name = numbered.orElseThrow(() -> new BadInputException(
                    path + " can hold one picture, but there are more; number them, as in frames/%04d.png"));
            current = open(name.file(written + 1));
            files.add(current);
        }
        byte[] bytes = Ffmpeg.bytesOf(packet);
        current.write(properties.map(input -> withMetadata(bytes, input)).orElse(bytes));
        written++;
        double seconds = unsaved.remove();
        if (live || steps.isPresent()) {
            files.remove().commit();
        }
        steps.ifPresent(done -> count(seconds, done));
    }

    private void count(double seconds, PieceRequest.Steps done) {
        if (step.frames() == STEP_FRAMES) {
            done.add(step);
            step = new PieceRequest.Step(seconds, 0);
        }
        step = new PieceRequest.Step(step.frames() == 0 ? seconds : step.from(), step.frames() + 1);
    }

    private byte[] withMetadata(byte[] file, PictureProperties input) {
        AVCodecContext context = encoder.context();
        return new MetadataCarrier(input.metadataIn(context.codec_id()), output)
                .addTo(
                        file,
                        PixelFormats.layoutOf(context.pix_fmt()).model(),
                        Rect.ofSize(context.width(), context.height()));
    }

    @Override
    public void finish() {
        encoder.flush(this::save);
    }

    @Override
    public void commit() {
        Commits.all(files, OutputFile::commit);
        steps.ifPresent(PieceRequest.Steps::discard);
        int stale = numbered.map(name -> name.existingFiles().size() - (int) written)
                .orElse(0);
        if (stale > 0) {
            output.warnings().warn(stale + " older pictures also match " + path + ", and were left as they were");
        }
    }

    @Override
    public List<Path> commitAsPart() {
        files.forEach(OutputFile::commitAsPart);
        return List.of(FileName.tagged(path, OutputFile.PARTIAL));
    }

    @Override
    public void abandon() {
        files.forEach(OutputFile::close);
    }

    @Override
    public void close() {
        abandon();
        encoder.close();
    }
}
