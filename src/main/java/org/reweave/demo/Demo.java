package org.reweave.demo;

import java.nio.file.Path;
import java.util.Optional;
import org.reweave.Job;
import org.reweave.Reweave;
import org.reweave.ReweaveException;
import org.reweave.io.Folders;

/** Restores one bundled clip both ways through the public API, and measures the videos that it writes. */
public final class Demo {
    private static final long SEED = 7;

    private final Clip clip;
    private final Path folder;
    private final Path inputs;
    private final Runner runner;

    /** Runs a job, showing its progress as the caller sees fit. */
    @FunctionalInterface
    public interface Runner {
        void run(Job<?> job) throws ReweaveException, InterruptedException;
    }

    /** A before-and-after video, and the PSNR of its right half. */
    public record Result(Path video, String what, double decibels) {}

    public Demo(Clip clip, Path folder, Runner runner) {
        this.clip = clip;
        this.folder = folder;
        this.runner = runner;
        inputs = folder.resolve("inputs");
        Folders.make(inputs);
    }

    public Result remove() throws ReweaveException, InterruptedException {
        Path video = folder.resolve(clip.file("-removed.mp4"));
        Path masks = unpack(clip.masksFile());
        runner.run(Reweave.remove(clip.unpackCluttered(inputs))
                .mask(masks)
                .compare()
                .output(video)
                .overwrite());
        return new Result(
                video,
                "logo and balloon removed, under the mask",
                Psnr.ofRightHalf(video, unpack(clip.truthFile()), Optional.of(masks)));
    }

    public Result sendAndReceive() throws ReweaveException, InterruptedException {
        Path video = folder.resolve(clip.file("-rebuilt.mp4"));
        Path truth = unpack(clip.truthFile());
        Path stream = inputs.resolve(clip.file(".rws"));
        runner.run(Reweave.send(truth, SEED).output(stream).overwrite());
        runner.run(Reweave.receive(stream, SEED).compare().output(video).overwrite());
        return new Result(
                video, "rebuilt from 1% of the pixels, whole frames", Psnr.ofRightHalf(video, truth, Optional.empty()));
    }

    private Path unpack(String name) {
        return Clip.unpack(name, inputs);
    }
}
