package org.reweave.media.output;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.reweave.fault.Warnings;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.VideoFormat;
import org.reweave.io.Closers;
import org.reweave.io.OutputFile;
import org.reweave.media.NativeFrame;
import org.reweave.media.animation.Animation;
import org.reweave.media.animation.AnimationEncoder;
import org.reweave.media.animation.AnimationFrame;
import org.reweave.media.animation.ApngEncoder;
import org.reweave.media.animation.Delay;
import org.reweave.media.animation.GifEncoder;
import org.reweave.media.animation.Placement;
import org.reweave.media.input.AnimationCursor;
import org.reweave.media.input.AnimationProperties;
import org.reweave.media.input.InputProperties;
import org.reweave.media.input.PictureProperties;
import org.reweave.media.picture.Metadata;
import org.reweave.pipeline.Sink;
import org.reweave.pipeline.Slot;
import org.reweave.pipeline.View;

/** Writes a GIF or an APNG, with the input's delays, looping and metadata. A frame waits for the next one's time. */
final class AnimationWriter implements Sink {
    private final View view;
    private final Closers closers = new Closers();
    private final NativeFrame staged;
    private final NativeFrame converter;
    private final Optional<AnimationCursor> cursor;
    private final OutputFile file;
    private final AnimationFile frames;
    private final Frame held;
    private final Mask restored = new Mask();
    private Optional<Delay> storedDelay = Optional.empty();
    private Optional<Placement> placement = Optional.empty();
    private boolean holding;

    AnimationWriter(Output output, AnimationFormat format, View view, Recording recording) {
        this.view = view;
        held = new Frame(format.stored(view.format()));
        try {
            staged = new NativeFrame(view.format());
            closers.add(staged::close);
            converter = new NativeFrame(held.format());
            closers.add(converter::close);
            file = output.policy().open(output.location(), recording.writing());
            closers.add(file::close);
            frames = new AnimationFile(file, encoder(output, format, held.format(), inherit(output, recording)));
            closers.add(frames::close);
            cursor = recording.properties().flatMap(InputProperties::animation).map(AnimationCursor::new);
            cursor.ifPresent(own -> closers.add(own::close));
        } catch (RuntimeException e) {
            closers.close();
            throw e;
        }
    }

    /** What the input says of playback and of itself. Warns of what cannot be honoured. */
    private static Animation inherit(Output output, Recording recording) {
        Optional<InputProperties> properties = recording.properties();
        Warnings warnings = output.warnings();
        if (properties.filter(input -> input.tracks().size() > 1).isPresent()) {
            warnings.warn(output.location() + " holds only the pictures; the input's other tracks are left out");
        }
        if (!output.encoding().options().isEmpty()) {
            warnings.warn(
                    output.location() + " is not written by an FFmpeg encoder, so the codec options do not apply");
        }
        Optional<AnimationProperties> stored = properties.flatMap(InputProperties::animation);
        if (stored.isPresent()) {
            Animation animation = stored.get().animation();
            animation.metadata().damageReport(stored.get().file()).ifPresent(warnings::warn);
            return animation;
        }
        if (properties.filter(InputProperties::isAnimated).isPresent()) {
            warnings.warn("the input's looping and metadata can be read only from a GIF or APNG file; "
                    + output.location() + " loops for ever");
        }
        return Animation.endless(properties
                .flatMap(InputProperties::picture)
                .map(PictureProperties::metadata)
                .orElse(Metadata.NONE));
    }

    private static AnimationEncoder encoder(
            Output output, AnimationFormat format, VideoFormat stored, Animation input) {
        MetadataCarrier carrier = new MetadataCarrier(input.metadata().upright(), output);
        UnaryOperator<byte[]> addMetadata =
                header -> carrier.addTo(header, stored.layout().model(), stored.bounds());
        return switch (format) {
            case GIF ->
                new GifEncoder(
                        stored, input, addMetadata, loss -> output.warnings().warn(output.location() + " " + loss));
            case APNG -> new ApngEncoder(stored, input, addMetadata);
        };
    }

    @Override
    public void write(Slot slot) {
        Frame frame = view.of(slot);
        if (holding) {
            release(frame.time() - held.time());
        }
        converter.export(staged.load(frame), held);
        held.setTime(frame.time(), frame.duration());
        Optional<AnimationCursor.Original> original = cursor.flatMap(own -> own.at(frame.time()));
        storedDelay = original.map(own -> own.stored().delay());
        placement = Optional.empty();
        restored.reset(held.format().width(), held.format().height());
        // A comparison or a mask shows other pixels than the input's.
        if (frame.equals(slot.frame())) {
            restored.add(slot.hole());
            original.ifPresent(own -> markChanges(own.picture(), frame));
            original.ifPresent(own -> own.bare().forEachIndex(this::makeTransparent));
            // An excerpt's first frame does not lie on the canvas that the input's did.
            placement = original.filter(own -> holding || own.index() == 0)
                    .flatMap(own -> own.stored().placement());
        }
        holding = true;
    }

    /** A translucent overlay is taken off the pixels under it without making them part of the hole. */
    private void markChanges(Frame before, Frame after) {
        for (int p = 0; p < after.planeCount(); p++) {
            for (int y = 0; y < restored.height(); y++) {
                for (int x = 0; x < restored.width(); x++) {
                    if (before.plane(p).get(x, y) != after.plane(p).get(x, y)) {
                        restored.set(x, y, true);
                    }
                }
            }
        }
    }

    private void makeTransparent(int pixel) {
        held.plane(held.planeCount() - 1).set(pixel % restored.width(), pixel / restored.width(), 0);
    }

    private void release(long ticks) {
        Delay delay = storedDelay.orElseGet(
                () -> Delay.of(ticks, held.format().timing().tick()));
        frames.write(new AnimationFrame(held, restored, delay, placement));
    }

    @Override
    public void finish() {
        if (holding) {
            release(held.duration());
        }
        frames.finish();
    }

    @Override
    public void commit() {
        file.commit();
    }

    @Override
    public List<Path> commitAsPart() {
        return frames.isEmpty() ? List.of() : file.commitAsPart().stream().toList();
    }

    @Override
    public void abandon() {
        file.close();
    }

    @Override
    public void close() {
        closers.close();
    }
}
