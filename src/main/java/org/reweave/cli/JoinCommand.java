package org.reweave.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.reweave.Joining;
import org.reweave.Reweave;
import org.reweave.ReweaveException;
import org.reweave.io.Folders;
import org.reweave.io.MediaFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "join",
        description = "Put the pieces that --part made together, without encoding.",
        footer = {
            "",
            "Examples:",
            "  reweave remove --project job.json --part 1/2 -o piece-1.mp4",
            "  reweave remove --project job.json --part 2/2 -o piece-2.mp4",
            "  reweave join piece-*.mp4 -o out.mp4"
        })
@SuppressWarnings("NullAway.Init")
final class JoinCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "PIECE",
            arity = "1..*",
            description = "All pieces of one job, in any order, or a folder of them.")
    private List<Path> pieces;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            required = true,
            description = "Where to write.")
    private Path output;

    @Option(names = "--overwrite", description = "Replace an existing file.")
    private boolean overwrite;

    @Option(names = "--quiet", description = "Show no progress.")
    private boolean quiet;

    @Override
    public Integer call() throws ReweaveException, InterruptedException {
        SettingsFiles.protect(spec, Stream.of(output));
        List<Path> files = pieces.stream()
                .flatMap(path -> Files.isDirectory(path)
                        ? MediaFolder.videos(path).stream()
                                .filter(file -> !Folders.real(file).equals(Folders.real(output)))
                        : Stream.of(path))
                .toList();
        try (Progress progress = new Progress(
                spec.commandLine().getErr(), quiet ? Progress.Style.NONE : Progress.Style.forStandardError())) {
            Joining joining = Reweave.join(files).listener(progress);
            long frames = (overwrite ? joining.overwrite() : joining).into(output);
            progress.say(List.of("joined " + frames + " frames in " + output));
        }
        return 0;
    }
}
