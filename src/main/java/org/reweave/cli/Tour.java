package org.reweave.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.reweave.demo.Clip;

/** Runs a moment of each common job, so that the launcher can list the classes that are worth archiving. */
final class Tour {
    private Tour() {}

    /** Takes a folder to work in. */
    public static void main(String[] args) {
        Path folder = Path.of(args[0]);
        String clip = Clip.TOWN.unpackCluttered(folder).toString();
        String masks = folder.resolve("mask%d.png").toString();
        String mask = folder.resolve("mask1.png").toString();
        String stream = folder.resolve("link.rws").toString();
        for (List<String> command : List.of(
                job(folder.resolve("out.mp4"), "remove", clip, "--box=20,20,80,40", "--to=0.03", "--masks-out", masks),
                job(folder.resolve("out.y4m"), "remove", clip, "--mask", mask, "--to=0.2", "--preset=balanced"),
                job(folder.resolve("out.png"), "inpaint", mask, "--box=200,20,20,20"),
                job(Path.of(stream), "send", clip, "--seed=7", "--to=0.4"),
                job(folder.resolve("out.mkv"), "receive", stream, "--seed=7"),
                List.of("remove", "--help"))) {
            StringWriter said = new StringWriter();
            int status = Main.run(new PrintWriter(said), new PrintWriter(said), command.toArray(String[]::new));
            if (status != 0) {
                System.err.print(said);
                System.exit(status);
            }
        }
    }

    private static List<String> job(Path output, String... words) {
        return Stream.concat(Stream.of(words), Stream.of("-o", output.toString()))
                .toList();
    }
}
