package org.reweave;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.reweave.image.TimeMark;
import org.reweave.io.Location;
import org.reweave.media.input.ReadOptions;
import org.reweave.media.output.Encoding;

/** A job that fills holes in frames, and records the result. Boxes and masks combine. */
public final class Restoration extends Selection<Restoration> {
    private final Plan plan;

    Restoration(Feed feed) {
        plan = new Plan(feed);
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
        plan.recorder.masksOut = Optional.of(path);
        return this;
    }

    /** Gives the lookahead, the flow's lines, the method and the device, where they are not set by themselves. */
    public Restoration preset(Preset newPreset) {
        plan.preset = Optional.of(newPreset);
        return this;
    }

    /** How many frames of the future the fill may use. Each costs a frame's memory and a frame's delay. */
    public Restoration lookahead(int frames) {
        plan.settings = plan.settings.withLookahead(frames);
        return this;
    }

    /** Motion is found on pictures that are halved until their short side has at most this many pixels. */
    public Restoration flowLines(int lines) {
        plan.settings = plan.settings.withFlowLines(lines);
        return this;
    }

    /** How pixels that were never seen are invented. */
    public Restoration method(Method newMethod) {
        plan.settings = plan.settings.with(newMethod);
        return this;
    }

    /** The side of the patches that are compared and copied: an odd number from 3 to 31. */
    public Restoration patch(int side) {
        plan.inventing.patch(side);
        return this;
    }

    /** Lets invented pixels be copied only from what is painted in a picture. */
    public Restoration source(Path mask) {
        plan.inventing.source(mask);
        return this;
    }

    /** Replaces the method's own order of filling. */
    public Restoration priority(FillOrder order) {
        plan.inventing.order(order);
        return this;
    }

    /** Replaces the method's own norm. A job whose method cannot use it is refused. */
    public Restoration norm(Difference difference) {
        plan.inventing.difference(difference);
        return this;
    }

    /** Where the kernels run. */
    public Restoration device(Device newDevice) {
        plan.settings = plan.settings.with(newDevice);
        return this;
    }

    /** The encoder, by its FFmpeg name or its codec's. The default is the input's codec, where the output holds it. */
    public Restoration codec(String name) {
        plan.recorder.codec = Optional.of(name);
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
        plan.recorder.encoderOptions.add(new Encoding.Option(key, requireNonNull(value)));
        return this;
    }

    /** The device of a VAAPI, Vulkan or Direct3D 12 encoder, such as {@code /dev/dri/renderD129} or {@code 1}. */
    public Restoration encoderDevice(String name) {
        plan.recorder.encoderDevice = Optional.of(name);
        return this;
    }

    /** The container, by its FFmpeg muxer name. The default follows from the output's extension. */
    public Restoration format(String name) {
        plan.recorder.container = Optional.of(name);
        return this;
    }

    /** Encodes at a constant rate factor. Of this, {@link #bitrate} and {@link #lossless}, the last call counts. */
    public Restoration crf(double factor) {
        if (!(factor >= 0 && factor <= 63)) {
            throw new IllegalArgumentException("the CRF must be from 0 to 63");
        }
        plan.recorder.quality = new Encoding.Quality.Crf(factor);
        return this;
    }

    /** Encodes at a mean bit rate. */
    public Restoration bitrate(long bitsPerSecond) {
        if (bitsPerSecond < 1000) {
            throw new IllegalArgumentException("the bit rate must be at least 1k, and is in bits a second");
        }
        plan.recorder.quality = new Encoding.Quality.Bitrate(bitsPerSecond);
        return this;
    }

    /** Encodes so that every sample outside the holes is the input's. */
    public Restoration lossless() {
        plan.recorder.quality = new Encoding.Quality.Lossless();
        return this;
    }

    /**
     * Writes numbered files of this length, each of which plays alone: {@code rec.mp4} gives {@code rec-0001.mp4} and
     * so on.
     */
    public Restoration segment(Duration length) {
        plan.recorder.segment(TimeMark.Seconds.of(length));
        return this;
    }

    /** The same for a length as {@link #from(String)} takes it. Frames count at the video's usual rate. */
    public Restoration segment(String length) {
        plan.recorder.segment(Times.mark(length));
        return this;
    }

    /**
     * Shows the result in a window, in which the user can paint what to remove. Closing it ends the job. On macOS, the
     * job must run on the first thread of a JVM that was started with {@code -XstartOnFirstThread}.
     */
    public Restoration show() {
        plan.shown = true;
        return this;
    }

    /** Opens a sparse stream with the key that it was sent with. */
    public Restoration keyFile(Path file) {
        plan.feed = plan.feed.withKey(file);
        return this;
    }

    /** Records the input and the result side by side. */
    public Restoration compare() {
        plan.recorder.compare = true;
        return this;
    }

    /**
     * Adds an output in memory. The receiver gets each frame in order, on a thread of the job's, and may keep it.
     * Frames that came from memory return in their packing, and all others as {@link Packing#RGB}. What the receiver
     * throws ends the job, and is thrown by {@link #run}.
     */
    public Restoration output(Consumer<RawFrame> receiver) {
        plan.recorder.receivers.add(receiver);
        return this;
    }

    @Override
    Holes holes() {
        return plan.holes;
    }

    @Override
    void assemble(Run run, ReadOptions reading, List<Location> places) {
        plan.assemble(run, reading, places);
    }

    @Override
    Restoration self() {
        return this;
    }
}
