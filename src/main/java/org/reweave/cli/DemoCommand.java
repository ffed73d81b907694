package org.reweave.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.reweave.Job;
import org.reweave.ReweaveException;
import org.reweave.demo.Clip;
import org.reweave.demo.ClipDrawer;
import org.reweave.demo.Demo;
import org.reweave.io.Folders;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        description = "Restore the bundled clips both ways, and write before-and-after videos.",
        footer = {"", "Examples:", "  reweave demo", "  reweave demo --draw -o demo-videos"})
@SuppressWarnings("NullAway.Init")
final class DemoCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FOLDER",
            description = "Where to write (default: reweave-demo). The demo's own files in it are replaced.")
    private Path folder = Path.of("reweave-demo");

    @Option(names = "--draw", description = "Draw the clips afresh instead of restoring them.")
    private boolean draw;

    @Option(names = "--quiet", description = "Show no progress.")
    private boolean quiet;

    @Override
    public Integer call() throws ReweaveException, InterruptedException {
        PrintWriter out = spec.commandLine().getOut();
        Folders.make(folder);
        for (Clip clip : Clip.values()) {
            if (draw) {
                ClipDrawer.draw(clip, folder).forEach(out::println);
                continue;
            }
            Demo demo = new Demo(clip, folder, this::run);
            for (Demo.Result result : List.of(demo.remove(), demo.sendAndReceive())) {
                out.printf(
                        Locale.ROOT,
                        "%s%n    %s: %.1f dB PSNR against the truth%n",
                        result.video().toAbsolutePath(),
                        result.what(),
                        result.decibels());
            }
        }
        return 0;
    }

    private void run(Job<?> job) throws ReweaveException, InterruptedException {
        try (Progress progress = new Progress(
                spec.commandLine().getErr(), quiet ? Progress.Style.NONE : Progress.Style.forStandardError())) {
            job.listener(progress).run();
        }
    }
}
