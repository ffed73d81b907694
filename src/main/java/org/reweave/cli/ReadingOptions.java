package org.reweave.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Stack;
import org.reweave.Job;
import org.reweave.media.capture.CameraRequest;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** How to read the input. */
final class ReadingOptions {
    @Option(
            names = "--from",
            paramLabel = "TIME",
            order = 60,
            description = "Start at this time, such as 1:05.5, 100f or 00:01:05:12.")
    private Optional<String> from = Optional.empty();

    @Option(names = "--to", paramLabel = "TIME", order = 61, description = "End before this time.")
    private Optional<String> to = Optional.empty();

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            order = 62,
            description = "Give up on a source that is silent for so long (default: 30s; 0: never).")
    private Optional<Duration> timeout = Optional.empty();

    @Option(names = "--camera-size", paramLabel = "WxH", order = 63, description = "Ask a camera for this size.")
    private Optional<Values.Size> cameraSize = Optional.empty();

    @Option(names = "--camera-rate", paramLabel = "N", order = 64, description = "Ask a camera for N frames a second.")
    private Optional<Double> cameraRate = Optional.empty();

    @Option(
            names = "--microphone",
            paramLabel = "NAME",
            arity = "0..1",
            fallbackValue = CameraRequest.USUAL_MICROPHONE,
            preprocessor = NotTheCamera.class,
            order = 65,
            description = "Record sound beside a camera, from the usual microphone or a named one.")
    private Optional<String> microphone = Optional.empty();

    @Option(
            names = "--input-option",
            paramLabel = "K=V",
            order = 66,
            description = "An option for FFmpeg's protocol, demuxer or decoder. Repeatable.")
    private List<String> inputOptions = new ArrayList<>();

    @Option(
            names = "--strict-tls",
            order = 67,
            description = "Refuse a server with a bad certificate, rather than warn.")
    private boolean strictTls;

    @Option(
            names = "--ca-file",
            paramLabel = "FILE",
            order = 68,
            description = "Trust the certificate authorities in this file.")
    private Optional<Path> caFile = Optional.empty();

    /** In {@code --microphone camera:0}, the second word is the input. */
    static final class NotTheCamera implements IParameterPreprocessor {
        // picocli's own signature has the stack.
        @SuppressWarnings("JdkObsolete")
        @Override
        public boolean preprocess(Stack<String> rest, CommandSpec command, ArgSpec option, Map<String, Object> info) {
            if (!rest.isEmpty() && rest.peek().matches("(?i)camera:\\d+")) {
                rest.push(CameraRequest.USUAL_MICROPHONE);
            }
            return false;
        }
    }

    void applyTo(Job<?> job) {
        microphone.ifPresent(job::microphone);
        inputOptions.forEach(text -> Values.setting("--input-option", text, job::inputOption));
        caFile.ifPresent(job::caFile);
        if (strictTls) {
            job.strictTls();
        }
        from.ifPresent(job::from);
        to.ifPresent(job::to);
        timeout.ifPresent(job::timeout);
        cameraSize.ifPresent(size -> job.cameraSize(size.width(), size.height()));
        cameraRate.ifPresent(job::cameraRate);
    }
}
