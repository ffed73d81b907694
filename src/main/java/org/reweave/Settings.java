package org.reweave;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import org.reweave.compute.Kernels;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;
import org.reweave.fault.Warnings;
import org.reweave.fill.FuturePropagation;
import org.reweave.fill.InpaintingMethod;
import org.reweave.fill.StillFill;
import org.reweave.fill.VideoFill;
import org.reweave.image.VideoFormat;
import org.reweave.motion.MotionStage;
import org.reweave.pipeline.Pipeline;

/** How a restoration fills. What is left empty comes from a preset. */
record Settings(
        Optional<Integer> lookahead, Optional<Integer> flowLines, Optional<Method> method, Optional<Device> device) {
    static final Settings NONE = new Settings(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());

    /** Past this many pixels, a preset's lookahead shrinks, so that its frames take no more memory. */
    private static final int FULL_LOOKAHEAD_PIXELS = 2048 * 1152;

    /** Beside its samples, a frame of the ring holds this many bytes a pixel: two masks, and the links of its holes. */
    private static final double MASK_BYTES = 2.5;

    /** The ring's frames that are not lookahead, and the share of the heap that the ring may take. */
    private static final int FRAMES_BESIDES = 18;

    private static final double RING_SHARE = 0.7;

    Settings withLookahead(int frames) {
        return new Settings(Optional.of(Checks.inRange(frames, 0, 500, "the lookahead")), flowLines, method, device);
    }

    Settings withFlowLines(int lines) {
        return new Settings(
                lookahead, Optional.of(Checks.inRange(lines, 100, 10_000, "the flow's lines")), method, device);
    }

    Settings with(Method newMethod) {
        return new Settings(lookahead, flowLines, Optional.of(newMethod), device);
    }

    Settings with(Device newDevice) {
        return new Settings(lookahead, flowLines, method, Optional.of(newDevice));
    }

    Settings over(Settings preset) {
        return new Settings(
                lookahead.or(preset::lookahead),
                flowLines.or(preset::flowLines),
                method.or(preset::method),
                device.or(preset::device));
    }

    Settings scaledFor(VideoFormat format) {
        double share =
                Math.min(1, (double) FULL_LOOKAHEAD_PIXELS / format.bounds().area());
        return new Settings(lookahead.map(frames -> (int) Math.ceil(frames * share)), flowLines, method, device);
    }

    /** Shortens a preset's lookahead to what fits in memory, and refuses one that was asked for and does not. */
    Settings fitted(Settings asked, VideoFormat format, Warnings warnings) {
        double frameBytes = format.frameBytes() + format.bounds().area() * MASK_BYTES;
        int most = (int) Math.max(
                0,
                Math.min(
                        Integer.MAX_VALUE,
                        RING_SHARE * Runtime.getRuntime().maxMemory() / frameBytes - FRAMES_BESIDES));
        int wanted = lookahead.orElseThrow();
        if (wanted <= most) {
            return this;
        }
        long needed = (long) Math.ceil((wanted + FRAMES_BESIDES) * frameBytes / RING_SHARE / (1 << 20));
        if (asked.lookahead.isPresent()) {
            throw new BadInputException(Setting.LOOKAHEAD.of(wanted) + " needs about " + needed + " MB; use " + most
                    + ", or set " + Setting.JVM_OPTION.of("-Xmx" + needed + "m"));
        }
        warnings.warn("memory is short, so the lookahead is " + most + " and not " + wanted + ", which needs about "
                + needed + " MB");
        return withLookahead(most);
    }

    static Settings bundled(String name) {
        Properties keys = new Properties();
        try (InputStream in =
                Objects.requireNonNull(Settings.class.getResourceAsStream("presets/" + name + ".properties"))) {
            keys.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return NONE.withLookahead(Integer.parseInt(keys.getProperty("lookahead")))
                .withFlowLines(Integer.parseInt(keys.getProperty("flow-lines")))
                .with(Method.valueOf(keys.getProperty("method").toUpperCase(Locale.ROOT)))
                .with(Device.parse(keys.getProperty("device")));
    }

    /** Adds the stages that fill the holes. Every setting must be there. */
    void addFill(Pipeline pipeline, Kernels kernels, Inventing inventing, VideoFill.Deadline deadline, Run run) {
        InpaintingMethod supply = inventing.supply(method.orElseThrow(), pipeline.source(), kernels, run);
        if (!method.orElseThrow().searchesOnDevice() && device.orElseThrow().namesOpenCl()) {
            run.warn("this method's search has no OpenCL version, and runs on the CPU");
        }
        VideoFormat format = pipeline.source().format();
        if (pipeline.source().isStill()) {
            pipeline.add(new StillFill(format, supply, run::advance));
            return;
        }
        int frames = lookahead.orElseThrow();
        pipeline.add(new MotionStage(
                format,
                kernels,
                frames > 0 ? MotionStage.Directions.BOTH : MotionStage.Directions.BACKWARD,
                flowLines.orElseThrow()));
        FuturePropagation foresight = new FuturePropagation(format, kernels, frames);
        pipeline.add(foresight).add(new VideoFill(format, kernels, supply, foresight, deadline, run::warn));
    }
}
