package org.reweave;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.reweave.compute.Kernels;
import org.reweave.fault.BadInputException;
import org.reweave.fill.VideoFill;
import org.reweave.mask.Scout;
import org.reweave.media.Encoding;
import org.reweave.media.Reading;
import org.reweave.pipeline.Pipeline;
import org.reweave.pipeline.Place;
import org.reweave.pipeline.Source;
import org.reweave.view.Window;

/** A job that fills holes in frames, and records the result. Boxes and masks combine. */
public final class Restoration extends Job<Restoration> {
    private Feed feed;
    private Optional<Path> keyFile = Optional.empty();
    private final Recorder recorder = new Recorder();
    private final Holes holes = new Holes();
    private final Inventing inventing = new Inventing();
    private Optional<Preset> preset = Optional.empty();
    private Settings settings = Settings.NONE;
    private boolean shown;

    Restoration(Feed feed) {
        this.feed = feed;
    }

    /** Removes a rectangle. */
    public Restoration box(Box box) {
        holes.add(box);
        return this;
    }

    /** Removes what is painted in a picture, in a folder of pictures (one a frame), or in a video. */
    public Restoration mask(Path mask) {
        holes.add(mask);
        return this;
    }

    /** Makes the boxes and mask pictures follow their objects, each from its first frame on. */
    public Restoration track() {
        holes.track();
        return this;
    }

    /** Finds and removes fixed overlays. The {@link Listener} is told where each is. The scene must move. */
    public Restoration logos() {
        holes.add(Holes.Finder.LOGOS);
        return this;
    }

    /** Finds and removes burnt-in text in the lower third. */
    public Restoration captions() {
        holes.add(Holes.Finder.CAPTIONS);
        return this;
    }

    /** Finds and removes burnt-in text in an area. The box's time, if it has one, is not used. */
    public Restoration captions(Box area) {
        holes.findCaptionsIn(area);
        return this;
    }

    /** Removes whatever passes before a fixed camera. */
    public Restoration moving() {
        holes.add(Holes.Finder.MOVING);
        return this;
    }

    /** Removes all but what is marked and found. */
    public Restoration invertMask() {
        holes.invert();
        return this;
    }

    /** Widens what is removed. */
    public Restoration grow(int pixels) {
        holes.grow(Checks.inRange(pixels, 0, 1000, "the pixels to grow by"));
        return this;
    }

    /** Also writes each frame's mask, white where removed, without loss. */
    public Restoration masksOut(Path path) {
        recorder.masksOut = Optional.of(path);
        return this;
    }

    /** Gives the lookahead, the flow's lines, the method and the device, where they are not set by themselves. */
    public Restoration preset(Preset newPreset) {
        preset = Optional.of(newPreset);
        return this;
    }

    /** How many frames of the future the fill may use. Each costs a frame's memory and a frame's delay. */
    public Restoration lookahead(int frames) {
        settings = settings.withLookahead(frames);
        return this;
    }

    /** Motion is found on pictures that are halved until their short side has at most this many pixels. */
    public Restoration flowLines(int lines) {
        settings = settings.withFlowLines(lines);
        return this;
    }

    /** How pixels that were never seen are invented. */
    public Restoration method(Method newMethod) {
        settings = settings.with(newMethod);
        return this;
    }

    /** The side of the patches that are compared and copied: an odd number from 3 to 31. */
    public Restoration patch(int side) {
        inventing.patch(side);
        return this;
    }

    /** Lets invented pixels be copied only from what is painted in a picture. */
    public Restoration source(Path mask) {
        inventing.source(mask);
        return this;
    }

    /** Replaces the method's own order of filling. */
    public Restoration priority(FillOrder order) {
        inventing.order(order);
        return this;
    }

    /** Replaces the method's own norm. A job whose method cannot use it is refused. */
    public Restoration norm(Difference difference) {
        inventing.difference(difference);
        return this;
    }

    /** Where the kernels run. */
    public Restoration device(Device newDevice) {
        settings = settings.with(newDevice);
        return this;
    }

    /** The encoder, by its FFmpeg name or its codec's. The default is the input's codec, where the output holds it. */
    public Restoration codec(String name) {
        recorder.codec = Optional.of(name);
        return this;
    }

    /** The container, by its FFmpeg muxer name. The default follows from the output's extension. */
    public Restoration format(String name) {
        recorder.container = Optional.of(name);
        return this;
    }

    /** Encodes at a constant rate factor. Of this, {@link #bitrate} and {@link #lossless}, the last call counts. */
    public Restoration crf(double factor) {
        if (!(factor >= 0 && factor <= 63)) {
            throw new IllegalArgumentException("the CRF must be from 0 to 63");
        }
        recorder.quality = new Encoding.Quality.Crf(factor);
        return this;
    }

    /** Encodes at a mean bit rate. */
    public Restoration bitrate(long bitsPerSecond) {
        if (bitsPerSecond < 1000) {
            throw new IllegalArgumentException("the bit rate must be at least 1k, and is in bits a second");
        }
        recorder.quality = new Encoding.Quality.Bitrate(bitsPerSecond);
        return this;
    }

    /** Encodes so that every sample outside the holes is the input's. */
    public Restoration lossless() {
        recorder.quality = new Encoding.Quality.Lossless();
        return this;
    }

    /**
     * Writes numbered files of this length, each of which plays alone: {@code rec.mp4} gives {@code rec-0001.mp4} and
     * so on.
     */
    public Restoration segment(Duration length) {
        if (length.compareTo(Duration.ofMillis(100)) < 0) {
            throw new IllegalArgumentException("a segment must be at least 0.1 s long");
        }
        recorder.segment = Optional.of(length);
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
        feed = feed.withKey(file);
        keyFile = Optional.of(file);
        return this;
    }

    /** Records the input and the result side by side. */
    public Restoration compare() {
        recorder.compare = true;
        return this;
    }

    @Override
    void assemble(Run run, Reading reading, List<Place> places) {
        check(places);
        run.policy().protect(keyFile.stream().toList());
        run.checkEarly(feed.place(), places);
        Optional<Future<?>> rehearsal =
                feed.mayBeHurried() ? Optional.of(Rehearsal.begin(reading.threads())) : Optional.empty();
        Feed.Opened input = feed.open(reading);
        Optional<Viewing> viewing = shown ? Optional.of(new Viewing(input.source())) : Optional.empty();
        Pipeline pipeline = run.startFrom(viewing.map(Viewing::source).orElse(input.source()));
        run.policy().protect(input.files());
        Settings chosen = choose(input.source(), run);
        Kernels kernels = run.computeOn(chosen.device().orElseThrow(), reading.threads());
        input.rebuild().apply(kernels).ifPresent(pipeline::add);
        if (recorder.compare || shown) {
            pipeline.add(feed.keepBefore());
        }
        if (!holes.isEmpty() || shown) {
            int lookahead = chosen.lookahead().orElseThrow();
            Supplier<Scout> scouts = () -> lookahead > 0 ? feed.scout(input, reading, kernels) : Scout.none();
            holes.addStage(
                    pipeline,
                    new Holes.Means(
                            run, kernels, lookahead, scouts, input, reading.excerpt(), viewing.map(Viewing::sketch)));
            if (!places.isEmpty() || shown) {
                // A file that is recorded gives the same frames on every run, so its fill has no deadline.
                boolean hurried = input.source().isLive() || places.isEmpty();
                chosen.addFill(
                        pipeline, kernels, inventing, hurried ? VideoFill.Haste.LIVE : VideoFill.Haste.NONE, run);
            }
        }
        viewing.ifPresent(window -> window.addTo(pipeline, feed.place(), run));
        Optional<Duration> patience = Optional.of(reading.timeout()).filter(any -> places.size() == 1 && !shown);
        recorder.addTo(pipeline, run, places, input, reading.excerpt(), patience);
        rehearsal.ifPresent(Rehearsal::await);
    }

    private void check(List<Place> places) {
        if (places.isEmpty() && recorder.masksOut.isEmpty() && !shown) {
            throw new BadInputException("there is no output; name one with -o, or add --show");
        }
        holes.check();
        if (shown) {
            Window.requireDisplay();
        } else if (holes.isEmpty() && (feed.needsHoles() || recorder.masksOut.isPresent())) {
            throw new BadInputException("say what to remove, with --box, --mask, --logo auto, --captions or --moving");
        }
    }

    private Settings choose(Source source, Run run) {
        Preset usual = source.isLive() || shown ? Preset.LIVE : Preset.BALANCED;
        Settings chosen = settings.over(preset.orElse(usual).settings().scaledFor(source.format()));
        return source.isStill() || (holes.isEmpty() && !shown)
                ? chosen.withLookahead(0)
                : chosen.fitted(settings, source.format(), run::warn);
    }

    @Override
    Restoration self() {
        return this;
    }
}
