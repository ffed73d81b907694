package org.reweave.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.reweave.Effort;
import org.reweave.Encode;
import org.reweave.Restoration;
import picocli.CommandLine.Option;

/** How to encode. */
final class EncodingOptions {
    @Option(
            names = "--codec",
            paramLabel = "NAME",
            order = 50,
            description = "h264, hevc, vp9, av1, ffv1 or any FFmpeg encoder (default: the input's).")
    private Optional<String> codec = Optional.empty();

    @Option(
            names = "--crf",
            paramLabel = "N",
            order = 51,
            description = "Constant quality, such as 18 for h264; lower is better.")
    private Optional<Double> crf = Optional.empty();

    @Option(names = "--bitrate", paramLabel = "RATE", order = 52, description = "Mean bit rate, such as 5M.")
    private Optional<Values.BitRate> bitrate = Optional.empty();

    @Option(names = "--lossless", order = 53, description = "Keep every sample outside the hole as it was.")
    private boolean lossless;

    @Option(
            names = "--effort",
            paramLabel = "LEVEL",
            order = 53,
            description = "The encoder's: low, medium or high (default: the preset's; high with --crf).")
    private Optional<Effort> effort = Optional.empty();

    @Option(
            names = "--encode",
            paramLabel = "FRAMES",
            order = 53,
            description = "changed (copy the rest; the default where safe) or all.")
    private Optional<Encode> encode = Optional.empty();

    @Option(
            names = "--format",
            paramLabel = "NAME",
            order = 54,
            description = "An FFmpeg muxer name (default: by the extension).")
    private Optional<String> format = Optional.empty();

    @Option(
            names = "--encoder-option",
            paramLabel = "K=V",
            order = 57,
            description = "An option for FFmpeg's encoder, such as preset=slow. Repeatable.")
    private List<String> encoderOptions = new ArrayList<>();

    @Option(
            names = "--encoder-device",
            paramLabel = "NAME",
            order = 58,
            description = "The device of a VAAPI or Vulkan encoder (default: the first).")
    private Optional<String> encoderDevice = Optional.empty();

    void applyTo(Restoration job) {
        if (Stream.of(crf.isPresent(), bitrate.isPresent(), lossless)
                        .filter(given -> given)
                        .count()
                > 1) {
            throw new IllegalArgumentException("give only one of --crf, --bitrate and --lossless");
        }
        codec.ifPresent(job::codec);
        encoderOptions.forEach(text -> Values.setting("--encoder-option", text, job::encoderOption));
        encoderDevice.ifPresent(job::encoderDevice);
        crf.ifPresent(job::crf);
        bitrate.ifPresent(rate -> job.bitrate(rate.bitsPerSecond()));
        format.ifPresent(job::format);
        effort.ifPresent(job::effort);
        encode.ifPresent(job::encode);
        if (lossless) {
            job.lossless();
        }
    }
}
