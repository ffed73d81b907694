package org.reweave.media.output;

import java.nio.file.Path;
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
import org.reweave.media.Ffmpeg;
import org.reweave.media.PixelFormats;
import org.reweave.media.input.InputProperties;
import org.reweave.media.input.PictureProperties;
import org.reweave.pipeline.Sink;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.View;

/** Writes each frame as a picture file: numbered from 1, or under one name if there is one frame. */
final class PictureWriter implements Sink {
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
        numbered.ifPresent(name -> name.existingFiles().forEach(output.policy()::check));
        encoder = new EncoderChoice(
                        wasLossless ? output.preferringLossless() : output, container, view.format(), Recording.PLAIN)
                .open();
        try {
            numbered.ifPresent(name -> Folders.make(name.folder()));
            current = output.policy().open(numbered.map(name -> name.file(1)).orElse(path));
        } catch (RuntimeException e) {
            encoder.close();
            throw e;
        }
        files.add(current);
    }

    @Override
    public void write(Slot slot) {
        encoder.encode(view.of(slot), slot.frame().time(), this::save);
    }

    private void save(AVPacket packet) {
        if (written > 0) {
            NumberedName name = numbered.orElseThrow(() -> new BadInputException(
                    path + " can hold one picture, but there are more; number them, as in frames/%04d.png"));
            current = output.policy().open(name.file(written + 1));
            files.add(current);
        }
        byte[] bytes = Ffmpeg.bytesOf(packet);
        current.write(properties.map(input -> withMetadata(bytes, input)).orElse(bytes));
        written++;
        if (live) {
            files.remove().commit();
        }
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
