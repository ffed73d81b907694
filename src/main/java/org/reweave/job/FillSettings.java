package org.reweave.job;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Properties;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;
import org.reweave.fault.Warnings;
import org.reweave.image.VideoFormat;
import org.reweave.io.Resources;
import org.reweave.media.output.Encoding;
import org.reweave.pipeline.Source;
import org.reweave.sparse.temporal.Quality;

/**
 * The settings that a run fills with: its own, over its preset's, within the memory that there is.
 *
 * @param horizon in seconds
 * @param rebuilding for a sparse stream. It follows the lookahead as it was asked for, whatever memory the fill has.
 */
record FillSettings(
        int lookahead,
        int horizon,
        int flowLines,
        FillSpec.Method method,
        DeviceSpec device,
        Encoding.Effort effort,
        Quality rebuilding) {
    /** Past this many pixels, a preset's lookahead shrinks, so that its frames take no more memory. */
    private static final int FULL_LOOKAHEAD_PIXELS = 2048 * 1152;

    /**
     * Beside its samples, a frame of the ring holds this many bytes a pixel: four masks, and the flow in its holes.
     */
    private static final double MASK_BYTES = 4.5;

    /** The ring's frames that are not lookahead, and the share of the heap that the ring may take. */
    private static final int FRAMES_BESIDES = 18;

    private static final double RING_SHARE = 0.7;

    /** For a source, with the live preset or the balanced one unless the job names one. */
    static FillSettings of(FillSpec fill, boolean live, Source source, boolean masked, Warnings warnings) {
        FillSettings settings = asAsked(fill, live);
        return settings.withLookahead(
                source.isStill() || !masked ? 0 : settings.lookaheadFor(source.format(), fill.lookahead(), warnings));
    }

    /** Before the source's size is known. */
    static FillSettings asAsked(FillSpec fill, boolean live) {
        return ofPreset(fill.preset().orElse(live ? "live" : "balanced")).under(fill);
    }

    static FillSettings ofPreset(String name) {
        Properties keys = new Properties();
        try {
            keys.load(new StringReader(Resources.textOf("presets/" + name + ".properties")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        int lookahead = Integer.parseInt(keys.getProperty("lookahead"));
        return new FillSettings(
                lookahead,
                Integer.parseInt(keys.getProperty("horizon")),
                Integer.parseInt(keys.getProperty("flow-lines")),
                FillSpec.Method.valueOf(keys.getProperty("method").toUpperCase(Locale.ROOT)),
                DeviceSpec.parse(keys.getProperty("device")),
                Encoding.Effort.valueOf(keys.getProperty("effort").toUpperCase(Locale.ROOT)),
                Quality.ofLookahead(lookahead));
    }

    /** This preset's settings where the job has none. */
    FillSettings under(FillSpec job) {
        return new FillSettings(
                lookahead,
                job.horizon().orElse(horizon),
                job.flowLines().orElse(flowLines),
                job.method().orElse(method),
                job.device().orElse(device),
                effort,
                Quality.ofLookahead(job.lookahead().orElse(lookahead)));
    }

    FillSettings withLookahead(int frames) {
        return new FillSettings(frames, horizon, flowLines, method, device, effort, rebuilding);
    }

    /** Shortens the preset's lookahead to what fits in memory, and refuses one that was asked for and does not. */
    int lookaheadFor(VideoFormat format, OptionalInt asked, Warnings warnings) {
        double share =
                Math.min(1, (double) FULL_LOOKAHEAD_PIXELS / format.bounds().area());
        int wanted = asked.orElse((int) Math.ceil(lookahead * share));
        int most = mostLookahead(format);
        if (wanted <= most) {
            return wanted;
        }
        long needed = (long) Math.ceil((wanted + FRAMES_BESIDES) * frameBytes(format) / RING_SHARE / (1 << 20));
        if (asked.isPresent()) {
            throw new BadInputException(Setting.LOOKAHEAD.of(wanted) + " needs about " + needed + " MB; use " + most
                    + ", or set " + Setting.JVM_OPTION.of("-Xmx" + needed + "m"));
        }
        warnings.warn("memory is short, so the lookahead is " + most + " and not " + wanted + ", which needs about "
                + needed + " MB");
        return most;
    }

    /** For the search for shadows, which looks as far ahead as the fill does if the ring has room for both. */
    static int secondLookahead(VideoFormat format, int first, Warnings warnings) {
        int spare = Math.max(0, mostLookahead(format) - first);
        if (spare < first) {
            warnings.warn("memory is short, so shadows are sought " + spare + " frames ahead and not " + first);
        }
        return Math.min(first, spare);
    }

    private static int mostLookahead(VideoFormat format) {
        return (int) Math.max(0, RING_SHARE * Runtime.getRuntime().maxMemory() / frameBytes(format) - FRAMES_BESIDES);
    }

    private static double frameBytes(VideoFormat format) {
        return format.frameBytes() + format.bounds().area() * MASK_BYTES;
    }
}
