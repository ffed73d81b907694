package org.reweave;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.reweave.exemplar.Completers;
import org.reweave.image.TimeMark;
import org.reweave.job.Checks;
import org.reweave.job.FillSpec;
import org.reweave.job.InputSpec;
import org.reweave.job.JobSpec;
import org.reweave.job.PackedFrame;
import org.reweave.job.RecordingSpec;
import org.reweave.job.SplitSpec;
import org.reweave.job.TimeSyntax;
import org.reweave.media.output.Encoding;
import org.reweave.media.piece.Part;

/** A job that fills holes in frames, and records the result. Boxes and masks combine. */
public final class Restoration extends Selection<Restoration> {
    private final List<Encoding.Option> encoderOptions = new ArrayList<>();
    private final List<Consumer<PackedFrame>> receivers = new ArrayList<>();
    private Supplier<InputSpec> input;
    private Optional<Preset> preset = Optional.empty();
    private OptionalInt lookahead = OptionalInt.empty();
    private OptionalInt horizon = OptionalInt.empty();
    private OptionalInt flowLines = OptionalInt.empty();
    private Optional<Method> method = Optional.empty();
    private Optional<Device> device = Optional.empty();
    private OptionalInt patch = OptionalInt.empty();
    private Optional<FillOrder> order = Optional.empty();
    private Optional<Difference> norm = Optional.empty();
    private Optional<Path> source = Optional.empty();
    private Optional<String> codec = Optional.empty();
    private Optional<String> container = Optional.empty();
    private Encoding.Quality quality = new Encoding.Quality.Transparent();
    private Optional<String> encoderDevice = Optional.empty();
    private Optional<TimeMark> segment = Optional.empty();
    private Optional<Path> masksOut = Optional.empty();
    private Optional<Effort> effort = Optional.empty();
    private Optional<Encode> encode = Optional.empty();
    private Optional<Part> part = Optional.empty();
    private boolean resume;
    private boolean compare;
    private boolean shown;

    /** The input is described anew for each run, since a collection of frames may have changed. */
    Restoration(Supplier<InputSpec> input) {
        this.input = input;
    }

    // Programs that are already compiled link to these with this return type.

    @Override
    public Restoration box(Box box) {
        return super.box(box);
    }

    @Override
    public Restoration mask(Path mask) {
        return super.mask(mask);
    }

    @Override
    public Restoration track() {
        return super.track();
    }

    @Override
    public Restoration logos() {
        return super.logos();
    }

    @Override
    public Restoration captions() {
        return super.captions();
    }

    @Override
    public Restoration captions(Box area) {
        return super.captions(area);
    }

    @Override
    public Restoration moving() {
        return super.moving();
    }

    @Override
    public Restoration invertMask() {
        return super.invertMask();
    }

    @Override
    public Restoration grow(int pixels) {
        return super.grow(pixels);
    }

    /** Also writes each frame's mask, white where removed, without loss. */
    public Restoration masksOut(Path path) {
        masksOut = Optional.of(path);
        return this;
    }

    /** Gives the lookahead, the flow's lines, the method, the device and the effort, unless they are set. */
    public Restoration preset(Preset newPreset) {
        preset = Optional.of(newPreset);
        return this;
    }

    /** How many frames of the future the fill may use. Each costs a frame's memory and a frame's delay. */
    public Restoration lookahead(int frames) {
        lookahead = OptionalInt.of(Checks.inRange(frames, 0, 500, "the lookahead"));
        return this;
    }

    /**
     * How many seconds ahead a file may be read a second time, for what stays hidden beyond the lookahead. With 0 it is
     * not.
     */
    public Restoration horizon(int seconds) {
        horizon = OptionalInt.of(Checks.inRange(seconds, 0, 3600, "the horizon's seconds"));
        return this;
    }

    /** Motion is found on pictures that are halved until their short side has at most this many pixels. */
    public Restoration flowLines(int lines) {
        flowLines = OptionalInt.of(Checks.inRange(lines, 100, 10_000, "the flow's lines"));
        return this;
    }

    /** The method of spatial inpainting, for pixels that no frame shows. */
    public Restoration method(Method newMethod) {
        method = Optional.of(newMethod);
        return this;
    }

    /** The side of the patches that are compared and copied: an odd number from 3 to 31. */
    public Restoration patch(int side) {
        if (Checks.inRange(side, 3, 31, "the patch's side") % 2 == 0) {
            throw new IllegalArgumentException("the patch's side must be odd, such as " + (side + 1));
        }
        patch = OptionalInt.of(side);
        return this;
    }

    /** Lets spatial inpainting copy only from what is painted in a picture. */
    public Restoration source(Path mask) {
        source = Optional.of(mask);
        return this;
    }

    /** Replaces the method's own order of filling. */
    public Restoration priority(FillOrder newOrder) {
        order = Optional.of(newOrder);
        return this;
    }

    /** Replaces the method's own norm. A job whose method cannot use it is refused. */
    public Restoration norm(Difference difference) {
        norm = Optional.of(difference);
        return this;
    }

    /** Where the kernels run. */
    public Restoration device(Device newDevice) {
        device = Optional.of(newDevice);
        return this;
    }

    /** The encoder, by its FFmpeg name or its codec's. The default is the input's codec, where the output holds it. */
    public Restoration codec(String name) {
        codec = Optional.of(name);
        return this;
    }

    /**
     * Sets one of the FFmpeg encoder's options, over reweave's own choice, for every output but the masks. A job whose
     * encoder does not take it is refused.
     */
    public Restoration encoderOption(String key, String value) {
        if (key.isBlank()) {
            throw new IllegalArgumentException("an encoder option needs a name, as in preset=slow");
        }
        encoderOptions.add(new Encoding.Option(key, requireNonNull(value)));
        return this;
    }

    /** The device of a VAAPI, Vulkan or Direct3D 12 encoder, such as {@code /dev/dri/renderD129} or {@code 1}. */
    public Restoration encoderDevice(String name) {
        encoderDevice = Optional.of(name);
        return this;
    }

    /** The container, by its FFmpeg muxer name. The default follows from the output's extension. */
    public Restoration format(String name) {
        container = Optional.of(name);
        return this;
    }

    /** Encodes at a constant rate factor. Of this, {@link #bitrate} and {@link #lossless}, the last call counts. */
    public Restoration crf(double factor) {
        if (!(factor >= 0 && factor <= 63)) {
            throw new IllegalArgumentException("the CRF must be from 0 to 63");
        }
        quality = new Encoding.Quality.Crf(factor);
        return this;
    }

    /** Encodes at a mean bit rate. */
    public Restoration bitrate(long bitsPerSecond) {
        if (bitsPerSecond < 1000) {
            throw new IllegalArgumentException("the bit rate must be at least 1k, and is in bits a second");
        }
        quality = new Encoding.Quality.Bitrate(bitsPerSecond);
        return this;
    }

    /** Encodes so that every sample outside the holes is the input's. */
    public Restoration lossless() {
        quality = new Encoding.Quality.Lossless();
        return this;
    }

    /** Replaces the preset's effort of encoding. */
    public Restoration effort(Effort newEffort) {
        effort = Optional.of(newEffort);
        return this;
    }

    /** By default, untouched frames are copied where that is safe, unless a codec or one of its settings is given. */
    public Restoration encode(Encode frames) {
        encode = Optional.of(frames);
        return this;
    }

    /** Makes only one of so many pieces of the output, counted from 1. {@link Reweave#join} puts them together. */
    public Restoration part(int number, int count) {
        part = Optional.of(new Part(number, count));
        return this;
    }

    /**
     * Keeps what is finished in a folder beside the output, and goes on from what an earlier run of the same job kept
     * there. If the input or the options have changed, the job is refused, or with {@link #overwrite} starts anew.
     */
    public Restoration resume() {
        resume = true;
        return this;
    }

    /**
     * Writes numbered files of this length, each of which plays alone: {@code rec.mp4} gives {@code rec-0001.mp4} and
     * so on.
     */
    public Restoration segment(Duration length) {
        segment = Optional.of(RecordingSpec.checkSegment(TimeMark.Seconds.of(length)));
        return this;
    }

    /** The same for a length as {@link #from(String)} takes it. Frames count at the video's usual rate. */
    public Restoration segment(String length) {
        segment = Optional.of(RecordingSpec.checkSegment(TimeSyntax.parse(length)));
        return this;
    }

    /**
     * Shows the result in a window, in which the user can paint what to remove. Closing it ends the job. On macOS, the
     * job must run on the first thread of a JVM that was started with {@code -XstartOnFirstThread}.
     */
    public Restoration show() {
        shown = true;
        return this;
    }

    /** Opens a sparse stream with the key that it was sent with. */
    public Restoration keyFile(Path file) {
        if (!(input() instanceof InputSpec.Sparse stream)) {
            throw new IllegalArgumentException("only a sparse stream has a key");
        }
        input = () -> new InputSpec.Sparse(stream.location(), stream.seed(), stream.filter(), Optional.of(file));
        return this;
    }

    /** Records the input and the result side by side. */
    public Restoration compare() {
        compare = true;
        return this;
    }

    /**
     * Adds an output in memory. The receiver gets each frame in order, on a thread of the job's, and may keep it.
     * Frames that came from memory return in their packing, and all others as {@link Packing#RGB}. What the receiver
     * throws ends the job, and is thrown by {@link #run}.
     */
    public Restoration output(Consumer<RawFrame> receiver) {
        receivers.add(frame -> receiver.accept(new RawFrame(frame)));
        return this;
    }

    @Override
    InputSpec input() {
        return input.get();
    }

    @Override
    JobSpec.Task task() {
        FillSpec fill = new FillSpec(
                preset.map(named -> named.name().toLowerCase(Locale.ROOT)),
                lookahead,
                horizon,
                flowLines,
                method.map(named -> FillSpec.Method.valueOf(named.name())),
                device.map(Device::spec),
                new Completers.Choices(patch, order.map(FillOrder::priority), norm.map(Difference::norm)),
                source);
        Encoding encoding = new Encoding(
                codec, container, quality, encoderOptions, encoderDevice, Encoding.Effort.HIGH, Encoding.Scope.ALL);
        RecordingSpec recording = new RecordingSpec(
                encoding,
                effort.map(named -> Encoding.Effort.valueOf(named.name())),
                encode.map(named -> Encoding.Scope.valueOf(named.name())),
                new SplitSpec(part, resume),
                segment,
                compare,
                masksOut,
                List.copyOf(receivers));
        return new JobSpec.Restore(selection(), fill, recording, shown);
    }

    @Override
    Restoration self() {
        return this;
    }
}
